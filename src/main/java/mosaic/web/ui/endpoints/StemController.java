package mosaic.web.ui.endpoints;

import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import mosaic.io.EnumNames;
import mosaic.music.Stem;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.StemStore;
import mosaic.service.library.separation.SeparationStatus;
import mosaic.service.library.separation.Separations;
import mosaic.service.library.separation.SongStems;
import mosaic.service.platform.NotFoundException;
import mosaic.service.remix.Remixes;
import mosaic.web.ui.CurrentUser;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The stems of the user's own songs. A change is answered with the updated list. */
@RestController
@RequestMapping("/app")
class StemController {
  private final CurrentUser user;
  private final Library library;
  private final Remixes remixes;
  private final StemStore stems;
  private final SongStems available;
  private final Separations separations;

  record Listed(String stem, String name, boolean isUpload, boolean isSeparated) {}

  /** {@code canAdd} says whether a separation would give a stem that the song lacks. */
  record Separation(String state, double progress, String failure, boolean canAdd) {}

  record Listing(UUID song, String title, List<Listed> stems, Separation separation) {}

  StemController(
      CurrentUser user,
      Library library,
      Remixes remixes,
      StemStore stems,
      SongStems available,
      Separations separations) {
    this.user = user;
    this.library = library;
    this.remixes = remixes;
    this.stems = stems;
    this.available = available;
    this.separations = separations;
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
    stems.attach(song, SongStems.named(stem), name, body);
    return listing(song);
  }

  @PostMapping("/songs/{id}/stems/{stem}/detach")
  Listing detach(@PathVariable UUID id, @PathVariable String stem) {
    Song song = library.get(user.get(), id);
    stems.detach(song, SongStems.named(stem));
    return listing(song);
  }

  @GetMapping("/songs/{id}/stems/{stem}")
  ResponseEntity<Resource> save(@PathVariable UUID id, @PathVariable String stem) {
    return Downloads.of(available.save(library.get(user.get(), id), SongStems.named(stem)));
  }

  @PostMapping("/songs/{id}/separation")
  Listing separate(@PathVariable UUID id) {
    Song song = library.get(user.get(), id);
    separations.request(song);
    return listing(song);
  }

  @PostMapping("/songs/{id}/separation/cancel")
  Listing cancel(@PathVariable UUID id) {
    Song song = library.get(user.get(), id);
    separations.cancel(song);
    return listing(song);
  }

  private Listing listing(Song song) {
    // The status comes first, so that a finished one never lacks its stems.
    SeparationStatus status = separations.statusOf(song);
    List<Listed> listed =
        available.of(song).stream()
            .map(it -> new Listed(it.stem().toString(), it.name(), it.isUpload(), it.isSeparated()))
            .toList();
    List<Stem> offered = separations.stemsOffered();
    boolean canAdd =
        (offered.isEmpty() ? Stream.of(Stem.values()) : offered.stream())
            .anyMatch(stem -> listed.stream().noneMatch(it -> it.stem.equals(stem.toString())));
    return new Listing(
        song.id(),
        song.title(),
        listed,
        new Separation(EnumNames.of(status.state()), status.progress(), status.failure(), canAdd));
  }
}
