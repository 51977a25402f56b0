package mosaic.web.ui.endpoints;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.UUID;
import java.util.zip.ZipOutputStream;
import mosaic.fingerprint.FingerprintedMetadata;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
import mosaic.io.json.Json;
import mosaic.recipe.RecipeJson;
import mosaic.service.account.Account;
import mosaic.service.library.Song;
import mosaic.service.library.ingest.SongUploads;
import mosaic.service.remix.AccountData;
import mosaic.service.remix.Export;
import mosaic.service.remix.Exports;
import mosaic.service.remix.RemixEditing;
import mosaic.web.ui.CurrentUser;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Uploads of songs and recipes, and downloads of exports and account data. */
@RestController
@RequestMapping("/app")
class FileController {
  private final CurrentUser user;
  private final SongUploads uploads;
  private final AccountData accountData;
  private final RemixEditing editing;
  private final Exports exports;

  record Added(UUID id, String title, boolean isNew, boolean isStem) {}

  record Opened(UUID id) {}

  FileController(
      CurrentUser user,
      SongUploads uploads,
      AccountData accountData,
      RemixEditing editing,
      Exports exports) {
    this.user = user;
    this.uploads = uploads;
    this.accountData = accountData;
    this.editing = editing;
    this.exports = exports;
  }

  /**
   * The body is the song's metadata file, if it has one, and then the song.
   *
   * @param name its path from the folder that was dropped
   */
  @PostMapping("/songs")
  Added upload(
      @RequestParam String name,
      @RequestParam(defaultValue = "0") int metadataBytes,
      HttpServletRequest request)
      throws IOException {
    uploads.expect(user.get(), request.getContentLengthLong());
    InputStream body = request.getInputStream();
    Optional<FingerprintedMetadata> metadata =
        metadataBytes > 0 ? Optional.of(metadata(body, metadataBytes)) : Optional.empty();
    SongUploads.Outcome outcome = uploads.addDropped(user.get(), name, body, metadata);
    return new Added(
        outcome.song().id(),
        outcome.song().title(),
        outcome.isNew(),
        outcome.song().state() == Song.State.STEM);
  }

  @PostMapping("/remixes")
  Opened open(InputStream body) throws IOException {
    return new Opened(editing.open(user.get(), RecipeJson.read(Json.parse(body))));
  }

  @GetMapping("/belongings")
  void exportAccount(HttpServletResponse response) throws IOException {
    Account owner = user.get();
    try (ZipOutputStream zip =
        Downloads.zip("mosaic-" + FileNames.safe(owner.name()) + ".zip", response)) {
      accountData.export(owner, zip);
    }
  }

  /** Spring answers Range requests for a resource, so a player can seek in it. */
  @GetMapping("/exports/{id}")
  ResponseEntity<Resource> export(@PathVariable UUID id) {
    Export export = exports.get(user.get(), id);
    return Downloads.named(export.fileName(), export.mediaType())
        .body(new FileSystemResource(exports.fileOf(export)));
  }

  private static FingerprintedMetadata metadata(InputStream body, int bytes) throws IOException {
    try {
      return FingerprintedMetadata.read(
          Json.parse(
              new ByteArrayInputStream(body.readNBytes(Math.min(bytes, Json.MAX_BYTES + 1)))));
    } catch (BadInputException e) {
      throw e.in("the metadata file beside it");
    }
  }
}
