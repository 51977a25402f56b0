package mosaic.recipe.arrange;

import java.util.List;
import java.util.Optional;
import mosaic.io.json.UnknownFields;
import mosaic.music.MasterBeat;
import mosaic.music.Meter;
import mosaic.music.Part;
import mosaic.music.TempoMap;
import mosaic.recipe.Block;
import mosaic.recipe.BlockFades;
import mosaic.recipe.BlockSound;
import mosaic.recipe.Channel;
import mosaic.recipe.ChannelParameter;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;

/**
 * A DJ transition between two blocks that meet on a downbeat, called the join.
 *
 * <p>In a blend the new song fades in ahead of the join without its bass, and the old one fades out
 * after it without its bass, while the tempo glides from the one's to the other's.
 *
 * @param bpm the master tempo at which the new song is not stretched
 * @param rate the new song's beats per master beat
 */
public record Transition(Kind kind, double bpm, double rate, double discomfort) {
  /** How long a blend lasts on either side of the join, if both songs have that much. */
  public static final int HALF_BARS = 4;

  /** The largest stretch for a blend; discomfort grows with it (see {@link TempoMatch}). */
  private static final double MOST_DISCOMFORT = 0.2;

  private static final double ECHOED_BEATS = 1;

  /** How it is done. */
  public enum Kind {
    BLEND,
    /** For tempos too far apart, or two meters: the old song's last beat echoes over the new. */
    ECHO_OUT,
    /** For a song with no pulse to match. */
    FADE
  }

  /**
   * What two blocks become. The pieces keep the ids of the blocks that they were cut from.
   *
   * @param lead the new song ahead of the join
   * @param tail the old song after it
   * @param echo the old song's last beat, for a track with {@link #echoTrack}'s settings
   */
  public record Pieces(
      Block out,
      Block in,
      Optional<Block> lead,
      Optional<Block> tail,
      Optional<Block> echo,
      List<TempoMap.TempoChange> tempo) {}

  /** Chooses, for a master that is at {@code masterBpm} in {@code meter} as the old song ends. */
  public static Transition of(double masterBpm, Meter meter, double nextBpm, Meter nextMeter) {
    TempoMatch match = TempoMatch.between(masterBpm, nextBpm);
    double rate = Math.scalb(1.0, -match.octaves());
    double bpm = nextBpm / rate;
    boolean blends =
        match.discomfort() <= MOST_DISCOMFORT
            && Math.abs(match.octaves()) <= 1
            && meter.equals(nextMeter)
            && tidy(bpm) == Math.rint(bpm * 100) / 100;
    return blends
        ? new Transition(Kind.BLEND, tidy(bpm), rate, match.discomfort())
        : new Transition(Kind.ECHO_OUT, tidy(nextBpm), 1, match.discomfort());
  }

  public static Transition fade(double nextBpm) {
    return new Transition(Kind.FADE, tidy(nextBpm), 1, 0);
  }

  public static Track echoTrack(String id) {
    return Track.empty(id, "Echo")
        .withChannel(
            Channel.PLAIN
                .with(ChannelParameter.ECHO, 0.5)
                .with(ChannelParameter.ECHO_BEATS, 1)
                .with(ChannelParameter.ECHO_FEEDBACK, 0.5));
  }

  /**
   * Cuts the pieces.
   *
   * @param out ends where {@code in} starts
   * @param recipe has their songs, and the master before the transition
   * @param mostBeats how far it may reach on either side of the join
   */
  public Pieces cut(Block out, Block in, Recipe recipe, double mostBeats) {
    return cutOver(out, in, recipe, usualReach(recipe.master().meter(), mostBeats));
  }

  /** How many beats it reaches from the join, unless somebody lengthens it. */
  double usualReach(Meter meter, double mostBeats) {
    return kind == Kind.ECHO_OUT
        ? ECHOED_BEATS
        : Math.min(HALF_BARS * meter.beatsPerBar(), mostBeats);
  }

  /** Cuts the pieces so that they reach {@code half} beats from the join. */
  Pieces cutOver(Block out, Block in, Recipe recipe, double half) {
    MasterBeat join = in.at();
    int bar = recipe.master().meter().beatsPerBar();
    var leaving = BlockLimits.alone(out, recipe);
    var coming = BlockLimits.alone(in, recipe);
    double held = recipe.master().tempo().bpmAt(join.plus(-Block.SHORTEST_BEATS));
    Block ended = out.withFades(out.fades().withFadeOut(kind == Kind.FADE ? half : 0));
    Block begun = in.withFades(in.fades().withFadeIn(0).withCrossfade(0));
    if (kind != Kind.BLEND) {
      boolean echoes = kind == Kind.ECHO_OUT && out.beats() > 2 * half;
      MasterBeat last = join.plus(-half);
      return new Pieces(
          echoes ? ended.endingAt(last, leaving::songBars) : ended,
          begun,
          Optional.empty(),
          Optional.empty(),
          echoes
              ? Optional.of(out.startingAt(last, leaving.songBars()).withFades(BlockFades.CUT))
              : Optional.empty(),
          List.of(new TempoMap.TempoChange(join, bpm, false, UnknownFields.NONE)));
    }
    double before = bar * Math.floor(Math.min(half, join.value() - coming.earliestStart()) / bar);
    double after = bar * Math.floor(Math.min(half, leaving.latestEnd() - join.value()) / bar);
    return new Pieces(
        ended,
        begun,
        before <= 0
            ? Optional.empty()
            : Optional.of(
                withoutBass(
                        in.startingAt(join.plus(-before), coming.songBars())
                            .endingAt(join, coming::songBars))
                    .withFades(BlockFades.CUT.withFadeIn(before))),
        after <= 0
            ? Optional.empty()
            : Optional.of(
                withoutBass(
                        out.endingAt(join.plus(after), leaving::songBars)
                            .startingAt(join, leaving.songBars()))
                    .withFades(BlockFades.CUT.withFadeOut(after))),
        Optional.empty(),
        List.of(
            new TempoMap.TempoChange(join.plus(-half), tidy(held), false, UnknownFields.NONE),
            new TempoMap.TempoChange(join.plus(half), bpm, true, UnknownFields.NONE)));
  }

  private static Block withoutBass(Block block) {
    BlockSound sound = block.sound();
    return sound.part() == Part.WHOLE
        ? block.withSound(sound.playing(Part.NO_BASS, sound.stem()))
        : block;
  }

  static double tidy(double bpm) {
    return Math.max(TempoMap.SLOWEST, Math.min(TempoMap.FASTEST, Math.rint(bpm * 100) / 100));
  }
}
