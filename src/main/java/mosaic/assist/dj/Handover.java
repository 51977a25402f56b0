package mosaic.assist.dj;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import mosaic.music.Bars;
import mosaic.music.MasterBeat;
import mosaic.music.Stem;
import mosaic.recipe.Block;
import mosaic.recipe.BlockFades;
import mosaic.recipe.arrange.Transition;

/**
 * How the singing passes from one song to the next. The old singer stops in one breath, and the new
 * one starts from another. Beyond its breath a song goes on as its instrumental or, if it has none,
 * is not played.
 *
 * @param leaving the old song's breath
 * @param coming the new song's breath
 */
record Handover(Breath leaving, Breath coming, boolean leavesAsStem, boolean comesAsStem) {
  static final Handover NO_VOICES = new Handover(Breath.ENDLESS, Breath.ENDLESS, false, false);

  /** More than all the other terms of a mix point's score, so it is paid only as a last resort. */
  private static final double FORBIDDEN = 5;

  private static final double ENTRY_IN_A_LINE = 0.3;
  private static final double LOST_HALF_BLEND = 0.08;

  /** For each beat that is sung across the join, where both songs are at full level. */
  private static final double SUNG_BEAT = 0.01;

  /** A shift starts or ends at the join, so such a line also jumps in pitch. */
  private static final double SHIFTED_SUNG_BEAT = 0.08;

  private static final double SHORTEST_BEATS = 0.125;

  static Handover of(SetEntry playing, int exit, DjSong next, int entry, Transition transition) {
    boolean blends = transition.kind() == Transition.Kind.BLEND;
    boolean leavesAsStem = blends && playing.song().hasInstrumental();
    // Without a stem the old voice cannot stop before the join, since the song plays up to there.
    Breath leaving =
        Breath.around(playing.song(), exit, playing.transition().rate()).stream()
            .filter(it -> leavesAsStem || it.to() >= 0)
            .min(Comparator.comparingDouble(it -> Math.abs(it.nearest())))
            .orElseThrow();
    Breath coming =
        Breath.around(next, entry, transition.rate()).stream()
            .filter(it -> it.from() <= 0)
            .max(Comparator.comparingDouble(Breath::from))
            .orElseThrow();
    return new Handover(leaving, coming, leavesAsStem, blends && next.hasInstrumental());
  }

  /**
   * The penalty, on the scale of the similarities.
   *
   * @param half the beats that a blend lasts on either side of the join
   */
  double cost(Transition.Kind kind, double half, boolean isShifted) {
    if (kind != Transition.Kind.BLEND) {
      boolean echoesOverVoice =
          kind == Transition.Kind.ECHO_OUT && leaving.from() > -1 && coming.to() < half / 2;
      return (leaving.from() > 0 || echoesOverVoice ? FORBIDDEN : 0)
          + (coming.to() < 0 ? ENTRY_IN_A_LINE : 0);
    }
    double lost =
        (leavesAsStem ? 0 : Math.max(0, half - leaving.to()))
            + (comesAsStem ? 0 : Math.max(0, half + coming.from()));
    double sung = Math.max(0, leaving.from()) + Math.max(0, -coming.to());
    return (leaving.from() > Math.min(half, coming.to()) ? FORBIDDEN : 0)
        + (coming.to() < -half ? ENTRY_IN_A_LINE : 0)
        + LOST_HALF_BLEND * lost / half
        + (isShifted ? SHIFTED_SUNG_BEAT : SUNG_BEAT) * sung;
  }

  /** The old song up to the join. It does not fade during its last line. */
  List<Block> beforeJoin(Block out, MasterBeat join, Bars bars) {
    double fade = Math.min(out.fades().fadeOut(), Math.max(SHORTEST_BEATS, -leaving.from()));
    Block faded = out.withFades(out.fades().withFadeOut(fade));
    return leavesAsStem && leaving.to() < 0
        ? split(faded, join.plus(leaving.to()), bars, false).toList()
        : List.of(faded);
  }

  /** The old song after the join, which fades out once its singer has finished. */
  Stream<Block> tail(Block tail, Bars bars) {
    double beats = leavesAsStem ? tail.beats() : Math.min(tail.beats(), leaving.to());
    if (beats < SHORTEST_BEATS) {
      return Stream.empty();
    }
    double fade = Math.max(SHORTEST_BEATS, beats - Math.max(0, leaving.from()));
    Block faded = tail.endingAt(tail.at().plus(beats)).withFades(BlockFades.CUT.withFadeOut(fade));
    return leaving.to() < beats
        ? split(faded, tail.at().plus(leaving.nearest()), bars, false)
        : Stream.of(faded);
  }

  /** The new song before the join, which has faded in when its singer starts. */
  Stream<Block> lead(Block lead, Bars bars) {
    double beats = comesAsStem ? lead.beats() : Math.min(lead.beats(), -coming.from());
    if (beats < SHORTEST_BEATS) {
      return Stream.empty();
    }
    double fade = coming.to() > -beats ? beats + Math.min(0, coming.to()) : beats;
    Block faded =
        lead.startingAt(lead.end().plus(-beats), bars).withFades(BlockFades.CUT.withFadeIn(fade));
    return coming.from() > -beats
        ? split(faded, lead.end().plus(coming.nearest()), bars, true)
        : Stream.of(faded);
  }

  /** Plays the instrumental on one side of a place, which may be outside the block. */
  private static Stream<Block> split(Block block, MasterBeat at, Bars bars, boolean stemFirst) {
    if (at.beatsSince(block.at()) < SHORTEST_BEATS) {
      return Stream.of(stemFirst ? block : instrumental(block));
    } else if (block.end().beatsSince(at) < SHORTEST_BEATS) {
      return Stream.of(stemFirst ? instrumental(block) : block);
    }
    Block first = block.endingAt(at).withFades(block.fades().withFadeOut(0));
    Block second =
        block
            .startingAt(at, bars)
            .withFades(block.fades().withFadeIn(0))
            .copy(block.id() + "-2", block.song());
    return stemFirst
        ? Stream.of(instrumental(first), second)
        : Stream.of(first, instrumental(second));
  }

  private static Block instrumental(Block block) {
    return block.withSound(block.sound().playing(block.sound().part(), Stem.INSTRUMENTAL));
  }
}
