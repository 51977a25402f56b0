package mosaic.web.ui.endpoints;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mosaic.audio.Pcm.MIX_RATE;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.servlet.http.HttpServletResponse;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import mosaic.engine.mix.LevelMeters;
import mosaic.io.BadInputException;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.music.SongBeat;
import mosaic.music.Stem;
import mosaic.recipe.Recipe;
import mosaic.recipe.arrange.Audition;
import mosaic.recipe.arrange.Excerpt;
import mosaic.service.account.Account;
import mosaic.service.library.search.SongCandidates;
import mosaic.service.remix.Playback;
import mosaic.service.remix.RemixHistory;
import mosaic.service.remix.Remixes;
import mosaic.web.ui.CurrentUser;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Chunks of sound for the browser to schedule. */
@RestController
@RequestMapping(path = "/app/remixes/{remix}", produces = MediaType.APPLICATION_OCTET_STREAM_VALUE)
class SoundController {
  private static final int MAX_BEATS = 1_000_000;

  private final CurrentUser user;
  private final SongCandidates candidates;
  private final Remixes remixes;
  private final RemixHistory history;
  private final Playback playback;

  SoundController(
      CurrentUser user,
      SongCandidates candidates,
      Remixes remixes,
      RemixHistory history,
      Playback playback) {
    this.history = history;
    this.remixes = remixes;
    this.user = user;
    this.candidates = candidates;
    this.playback = playback;
  }

  /**
   * With {@code meters}, the samples are followed by the meters' readings, as JSON. {@code solo} is
   * a JSON array of the ids of the tracks that this listener has soloed.
   */
  @GetMapping("/sound")
  byte[] sound(
      @PathVariable UUID remix,
      @RequestParam String stream,
      @RequestParam long frame,
      @RequestParam int frames,
      @RequestParam(defaultValue = "[]") String solo,
      @RequestParam(defaultValue = "false") boolean meters) {
    Account listener = user.get();
    Recipe recipe = soloed(remixes.get(listener, remix).recipe(), solo);
    return play(listener, () -> recipe, new Playback.Chunk(stream, frame, frames), meters);
  }

  @GetMapping("/revisions/{revision}/sound")
  byte[] earlierSound(
      @PathVariable UUID remix,
      @PathVariable long revision,
      @RequestParam String stream,
      @RequestParam long frame,
      @RequestParam int frames) {
    Account listener = user.get();
    return playback.play(
        listener,
        history.recipeAt(listener, remix, revision),
        new Playback.Chunk(stream, frame, frames));
  }

  /**
   * The header says how long the whole excerpt lasts, which depends on the remix's tempo. With an
   * {@link Audition} as JSON, it is heard over the remix, which is played as by {@link #sound}.
   */
  @GetMapping("/songs/{song}/sound")
  byte[] audition(
      @PathVariable UUID remix,
      @PathVariable String song,
      @RequestParam double from,
      @RequestParam double beats,
      @RequestParam Optional<String> audition,
      @RequestParam Optional<String> stem,
      @RequestParam String stream,
      @RequestParam long frame,
      @RequestParam int frames,
      @RequestParam(defaultValue = "[]") String solo,
      @RequestParam(defaultValue = "false") boolean meters,
      HttpServletResponse response) {
    Account listener = user.get();
    var excerpt =
        new Excerpt(
            candidates.song(listener, song),
            new SongBeat(from),
            beats,
            stem.map(SoundController::stemNamed).orElse(null));
    Recipe recipe = remixes.get(listener, remix).recipe();
    var chunk = new Playback.Chunk(stream, frame, frames);
    if (audition.isPresent()) {
      Audition passes = auditionIn(Json.parse(audition.get()));
      return play(listener, () -> passes.over(soloed(recipe, solo), excerpt), chunk, meters);
    }
    Recipe alone = excerpt.heardIn(recipe);
    response.setHeader("Mosaic-Frames", Long.toString(Math.round(alone.seconds() * MIX_RATE)));
    return playback.play(listener, alone, chunk);
  }

  private byte[] play(
      Account listener, Supplier<Recipe> recipe, Playback.Chunk chunk, boolean meters) {
    Playback.Played played = playback.metered(listener, recipe, chunk);
    return meters ? withReadings(played) : played.samples();
  }

  private static Recipe soloed(Recipe recipe, String ids) {
    return recipe.soloing(Set.copyOf(Json.parse(ids).list(Recipe.MAX_TRACKS, JsonField::text)));
  }

  private static Audition auditionIn(JsonField json) {
    return new Audition(
        json.get("at").number(0, MAX_BEATS),
        json.get("period").number(1, MAX_BEATS),
        json.get("first").integer(-MAX_BEATS, MAX_BEATS),
        json.get("last").integer(-MAX_BEATS, MAX_BEATS));
  }

  private static Stem stemNamed(String name) {
    try {
      return Stem.parse(name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("there is no stem '" + name + "'", e);
    }
  }

  private static byte[] withReadings(Playback.Played played) {
    ArrayNode readings = Json.object().arrayNode();
    for (LevelMeters.Reading reading : played.readings()) {
      ObjectNode node =
          readings.addObject().put("frame", reading.frame()).put("master", reading.master());
      reading.tracks().forEach(node.putObject("tracks")::put);
    }
    byte[] json = Json.compact(readings).getBytes(UTF_8);
    return ByteBuffer.allocate(played.samples().length + json.length)
        .put(played.samples())
        .put(json)
        .array();
  }
}
