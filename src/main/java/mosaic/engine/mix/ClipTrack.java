package mosaic.engine.mix;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import mosaic.audio.Decibels;
import mosaic.audio.StereoSource;
import mosaic.recipe.ChannelParameter;
import mosaic.recipe.Track;
import org.jspecify.annotations.Nullable;

/**
 * A track as a DAW holds it: clips that do not overlap, a fader and a pan control. Everything else
 * that the track does is rendered into the clips. Blocks that overlap need several of these.
 */
public final class ClipTrack {
  /** Where the faders of DAWs end. Any more gain is rendered. */
  private static final double LOUDEST_FADER_DB = 6;

  private final Track track;
  private final String name;
  private final PlayableTrack rendered;
  private final double renderedDecibels;
  private final List<Clip> clips;

  private ClipTrack(Mix mix, PlayableTrack whole, List<PlayableBlock> blocks, String name) {
    this.track = whole.track();
    this.name = name;
    // The reverb mixes the channels after the pan, so a pan behind it would sound different.
    boolean rendersPan = track.channel().get(ChannelParameter.REVERB) != 0;
    Track neutral =
        track
            .withMix(0, false, false)
            .withChannel(
                rendersPan ? track.channel() : track.channel().with(ChannelParameter.PAN, 0));
    this.rendered = new PlayableTrack(neutral, blocks, whole.tempo(), whole.voices());
    this.renderedDecibels =
        beyondFader(track.volume()) + beyondFader(mix.recipe().master().output().volume());
    this.clips = new ClipCutter(rendered, mix.recipe().soundEnd()).clips();
  }

  /** At least one for each of the recipe's tracks, muted or not, in their order. */
  public static List<ClipTrack> allOf(Mix mix) {
    var all = new ArrayList<ClipTrack>();
    List<Track> tracks = mix.recipe().tracks();
    for (int i = 0; i < tracks.size(); i++) {
      PlayableTrack whole = mix.playable(tracks.get(i));
      String name = tracks.get(i).nameAt(i + 1);
      List<List<PlayableBlock>> lanes = lanesOf(whole);
      for (int lane = 0; lane < lanes.size(); lane++) {
        String suffix = lane == 0 ? "" : " (overlap " + lane + ")";
        all.add(new ClipTrack(mix, whole, lanes.get(lane), name + suffix));
      }
    }
    return all;
  }

  /** The gain that is left to the fader of a track, or of the master, with that volume. */
  public static double faderGain(double decibels) {
    return Decibels.gain(Math.min(decibels, LOUDEST_FADER_DB));
  }

  public Track track() {
    return track;
  }

  public String name() {
    return name;
  }

  /** What is left to the pan control, from the left at -1 to the right at 1. */
  public double pan() {
    return track.channel().get(ChannelParameter.PAN)
        - rendered.track().channel().get(ChannelParameter.PAN);
  }

  /** In order of time. */
  public List<Clip> clips() {
    return clips;
  }

  /** Gives each clip's sound. Ask for them in order, and read each to its end before the next. */
  public Function<Clip, StereoSource> renderer() {
    return new Renderer();
  }

  /** Plays the track once through, so that effects carry on from one clip into the next. */
  private final class Renderer implements Function<Clip, StereoSource> {
    private @Nullable StereoSource bus;
    private long frame;

    @Override
    public StereoSource apply(Clip clip) {
      // A silence is jumped over. Keeping to the mix's own steps gives the very same samples.
      long step = LevelMeters.STEP_FRAMES;
      long restart = Math.max(0, clip.firstFrame() / step - 2) * step;
      if (bus == null || restart > frame) {
        bus = new MasterBus(List.of(rendered), renderedDecibels, LevelMeters.NONE, restart);
        frame = restart;
      }
      StereoSource sound = bus;
      sound.skip(clip.firstFrame() - frame);
      frame = clip.firstFrame();
      return (left, right, count) -> {
        sound.read(left, right, count);
        // Dividing by the linear fades leaves what turns them into the block's own curve.
        for (int i = 0; i < count; i++, frame++) {
          float level = (float) clip.levelAt(frame - clip.firstFrame());
          left[i] = level == 0 ? 0 : left[i] / level;
          right[i] = level == 0 ? 0 : right[i] / level;
        }
      };
    }
  }

  /** Puts each block in the first lane that is free, which takes the fewest lanes. */
  private static List<List<PlayableBlock>> lanesOf(PlayableTrack track) {
    var lanes = new ArrayList<List<PlayableBlock>>();
    lanes.add(new ArrayList<>());
    var inOrder = new ArrayList<>(track.blocks());
    inOrder.sort(Comparator.comparing(block -> block.extent().start()));
    for (PlayableBlock block : inOrder) {
      long start = Mix.frameAt(block.extent().start(), track.tempo());
      int free = 0;
      while (free < lanes.size() && endOf(lanes.get(free), track) > start) {
        free++;
      }
      if (free == lanes.size()) {
        lanes.add(new ArrayList<>());
      }
      lanes.get(free).add(block);
    }
    return lanes;
  }

  private static long endOf(List<PlayableBlock> lane, PlayableTrack track) {
    return lane.isEmpty()
        ? Long.MIN_VALUE
        : Mix.frameAt(lane.get(lane.size() - 1).extent().end(), track.tempo());
  }

  private static double beyondFader(double decibels) {
    return Math.max(0, decibels - LOUDEST_FADER_DB);
  }
}
