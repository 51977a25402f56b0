package mosaic.engine.mix;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mosaic.audio.AudioFormat;
import mosaic.audio.Codecs;
import mosaic.audio.Pcm;
import mosaic.audio.StereoSource;
import mosaic.audio.Tags;
import mosaic.io.BadInputException;
import mosaic.io.Progress;
import mosaic.io.json.Json;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.TempoMap;
import mosaic.recipe.BarRange;
import mosaic.recipe.Block;
import mosaic.recipe.Master;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import org.jspecify.annotations.Nullable;

/** What goes into one audio file: a mix or one of its tracks, whole or for some bars. */
public final class Mixdown {
  /** Long enough for the filters and the limiter to settle. */
  private static final double SETTLING_SECONDS = 1;

  private final Mix mix;
  private final MasterBeat start;
  private final MasterBeat end;
  private final String track;

  private Mixdown(Mix mix, MasterBeat start, MasterBeat end, String track) {
    this.mix = mix;
    this.start = start;
    this.end = end;
    this.track = track;
  }

  /** Some bars of a mix or, given none, all of it. */
  public static Mixdown of(Mix mix, @Nullable BarRange bars) {
    Recipe recipe = mix.recipe();
    return bars == null
        ? new Mixdown(mix, MasterBeat.ZERO, recipe.soundEnd(), "")
        : new Mixdown(mix, bars.startIn(recipe), bars.endIn(recipe), "");
  }

  /** One for each track that has something to play, all of the same length. */
  public List<Mixdown> tracks() {
    var tracks = new ArrayList<Mixdown>();
    for (PlayableTrack track : mix.tracks()) {
      if (!track.blocks().isEmpty()) {
        int number = mix.recipe().tracks().indexOf(track.track()) + 1;
        String name = track.track().nameAt(number);
        tracks.add(
            new Mixdown(
                mix.only(track), start, end, (number < 10 ? "0" : "") + number + " " + name));
      }
    }
    if (tracks.isEmpty()) {
      throw new BadInputException("no track has anything to play");
    }
    return tracks;
  }

  /** The track's number and name, such as "02 Voice"; empty for the whole mix. */
  public String track() {
    return track;
  }

  public Recipe recipe() {
    return mix.recipe();
  }

  public MasterBeat start() {
    return start;
  }

  public MasterBeat end() {
    return end;
  }

  /** The blocks that are heard in it, track by track. */
  public Stream<Block> blocks() {
    return mix.tracks().stream()
        .flatMap(track -> track.blocks().stream())
        .filter(
            placed ->
                placed.extent().start().isBefore(end) && start.isBefore(placed.extent().end()))
        .map(PlayableBlock::block);
  }

  public void save(Codecs codecs, Path file, AudioFormat format, Progress progress) {
    codecs.save(sound(), frames(), tags(), file, format, progress);
  }

  long frames() {
    return mix.frameAt(end) - mix.frameAt(start);
  }

  StereoSource sound() {
    long first = mix.frameAt(start);
    long lead = Math.min(first, Math.round((longestTail() + SETTLING_SECONDS) * Pcm.MIX_RATE));
    StereoSource sound = mix.from(first - lead);
    return frames() == mix.frames() ? sound : new FadedRange(sound, lead, frames());
  }

  private double longestTail() {
    TempoMap tempo = mix.recipe().master().tempo();
    return mix.tracks().stream()
        .map(track -> track.track().channel().tailAfter(start, tempo))
        .mapToDouble(tail -> tempo.secondsAt(tail) - tempo.secondsAt(start))
        .max()
        .orElse(0);
  }

  private Tags tags() {
    Recipe recipe = mix.recipe();
    Master master = recipe.master().heldAt(start);
    Key key = master.key();
    return new Tags(
        recipe.title() + (track.isEmpty() ? "" : " (" + track + ")"),
        Json.number(Math.rint(master.tempo().bpm() * 100) / 100).asText(),
        key == null ? "" : key.shortName(),
        SongRef.credits(blocks().map(recipe::songOf)));
  }
}
