package mosaic.web.ui.endpoints;

import mosaic.io.FileNames;
import mosaic.io.json.Json;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.remix.Playback;
import mosaic.service.remix.Remix;
import mosaic.service.remix.Remixes;
import mosaic.web.ui.CurrentUser;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What a remix's page fetches. It is open to visitors, who hear the demo songs only. */
@RestController
@RequestMapping("/app/shared/{key}")
class SharedController {
  private final CurrentUser user;
  private final Remixes remixes;
  private final Library library;
  private final Playback playback;

  SharedController(CurrentUser user, Remixes remixes, Library library, Playback playback) {
    this.user = user;
    this.remixes = remixes;
    this.library = library;
    this.playback = playback;
  }

  @GetMapping(path = "/sound", produces = MediaType.APPLICATION_OCTET_STREAM_VALUE)
  byte[] sound(
      @PathVariable String key,
      @RequestParam String stream,
      @RequestParam long frame,
      @RequestParam int frames) {
    Account listener = user.orVisitor();
    Remix remix = remixes.visit(listener, key);
    // Visitors share one account, so the stream's name includes the remix. Otherwise a
    // visitor could continue a stream of a remix that they have no link to.
    return playback.play(
        listener, remix.recipe(), new Playback.Chunk(remix.id() + stream, frame, frames));
  }

  @GetMapping("/recipe")
  ResponseEntity<byte[]> recipe(@PathVariable String key) {
    Account reader = user.orVisitor();
    Recipe recipe = library.pack(reader, remixes.visit(reader, key).signed());
    return Downloads.named(
            FileNames.safe(recipe.title()) + ".recipe.json", MediaType.APPLICATION_JSON_VALUE)
        .body(Json.readable(RecipeJson.write(recipe)));
  }
}
