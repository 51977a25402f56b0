package mosaic.engine.mix;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.audio.SongLevel;
import mosaic.backing.Backing;
import mosaic.backing.BackingPerformance;
import mosaic.backing.Style;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.Chord;
import mosaic.music.IntervalIndex;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.Quality;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Zone;
import mosaic.recipe.Block;
import mosaic.recipe.BlockSound;
import mosaic.recipe.Master;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;
import org.jspecify.annotations.Nullable;

/**
 * Turns a recipe's backing blocks into songs for the rest of the engine. Each is played on the
 * remix's own time line, so there is nothing to stretch or shift.
 */
final class BackingRenderer {
  /** A backing is levelled to this much under the songs. */
  private static final double UNDER_DB = 4;

  private static final int SPARE_BEATS = 1024;
  private static final Cache<Style, SongLevel> LEVELS =
      Caffeine.newBuilder().maximumSize(200).build();

  private final Recipe recipe;
  private final Master master;

  /** The blocks with chords to follow, track by track from the top. */
  private final List<IntervalIndex<Block>> leaders;

  private @Nullable SongMetadata grid;

  BackingRenderer(Recipe recipe) {
    this.recipe = recipe;
    this.master = recipe.master();
    // Solo is ignored here, so that a backing sounds the same when it is heard alone.
    this.leaders =
        recipe.tracks().stream()
            .filter(track -> !track.mute())
            .map(track -> track.withBlocks(track.blocks().stream().filter(this::leads)))
            .filter(track -> !track.blocks().isEmpty())
            .map(Track::timeline)
            .toList();
  }

  /** The track, with each backing block reading {@link #playableOf}'s audio at its own position. */
  Track withBackingPositions(Track track) {
    UnaryOperator<Block> straight =
        block ->
            block
                .playing(block.song(), master.meter().placeOf(block.at()), 1)
                .withLoop(null)
                .withShift(0)
                .withSound(BlockSound.NONE);
    return track.blocks().stream().allMatch(it -> recipe.songOf(it).backing() == null)
        ? track
        : track.withBlocks(
            track.blocks().stream()
                .map(it -> recipe.songOf(it).backing() == null ? it : straight.apply(it)));
  }

  /** Takes the block as it is in the recipe, not from {@link #withBackingPositions}. */
  PlayableSong playableOf(Block block, Backing backing) {
    SongMetadata song = grid();
    var sound =
        new BackingPerformance(
            backing, new RemixHarmony(block), Math.round(song.duration() * Pcm.MIX_RATE));
    SongLevel level =
        LEVELS.get(
            backing.style(),
            style ->
                SongLevel.of(
                    BackingPerformance.steady(
                        Backing.of(style), style.bpm(), 2, List.of(Chord.parse("C")))));
    return new PlayableSong(
        new SongAudio(
            sound, new SongLevel(level.lufs() + UNDER_DB, level.peak()), stem -> Optional.empty()),
        song);
  }

  private boolean leads(Block block) {
    return block.sound().isPitched() && recipe.songOf(block).backing() == null;
  }

  private SongMetadata grid() {
    if (grid == null) {
      int bar = master.meter().beatsPerBar();
      List<Beat> beats =
          IntStream.range(0, (int) recipe.end().value() + SPARE_BEATS)
              .mapToObj(i -> new Beat(master.tempo().secondsAt(new MasterBeat(i)), i % bar + 1))
              .toList();
      grid =
          new SongMetadata(
              SongInfo.of(beats.get(beats.size() - 1).time(), 0),
              List.of(new Zone(0, null, master.meter())),
              new BeatGrid(beats),
              List.of(),
              List.of());
    }
    return grid;
  }

  /** The remix's tempo and chords, counted from the start of one backing block. */
  private final class RemixHarmony implements BackingPerformance.Music {
    private final Block block;
    private final double origin;

    RemixHarmony(Block block) {
      this.block = block;
      double from =
          requireNonNull(recipe.songOf(block).metadata())
              .grid()
              .bars()
              .beatAt(block.from())
              .value();
      origin =
          block.at().value()
              - from / block.rate()
              - (block.loop() == null ? 0 : block.loop().offset());
    }

    @Override
    public double secondsAt(double beat) {
      return master.tempo().secondsAt(new MasterBeat(origin + beat / block.rate()));
    }

    @Override
    public double beatAt(double seconds) {
      return (master.tempo().beatAt(seconds).value() - origin) * block.rate();
    }

    /** The chord of the topmost track that has one; where no song sounds, the tonic chord. */
    @Override
    public Chord chordAt(double beat) {
      var place = new MasterBeat(origin + beat / block.rate());
      Master held = master.heldAt(place);
      List<Block> sounding =
          leaders.stream()
              .flatMap(track -> track.between(place, place).stream())
              .filter(block::overlaps)
              .toList();
      Key key = requireNonNullElse(held.key(), Key.C_MAJOR);
      return sounding.stream()
          .map(it -> it.chordAt(place, recipe.songOf(it), held))
          .filter(chord -> chord.root() != null)
          .findFirst()
          .orElse(
              sounding.isEmpty()
                  ? Chord.of(key.tonic(), key.scale().isMinor() ? Quality.MINOR : Quality.MAJOR)
                  : Chord.NONE);
    }
  }
}
