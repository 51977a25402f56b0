package mosaic.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import mosaic.folder.MissingSong;
import mosaic.io.BadInputException;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.recipe.SongRef;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.remix.Forks;
import mosaic.service.remix.Gallery;
import mosaic.service.remix.Remix;
import mosaic.service.remix.RemixEditing;
import mosaic.service.remix.Remixes;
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

/** The remixes that the caller may see, and their recipes. */
@RestController
@RequestMapping("/api/v1/remixes")
@Tag(name = "remixes")
class RemixesApi {
  private final Remixes remixes;
  private final RemixEditing editing;
  private final Forks forks;
  private final Gallery gallery;
  private final Library library;

  @Schema(name = "Remix")
  record RemixItem(
      UUID id,
      String title,
      String owner,
      @Schema(allowableValues = {"guest", "viewer", "editor", "owner"}) String role,
      long revision,
      Instant changed,
      double seconds,
      @Schema(description = "The songs that you lack") List<String> missing) {}

  RemixesApi(Remixes remixes, RemixEditing editing, Forks forks, Gallery gallery, Library library) {
    this.remixes = remixes;
    this.editing = editing;
    this.forks = forks;
    this.gallery = gallery;
    this.library = library;
  }

  @GetMapping
  @Operation(summary = "Lists your remixes, those shared with you, or the gallery")
  Page<RemixItem> listRemixes(
      @AuthenticationPrincipal Account user,
      @Parameter(schema = @Schema(allowableValues = {"mine", "shared", "gallery"}))
          @RequestParam(defaultValue = "mine")
          String scope,
      @RequestParam(defaultValue = "0") int offset,
      @RequestParam(defaultValue = Page.USUAL_LIMIT) int limit) {
    Page.Source<Remix> source =
        (from, most) ->
            switch (scope) {
              case "mine" -> remixes.list(user, from, most);
              case "shared" -> remixes.sharedWith(user, from, most);
              case "gallery" -> gallery.search(user, new Gallery.Query("", false), from, most);
              default -> throw new BadInputException("scope is mine, shared or gallery");
            };
    return Page.of(offset, limit, source, remix -> itemOf(user, remix));
  }

  @PostMapping
  @JsonFileBody
  @ResponseStatus(HttpStatus.CREATED)
  @Operation(summary = "Makes a remix from a recipe, which may name your songs by their files")
  ResponseEntity<RemixItem> addRemix(@AuthenticationPrincipal Account user, InputStream body)
      throws IOException {
    return created(user, editing.open(user, RecipeJson.read(Json.parse(body))));
  }

  @GetMapping("/{id}")
  @Operation(summary = "Describes a remix")
  RemixItem getRemix(@AuthenticationPrincipal Account user, @PathVariable UUID id) {
    return itemOf(user, remixes.visit(user, id.toString()));
  }

  @DeleteMapping("/{id}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Operation(summary = "Deletes a remix of yours")
  void removeRemix(@AuthenticationPrincipal Account user, @PathVariable UUID id) {
    remixes.setRemoved(user, id, true);
  }

  @GetMapping("/{id}/recipe")
  @Operation(summary = "Gives a remix's packed recipe, with an ETag")
  ResponseEntity<JsonNode> getRecipe(@AuthenticationPrincipal Account user, @PathVariable UUID id) {
    Remix remix = remixes.visit(user, id.toString());
    return ResponseEntity.ok()
        .eTag(Long.toString(remix.revision()))
        .body(RecipeJson.write(library.pack(user, remix.signed())));
  }

  @PutMapping("/{id}/recipe")
  @JsonFileBody
  @Operation(
      summary = "Replaces a remix's title, master, songs and tracks, as one edit; needs If-Match")
  ResponseEntity<JsonNode> putRecipe(
      @AuthenticationPrincipal Account user,
      @PathVariable UUID id,
      @RequestHeader(name = HttpHeaders.IF_MATCH, required = false) @Nullable String ifMatch,
      InputStream body)
      throws IOException {
    Recipe stored = remixes.get(user, id).recipe();
    String tag = ApiHeaders.tagOf(ifMatch);
    Recipe given = unpacked(user, RecipeJson.read(Json.parse(body)), stored);
    editing.replace(user, id, tag.matches("\\d{1,18}") ? Long.parseLong(tag) : -1, given);
    return getRecipe(user, id);
  }

  @PostMapping("/{id}/forks")
  @ResponseStatus(HttpStatus.CREATED)
  @Operation(summary = "Makes a copy of your own, which credits its parent")
  ResponseEntity<RemixItem> forkRemix(
      @AuthenticationPrincipal Account user, @PathVariable UUID id) {
    return created(user, forks.fork(user, id.toString()));
  }

  /**
   * Restores the stored form of each song that the client sent back unchanged, since packing is
   * lossy.
   */
  private Recipe unpacked(Account user, Recipe given, Recipe stored) {
    Map<String, SongRef> givenOut =
        RecipeJson.read(JsonField.root(RecipeJson.write(library.pack(user, stored)))).songs();
    var songs = new LinkedHashMap<>(given.songs());
    songs.replaceAll(
        (name, song) ->
            song.equals(givenOut.get(name)) ? stored.songs().getOrDefault(name, song) : song);
    return given.withSongs(songs);
  }

  ResponseEntity<RemixItem> created(Account user, UUID id) {
    return ResponseEntity.created(ApiHeaders.locationOf("remixes", id)).body(getRemix(user, id));
  }

  private RemixItem itemOf(Account user, Remix remix) {
    Recipe recipe = remix.recipe();
    return new RemixItem(
        remix.id(),
        recipe.title(),
        remix.owner(),
        remix.role().name().toLowerCase(Locale.ROOT),
        remix.revision(),
        remix.changed(),
        recipe.seconds(),
        library.sources(user, recipe).missing().values().stream()
            .map(MissingSong::description)
            .toList());
  }
}
