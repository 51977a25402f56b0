package mosaic.web.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;
import mosaic.audio.AudioFormat;
import mosaic.authoring.formats.DjFolder;
import mosaic.engine.export.DawProject;
import mosaic.io.BadInputException;
import mosaic.service.account.Account;
import mosaic.service.remix.Export;
import mosaic.service.remix.Exports;
import mosaic.web.ui.endpoints.Downloads;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Render jobs, which use the caller's own songs. */
@RestController
@RequestMapping("/api/v1")
@Tag(name = "renders")
class RendersApi {
  private final Exports exports;

  @Schema(name = "Render")
  record RenderItem(
      UUID id,
      @Schema(allowableValues = {"waiting", "ready", "failed"}) String state,
      @Schema(description = "What is being done, why it failed, or which stems were only estimated")
          String note,
      double progress) {}

  RendersApi(Exports exports) {
    this.exports = exports;
  }

  @PostMapping("/remixes/{id}/renders")
  @ResponseStatus(HttpStatus.ACCEPTED)
  @Operation(summary = "Starts rendering a remix as it is now; songs that you lack are silent")
  ResponseEntity<RenderItem> startRender(
      @AuthenticationPrincipal Account user,
      @PathVariable UUID id,
      @Parameter(schema = @Schema(allowableValues = {"wav", "flac", "mp3", "opus", "dawproject"}))
          @RequestParam(defaultValue = "mp3")
          String format,
      @Parameter(description = "Gives a ZIP archive of the audio, rekordbox XML and a cue sheet")
          @RequestParam(defaultValue = "false")
          boolean cues,
      @Parameter(description = "With cues: where the DJ program will find the audio file")
          @RequestParam(defaultValue = "")
          String folder) {
    UUID render = exports.start(user, id, order(format, cues, DjFolder.parse(folder)));
    return ResponseEntity.accepted()
        .location(ApiHeaders.locationOf("renders", render))
        .body(getRender(user, render));
  }

  @GetMapping("/renders/{id}")
  @Operation(summary = "Says how far a render has come")
  RenderItem getRender(@AuthenticationPrincipal Account user, @PathVariable UUID id) {
    Export export = exports.get(user, id);
    return new RenderItem(
        id, export.state().name().toLowerCase(Locale.ROOT), export.note(), export.progress());
  }

  @GetMapping("/renders/{id}/audio")
  @Operation(summary = "Gives a render that is ready; it is kept for a day")
  ResponseEntity<Resource> getAudio(@AuthenticationPrincipal Account user, @PathVariable UUID id) {
    Export export = exports.get(user, id);
    return Downloads.named(export.fileName(), export.mediaType())
        .body(new FileSystemResource(exports.fileOf(export)));
  }

  private static Export.Order order(String format, boolean cues, DjFolder folder) {
    if (format.equalsIgnoreCase(DawProject.EXTENSION)) {
      if (cues) {
        throw new BadInputException("cues go with an audio file, not with a DAW project");
      }
      return Export.Order.DAW_PROJECT;
    }
    AudioFormat audio =
        Stream.of(AudioFormat.values())
            .filter(each -> each.extension().equalsIgnoreCase(format))
            .findAny()
            .orElseThrow(
                () -> new BadInputException("format is wav, flac, mp3, opus or dawproject"));
    return new Export.Order(
        cues ? Export.Kind.MIX_WITH_CUES : Export.Kind.MIX, audio, null, folder);
  }
}
