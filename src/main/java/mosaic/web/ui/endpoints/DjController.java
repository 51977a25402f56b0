package mosaic.web.ui.endpoints;

import java.util.UUID;
import mosaic.service.account.Account;
import mosaic.service.remix.DjSets;
import mosaic.service.remix.Playback;
import mosaic.web.ui.CurrentUser;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The sound and the track list of a DJ's set. */
@RestController
@RequestMapping("/app/dj/{set}")
class DjController {
  private final CurrentUser user;
  private final DjSets sets;
  private final Playback playback;

  DjController(CurrentUser user, DjSets sets, Playback playback) {
    this.user = user;
    this.sets = sets;
    this.playback = playback;
  }

  @GetMapping(path = "/sound", produces = MediaType.APPLICATION_OCTET_STREAM_VALUE)
  byte[] sound(
      @PathVariable UUID set,
      @RequestParam String stream,
      @RequestParam long frame,
      @RequestParam int frames) {
    Account listener = user.get();
    return playback.play(
        listener,
        sets.get(listener, set).window().recipe(),
        new Playback.Chunk(stream, frame, frames));
  }

  @GetMapping("/tracks")
  ResponseEntity<String> tracks(@PathVariable UUID set) {
    String list = sets.get(user.get(), set).soFar().trackList();
    return Downloads.named("track-list.txt", "text/plain;charset=UTF-8").body(list);
  }
}
