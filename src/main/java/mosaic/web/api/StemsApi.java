package mosaic.web.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.UUID;
import mosaic.io.EnumNames;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.separation.SeparationStatus;
import mosaic.service.library.separation.Separations;
import mosaic.service.library.separation.SongStems;
import mosaic.web.ui.endpoints.Downloads;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The stems of the caller's songs, and their separation. */
@RestController
@RequestMapping("/api/v1/songs/{id}")
@Tag(name = "stems")
class StemsApi {
  private final Library library;
  private final SongStems stems;
  private final Separations separations;

  @Schema(name = "Stem")
  record StemItem(
      @Schema(allowableValues = {"vocals", "instrumental", "drums", "bass", "other"}) String stem,
      @Schema(allowableValues = {"file", "separation"}) String source,
      @Schema(description = "The file's name, or how the stem is made") String note) {}

  @Schema(name = "Stems")
  record StemItems(List<StemItem> items) {}

  @Schema(name = "Separation")
  record SeparationItem(
      @Schema(allowableValues = {"none", "no-model", "waiting", "ready", "cancelled", "failed"})
          String state,
      @Schema(description = "Why it failed") String note,
      double progress) {}

  StemsApi(Library library, SongStems stems, Separations separations) {
    this.library = library;
    this.stems = stems;
    this.separations = separations;
  }

  @GetMapping("/stems")
  @Operation(summary = "Lists the stems that a song has now, from your files or from a separation")
  StemItems listStems(@AuthenticationPrincipal Account user, @PathVariable UUID id) {
    return new StemItems(
        stems.of(library.get(user, id)).stream()
            .map(
                it ->
                    new StemItem(
                        it.stem().toString(), it.isSeparated() ? "separation" : "file", it.name()))
            .toList());
  }

  @GetMapping("/stems/{stem}")
  @Operation(summary = "Gives a listed stem as FLAC, exactly as long as its song")
  ResponseEntity<Resource> getStem(
      @AuthenticationPrincipal Account user,
      @PathVariable UUID id,
      @Parameter(
              schema =
                  @Schema(allowableValues = {"vocals", "instrumental", "drums", "bass", "other"}))
          @PathVariable
          String stem) {
    return Downloads.of(stems.save(library.get(user, id), SongStems.named(stem)));
  }

  @PostMapping("/separation")
  @ResponseStatus(HttpStatus.ACCEPTED)
  @Operation(summary = "Starts or resumes separating a song; without a model, it waits for one")
  ResponseEntity<SeparationItem> startSeparation(
      @AuthenticationPrincipal Account user, @PathVariable UUID id) {
    Song song = library.get(user, id);
    separations.request(song);
    return ResponseEntity.accepted().body(itemOf(song));
  }

  @GetMapping("/separation")
  @Operation(summary = "Says how far a song's separation has come")
  SeparationItem getSeparation(@AuthenticationPrincipal Account user, @PathVariable UUID id) {
    return itemOf(library.get(user, id));
  }

  @DeleteMapping("/separation")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Cancels a song's separation; what is done is kept")
  void cancelSeparation(@AuthenticationPrincipal Account user, @PathVariable UUID id) {
    separations.cancel(library.get(user, id));
  }

  private SeparationItem itemOf(Song song) {
    SeparationStatus status = separations.statusOf(song);
    return new SeparationItem(EnumNames.of(status.state()), status.failure(), status.progress());
  }
}
