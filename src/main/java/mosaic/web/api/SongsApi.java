package mosaic.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import mosaic.authoring.fixes.Fix;
import mosaic.fingerprint.FingerprintedMetadata;
import mosaic.io.BadInputException;
import mosaic.io.Digests;
import mosaic.io.json.Json;
import mosaic.music.Key;
import mosaic.music.MetadataJson;
import mosaic.music.SongMetadata;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.SongQuery;
import mosaic.service.library.drafts.Draft;
import mosaic.service.library.drafts.Drafts;
import mosaic.service.library.ingest.SongUploads;
import mosaic.service.platform.StaleException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The caller's songs, and their metadata. */
@RestController
@RequestMapping("/api/v1/songs")
@Tag(name = "songs")
class SongsApi {
  private final Library library;
  private final SongUploads uploads;
  private final Drafts drafts;

  /** The last four are null until the song has been analysed. */
  @Schema(name = "Song")
  record SongItem(
      UUID id,
      String title,
      String artist,
      String file,
      @Schema(allowableValues = {"waiting", "ready", "failed", "missing"}) String state,
      String note,
      @Nullable Double bpm,
      @Nullable String key,
      @Nullable String meter,
      @Nullable Double seconds) {
    static SongItem of(Song song) {
      Optional<Song.Music> music = Optional.ofNullable(song.music());
      return new SongItem(
          song.id(),
          song.title(),
          song.artist(),
          song.copy().name(),
          song.missing() ? "missing" : song.state().name().toLowerCase(Locale.ROOT),
          song.note(),
          music.map(Song.Music::bpm).orElse(null),
          music.map(Song.Music::key).map(Key::toString).orElse(null),
          music.map(it -> it.meter().toString()).orElse(null),
          music.map(Song.Music::seconds).orElse(null));
    }
  }

  SongsApi(Library library, SongUploads uploads, Drafts drafts) {
    this.library = library;
    this.uploads = uploads;
    this.drafts = drafts;
  }

  @GetMapping
  @Operation(summary = "Lists your songs, the newest first; q is words to search for")
  Page<SongItem> listSongs(
      @AuthenticationPrincipal Account user,
      @RequestParam(defaultValue = "") String q,
      @RequestParam(defaultValue = "0") int offset,
      @RequestParam(defaultValue = Page.USUAL_LIMIT) int limit) {
    SongQuery query = SongQuery.newestFirst(q, SongQuery.Scope.PRESENT);
    return Page.of(
        offset, limit, (from, most) -> library.search(user, query, from, most), SongItem::of);
  }

  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  @Operation(
      summary = "Adds an audio file; answers 200 with the song if you have that sound already")
  @RequestBody(
      required = true,
      content =
          @Content(
              mediaType = "application/octet-stream",
              schema = @Schema(type = "string", format = "binary")))
  ResponseEntity<SongItem> addSong(
      @AuthenticationPrincipal Account user, @RequestParam String name, HttpServletRequest request)
      throws IOException {
    uploads.expect(user, request.getContentLengthLong());
    SongUploads.Outcome added = uploads.add(user, name, request.getInputStream(), Optional.empty());
    return ResponseEntity.status(added.isNew() ? HttpStatus.CREATED : HttpStatus.OK)
        .location(ApiHeaders.locationOf("songs", added.song().id()))
        .body(SongItem.of(added.song()));
  }

  @GetMapping("/{id}")
  @Operation(summary = "Describes a song, and says how far its analysis has come")
  SongItem getSong(@AuthenticationPrincipal Account user, @PathVariable UUID id) {
    return SongItem.of(library.get(user, id));
  }

  @DeleteMapping("/{id}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Removes a song; the library's page can put it back for a week")
  void removeSong(@AuthenticationPrincipal Account user, @PathVariable UUID id) {
    library.setRemoved(user, id, true);
  }

  @GetMapping("/{id}/metadata")
  @Operation(summary = "Gives a song's metadata, on your file's time line, with an ETag")
  ResponseEntity<JsonNode> getMetadata(
      @AuthenticationPrincipal Account user, @PathVariable UUID id) {
    Draft draft = drafts.get(user, id);
    SongMetadata named = draft.metadata().named(draft.song().title(), draft.song().artist());
    return ResponseEntity.ok().eTag(tagOf(named)).body(MetadataJson.write(named));
  }

  @PutMapping("/{id}/metadata")
  @JsonFileBody
  @Operation(summary = "Corrects a song's metadata for your own use; needs If-Match")
  ResponseEntity<JsonNode> putMetadata(
      @AuthenticationPrincipal Account user,
      @PathVariable UUID id,
      @RequestHeader(name = HttpHeaders.IF_MATCH, required = false) @Nullable String ifMatch,
      InputStream body)
      throws IOException {
    Song song = library.get(user, id);
    String tag = ApiHeaders.tagOf(ifMatch);
    SongMetadata given = FingerprintedMetadata.read(Json.parse(body)).metadata();
    if (!given.grid().hasPulse()) {
      throw new BadInputException("a song needs at least two beats");
    }
    UnaryOperator<SongMetadata> replace =
        now -> {
          if (!tagOf(now.named(song.title(), song.artist())).equals(tag)) {
            throw new StaleException("metadata");
          }
          return given.named(now.song().title(), now.song().artist());
        };
    drafts.apply(user, id, new Fix("replace through the API", replace));
    return getMetadata(user, id);
  }

  private static String tagOf(SongMetadata metadata) {
    return Digests.of(Json.compact(MetadataJson.write(metadata)));
  }
}
