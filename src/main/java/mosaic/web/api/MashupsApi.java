package mosaic.web.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.UUID;
import mosaic.io.BadInputException;
import mosaic.service.account.Account;
import mosaic.service.remix.MashupChoice;
import mosaic.service.remix.MashupSteering;
import mosaic.service.remix.Mashups;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Mashups of the caller's songs. */
@RestController
@RequestMapping("/api/v1/mashups")
@Tag(name = "mashups")
class MashupsApi {
  private static final String DEMOS = "Whether demo songs may be chosen beside your own";

  private final Mashups mashups;
  private final MashupSteering steering;
  private final RemixesApi remixes;

  @Schema(name = "MashupPair")
  record PairItem(
      UUID voice, UUID backing, @Schema(description = "Up to 1") double score, String reason) {}

  @Schema(name = "MashupStyle")
  record StyleItem(UUID voice, String style) {}

  @Schema(name = "MashupPairs")
  record PairItems(
      List<PairItem> items,
      @Schema(description = "If no pair fits, a backing style to use instead")
          List<StyleItem> styles) {}

  MashupsApi(Mashups mashups, MashupSteering steering, RemixesApi remixes) {
    this.mashups = mashups;
    this.steering = steering;
    this.remixes = remixes;
  }

  @GetMapping("/pairs")
  @Operation(summary = "Ranks your songs as voices and backings, with either given or neither")
  PairItems listMashupPairs(
      @AuthenticationPrincipal Account user,
      @RequestParam(required = false) @Nullable UUID voice,
      @RequestParam(required = false) @Nullable UUID backing,
      @Parameter(description = DEMOS) @RequestParam(defaultValue = "false") boolean demos) {
    var choice = new MashupChoice(voice, backing, null, demos);
    List<PairItem> pairs =
        mashups.rank(user, choice).stream()
            .map(it -> new PairItem(it.voice().id(), it.backing().id(), it.score(), it.reason()))
            .toList();
    return new PairItems(
        pairs,
        pairs.isEmpty()
            ? mashups.styleFor(user, choice).stream()
                .map(it -> new StyleItem(it.voice().id(), it.style().name()))
                .toList()
            : List.of());
  }

  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  @Operation(summary = "Makes a mashup as a remix, with the best song for a role that is not given")
  ResponseEntity<RemixesApi.RemixItem> addMashup(
      @AuthenticationPrincipal Account user,
      @RequestParam(required = false) @Nullable UUID voice,
      @RequestParam(required = false) @Nullable UUID backing,
      @Parameter(description = "A third song, which sings the verses")
          @RequestParam(required = false)
          @Nullable UUID guest,
      @Parameter(description = "A backing style's name, in place of a backing")
          @RequestParam(required = false)
          @Nullable String style,
      @Parameter(description = DEMOS) @RequestParam(defaultValue = "false") boolean demos) {
    if (style == null) {
      return remixes.created(
          user, steering.make(user, new MashupChoice(voice, backing, guest, demos)));
    }
    if (voice == null || backing != null || guest != null) {
      throw new BadInputException("a style goes with a voice, and with no other song");
    }
    return remixes.created(user, mashups.makeOverStyle(user, voice, style));
  }
}
