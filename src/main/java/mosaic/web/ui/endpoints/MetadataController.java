package mosaic.web.ui.endpoints;

import static java.util.stream.Collectors.joining;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.UUID;
import java.util.zip.ZipOutputStream;
import mosaic.authoring.formats.DjFolder;
import mosaic.authoring.formats.RekordboxWriter;
import mosaic.fingerprint.FingerprintedMetadata;
import mosaic.fingerprint.Match;
import mosaic.folder.SongFolder;
import mosaic.io.FileNames;
import mosaic.io.json.Json;
import mosaic.music.SongMetadata;
import mosaic.music.Timed;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.RekordboxExport;
import mosaic.service.library.ingest.MetadataExchange;
import mosaic.service.library.search.SoundSearch;
import mosaic.web.ui.CurrentUser;
import mosaic.web.ui.DisplayText;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Import and export of metadata files, and search by an audio clip. */
@RestController
@RequestMapping("/app")
class MetadataController {
  private final CurrentUser user;
  private final Library library;
  private final MetadataExchange exchange;
  private final RekordboxExport rekordbox;
  private final SoundSearch search;

  record Taken(String outcome) {}

  record Found(UUID id, String name, String place, String kinship) {}

  MetadataController(
      CurrentUser user,
      Library library,
      MetadataExchange exchange,
      RekordboxExport rekordbox,
      SoundSearch search) {
    this.user = user;
    this.library = library;
    this.exchange = exchange;
    this.rekordbox = rekordbox;
    this.search = search;
  }

  @GetMapping("/songs/{id}/metadata")
  ResponseEntity<byte[]> export(@PathVariable UUID id) {
    Account owner = user.get();
    String name = FileNames.safe(library.get(owner, id).fullName()) + SongFolder.METADATA_SUFFIX;
    return Downloads.named(name, MediaType.APPLICATION_JSON_VALUE)
        .body(exchange.export(owner, id).bytes());
  }

  @GetMapping("/metadata")
  void exportAll(HttpServletResponse response) throws IOException {
    Account owner = user.get();
    try (ZipOutputStream zip = Downloads.zip("mosaic-metadata.zip", response)) {
      exchange.exportAll(owner, zip);
    }
  }

  @GetMapping("/rekordbox")
  void exportToRekordbox(
      @RequestParam(defaultValue = "") String folder, HttpServletResponse response)
      throws IOException {
    Account owner = user.get();
    DjFolder place = DjFolder.parse(folder);
    rekordbox.writeAll(
        owner,
        place,
        Downloads.stream(
            "mosaic" + RekordboxWriter.FILE_SUFFIX, MediaType.APPLICATION_XML_VALUE, response));
  }

  @PostMapping("/metadata")
  Taken take(InputStream body) throws IOException {
    return new Taken(exchange.take(user.get(), FingerprintedMetadata.read(Json.parse(body))));
  }

  @PostMapping("/clips")
  List<Found> identify(InputStream body) {
    return search.identify(user.get(), body).stream()
        .map(
            hit ->
                new Found(
                    hit.song().id(),
                    hit.song().fullName(),
                    place(hit),
                    DisplayText.similarity(hit, 1)))
        .toList();
  }

  private String place(SoundSearch.Hit hit) {
    SongMetadata song = library.metadataOf(hit.song());
    double seconds = Math.max(0, hit.best().offset());
    int section = Timed.indexAt(song.sections(), seconds);
    String place =
        "At %s, bar %s%s"
            .formatted(
                DisplayText.minutes(seconds),
                Math.max(1, song.grid().bars().placeOf(song.grid().beatAt(seconds)).bar()),
                section < 0 ? "" : ", in the " + song.sections().get(section).label());
    String repeats =
        hit.places().stream()
            .skip(1)
            .mapToDouble(Match::offset)
            .sorted()
            .mapToObj(at -> DisplayText.minutes(Math.max(0, at)))
            .filter(at -> !at.equals(DisplayText.minutes(seconds)))
            .distinct()
            .collect(joining(", "));
    return repeats.isEmpty() ? place : place + "; also at " + repeats;
  }
}
