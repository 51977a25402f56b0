package mosaic.web.ui.endpoints;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletResponse;
import mosaic.audio.Pcm;
import mosaic.music.SongBeat;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.arrange.Excerpt;
import mosaic.recipe.arrange.TrackGestures;
import mosaic.service.account.Account;
import mosaic.service.library.search.SongCandidates;
import mosaic.service.remix.Playback;
import mosaic.web.ui.CurrentUser;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Plays a backing style on its own. */
@RestController
@RequestMapping("/app/styles")
class StyleController {
  private final CurrentUser user;
  private final SongCandidates candidates;
  private final Playback playback;

  StyleController(CurrentUser user, SongCandidates candidates, Playback playback) {
    this.user = user;
    this.candidates = candidates;
    this.playback = playback;
  }

  /** The Mosaic-Frames header gives the total length. */
  @GetMapping(path = "/{style}/sound", produces = MediaType.APPLICATION_OCTET_STREAM_VALUE)
  byte[] sound(
      @PathVariable String style,
      @RequestParam String stream,
      @RequestParam long frame,
      @RequestParam int frames,
      HttpServletResponse response) {
    Account listener = user.get();
    SongRef backing = candidates.song(listener, style);
    Recipe preview =
        new Excerpt(backing, new SongBeat(0), requireNonNull(backing.metadata()).endBeat().value())
            .heardIn(TrackGestures.emptyRemix(""));
    response.setHeader(
        "Mosaic-Frames", Long.toString(Math.round(preview.seconds() * Pcm.MIX_RATE)));
    return playback.play(listener, preview, new Playback.Chunk(stream, frame, frames));
  }
}
