package mosaic.engine.mix;

import java.util.ArrayList;
import java.util.List;
import mosaic.music.MasterBeat;
import mosaic.music.TempoMap;
import mosaic.recipe.Channel;

/**
 * Cuts the sound of a track whose blocks do not overlap into one clip for each block, with nothing
 * left over. A clip starts on its block's beat if the one before is still sounding, and otherwise
 * with the block's short fade ahead of that beat.
 */
final class ClipCutter {
  private final List<PlayableBlock> blocks;
  private final Channel channel;
  private final TempoMap tempo;
  private final MasterBeat soundEnd;

  /** For each block, the first frame in which it or a later one sounds. */
  private final long[] firstSound;

  /** The track's blocks must be in order of time. */
  ClipCutter(PlayableTrack track, MasterBeat soundEnd) {
    this.blocks = track.blocks();
    this.channel = track.track().channel();
    this.tempo = track.tempo();
    this.soundEnd = soundEnd;
    this.firstSound = new long[blocks.size() + 1];
    firstSound[blocks.size()] = Long.MAX_VALUE;
    for (int i = blocks.size() - 1; i >= 0; i--) {
      FadeEnvelope fades = fadesOf(i);
      long lead = fades.fadeInFrames() > 0 ? 0 : SegmentPlayer.FADE_FRAMES;
      firstSound[i] = Math.min(firstSound[i + 1], fades.start() - lead);
    }
  }

  List<Clip> clips() {
    var clips = new ArrayList<Clip>();
    for (int i = 0; i < blocks.size(); i++) {
      boolean onItsBeat = firstSound[i] == fadesOf(i).start() || (i > 0 && reachesNext(i - 1));
      MasterBeat start = onItsBeat ? extentOf(i).start() : Mix.beatAt(firstSound[i], tempo);
      MasterBeat end = reachesNext(i) ? extentOf(i + 1).start() : tailOf(i);
      clips.add(clip(i, start.orLater(MasterBeat.ZERO), end.orEarlier(soundEnd)));
    }
    return clips.stream().filter(clip -> clip.frames() > 0).toList();
  }

  /** A fade is left to the clip's player only where it would act on nothing but its own block. */
  private Clip clip(int index, MasterBeat start, MasterBeat end) {
    long first = Mix.frameAt(start, tempo);
    long last = Mix.frameAt(end, tempo);
    FadeEnvelope fades = fadesOf(index);
    long next = firstSound[index + 1];
    boolean separable =
        !channel.hasEffects()
            && fades.fadeInFrames() + fades.fadeOutFrames() <= fades.end() - fades.start();
    boolean in = separable && first == fades.start() && next >= first + fades.fadeInFrames();
    boolean out =
        separable && last == fades.end() && next >= last && fades.fadeOutFrames() <= last - first;
    return new Clip(
        blocks.get(index).block(),
        start,
        end,
        first,
        last - first,
        in ? fades.fadeInFrames() : 0,
        out ? fades.fadeOutFrames() : 0);
  }

  private boolean reachesNext(int index) {
    return Mix.frameAt(tailOf(index), tempo) >= firstSound[index + 1];
  }

  private MasterBeat tailOf(int index) {
    return channel.tailAfter(extentOf(index).end(), tempo);
  }

  private FadeEnvelope fadesOf(int index) {
    return extentOf(index).envelope(1, tempo);
  }

  private BlockExtent extentOf(int index) {
    return blocks.get(index).extent();
  }
}
