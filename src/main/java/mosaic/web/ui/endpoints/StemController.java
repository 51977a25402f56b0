package mosaic.web.ui.endpoints;

import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import mosaic.io.BadInputException;
import mosaic.music.Stem;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.StemStore;
import mosaic.service.platform.NotFoundException;
import mosaic.service.remix.Remixes;
import mosaic.web.ui.CurrentUser;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The stems of the user's own songs. Each response is the updated list. */
@RestController
@RequestMapping("/app")
class StemController {
  private final CurrentUser user;
  private final Library library;
  private final Remixes remixes;
  private final StemStore stems;

  record Listed(String stem, String name, boolean isUpload) {}

  record Listing(UUID song, String title, List<Listed> stems) {}

  StemController(CurrentUser user, Library library, Remixes remixes, StemStore stems) {
    this.user = user;
    this.library = library;
    this.remixes = remixes;
    this.stems = stems;
  }

  @GetMapping("/songs/{id}/stems")
  Listing list(@PathVariable UUID id) {
    return listing(library.get(user.get(), id));
  }

  /** The stems of the listener's copy of a block's song. */
  @GetMapping("/remixes/{remix}/stems")
  Listing ofBlock(@PathVariable UUID remix, @RequestParam String block) {
    Account listener = user.get();
    return Optional.ofNullable(
            library.sources(listener, remixes.get(listener, remix).recipe()).byBlockId().get(block))
        .flatMap(source -> library.songOf(listener, source.file()))
        .map(this::listing)
        .orElseThrow(() -> new NotFoundException("song"));
  }

  @PostMapping("/songs/{id}/stems/{stem}")
  Listing attach(
      @PathVariable UUID id,
      @PathVariable String stem,
      @RequestParam String name,
      InputStream body) {
    Song song = library.get(user.get(), id);
    stems.attach(song, named(stem), name, body);
    return listing(song);
  }

  @PostMapping("/songs/{id}/stems/{stem}/detach")
  Listing detach(@PathVariable UUID id, @PathVariable String stem) {
    Song song = library.get(user.get(), id);
    stems.detach(song, named(stem));
    return listing(song);
  }

  private Listing listing(Song song) {
    return new Listing(
        song.id(),
        song.title(),
        stems.of(song).stream()
            .map(it -> new Listed(it.stem().toString(), it.name(), it.isUpload()))
            .toList());
  }

  private static Stem named(String name) {
    try {
      return Stem.parse(name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }
}
