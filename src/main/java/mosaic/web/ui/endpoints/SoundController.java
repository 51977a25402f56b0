package mosaic.web.ui.endpoints;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mosaic.audio.Pcm.MIX_RATE;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.servlet.http.HttpServletResponse;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.UUID;
import mosaic.engine.mix.LevelMeters;
import mosaic.io.BadInputException;
import mosaic.io.json.Json;
import mosaic.music.MasterBeat;
import mosaic.music.SongBeat;
import mosaic.music.Stem;
import mosaic.recipe.Recipe;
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

  /** With {@code meters}, the samples are followed by the meters' readings, as JSON. */
  @GetMapping("/sound")
  byte[] sound(
      @PathVariable UUID remix,
      @RequestParam String stream,
      @RequestParam long frame,
      @RequestParam int frames,
      @RequestParam(defaultValue = "false") boolean meters) {
    Account listener = user.get();
    Playback.Played played =
        playback.metered(
            listener,
            remixes.get(listener, remix).recipe(),
            new Playback.Chunk(stream, frame, frames));
    return meters ? withReadings(played) : played.samples();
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
   * The header says how long the whole excerpt lasts, which depends on the remix's tempo. With
   * {@code at}, it is heard in the remix, from that beat on.
   */
  @GetMapping("/songs/{song}/sound")
  byte[] audition(
      @PathVariable UUID remix,
      @PathVariable String song,
      @RequestParam double from,
      @RequestParam double beats,
      @RequestParam Optional<Integer> at,
      @RequestParam Optional<String> stem,
      @RequestParam String stream,
      @RequestParam long frame,
      @RequestParam int frames,
      HttpServletResponse response) {
    Account listener = user.get();
    var excerpt =
        new Excerpt(
            candidates.song(listener, song),
            new SongBeat(from),
            beats,
            stem.map(SoundController::stemNamed).orElse(null));
    Recipe recipe = remixes.get(listener, remix).recipe();
    Recipe preview =
        at.map(beat -> excerpt.triedIn(recipe, new MasterBeat(beat)))
            .orElseGet(() -> excerpt.heardIn(recipe));
    if (at.isEmpty()) {
      response.setHeader("Mosaic-Frames", Long.toString(Math.round(preview.seconds() * MIX_RATE)));
    }
    return playback.play(listener, preview, new Playback.Chunk(stream, frame, frames));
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
