package mosaic.web.ui.endpoints;

import jakarta.servlet.http.HttpServletResponse;
import java.util.UUID;
import mosaic.audio.Pcm;
import mosaic.recipe.Recipe;
import mosaic.service.account.Account;
import mosaic.service.remix.Mashups;
import mosaic.service.remix.Playback;
import mosaic.web.ui.CurrentUser;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Plays a sample of one song's voice over another's backing. */
@RestController
class MashupController {
  private final CurrentUser user;
  private final Mashups mashups;
  private final Playback playback;

  MashupController(CurrentUser user, Mashups mashups, Playback playback) {
    this.user = user;
    this.mashups = mashups;
    this.playback = playback;
  }

  /** The Mosaic-Frames header gives the total length. */
  @GetMapping(
      path = "/app/mashups/{voice}/over/{backing}/sound",
      produces = MediaType.APPLICATION_OCTET_STREAM_VALUE)
  byte[] sound(
      @PathVariable UUID voice,
      @PathVariable UUID backing,
      @RequestParam String stream,
      @RequestParam long frame,
      @RequestParam int frames,
      HttpServletResponse response) {
    Account listener = user.get();
    Recipe sample = mashups.sample(listener, voice, backing);
    response.setHeader("Mosaic-Frames", Long.toString(Math.round(sample.seconds() * Pcm.MIX_RATE)));
    return playback.play(listener, sample, new Playback.Chunk(stream, frame, frames));
  }
}
