package mosaic.engine.stretch;

import java.util.OptionalLong;
import mosaic.audio.Samples;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the position in the resampled song from which each window is read. It follows the beat
 * warp, except that around an attack it moves at the song's own speed: then all the frames that
 * hold the attack agree on where it goes, and it comes out once, whole and on time.
 */
final class ReadHead {
  /** How far the song's own speed holds on either side of an attack, given room. */
  private static final double REACH_FRAMES = 1536;

  /**
   * The largest share of the gap between two attacks that each may hold at the song's own speed.
   */
  private static final double GAP_SHARE = 0.38;

  /** Past this distance from an attack's reach, the head is back on the warp. */
  private static final double EASE_FRAMES = 4096;

  private static final double HORIZON_FRAMES = 4 * (REACH_FRAMES + EASE_FRAMES);
  private static final Attack LONG_AGO = new Attack(-1e15, -1e15);
  private static final Attack FAR_AHEAD = new Attack(1e15, 1e15);

  private final TimeMap warp;
  private final double pitch;
  private final TransientDetector transients;
  private Attack previous = LONG_AGO;
  private Attack next = FAR_AHEAD;
  private @Nullable Attack holding;

  /** An attack's frame in the transposed song, and where it belongs in the remix. */
  record Attack(double source, double target) {
    double sourceAt(double mixFrame) {
      return source + mixFrame - target;
    }
  }

  ReadHead(Samples song, TimeMap warp, double pitch, long firstFrame) {
    this.warp = warp;
    this.pitch = pitch;
    this.transients =
        new TransientDetector(song, (long) warp.songFrameAt(firstFrame - HORIZON_FRAMES));
  }

  /** The source frame for a frame of the remix. Calls must move forwards. */
  long moveTo(double mixFrame) {
    findAttacksAround(mixFrame);
    double gap = Math.min(next.source() - previous.source(), next.target() - previous.target());
    double reach = Math.min(REACH_FRAMES, GAP_SHARE * gap);
    double free = previous.target() + reach;
    double held = next.target() - reach;
    holding = mixFrame <= free ? previous : mixFrame >= held ? next : null;
    if (holding != null) {
      return Math.round(holding.sourceAt(mixFrame));
    }
    double ease = Math.min(EASE_FRAMES, held - free);
    return Math.round(
        onWarp(mixFrame)
            + pull(previous, free, 1 - (mixFrame - free) / ease)
            + pull(next, held, 1 - (held - mixFrame) / ease));
  }

  /** The attack within whose reach the head last stopped. */
  @Nullable Attack holding() {
    return holding;
  }

  /** A share of the head's offset from the time map at the edge of an attack's reach. */
  private double pull(Attack attack, double edge, double share) {
    return share <= 0 ? 0 : share * (attack.sourceAt(edge) - onWarp(edge));
  }

  private double onWarp(double mixFrame) {
    return warp.songFrameAt(mixFrame) / pitch;
  }

  private void findAttacksAround(double mixFrame) {
    long limit = (long) warp.songFrameAt(mixFrame + HORIZON_FRAMES);
    while (next.equals(FAR_AHEAD) || next.target() <= mixFrame) {
      if (!next.equals(FAR_AHEAD)) {
        previous = next;
      }
      OptionalLong found = transients.next(limit);
      if (found.isEmpty()) {
        next = FAR_AHEAD;
        return;
      }
      double frame = (double) found.getAsLong();
      double target = Math.rint(warp.mixFrameAt(frame));
      next = new Attack(Math.rint(frame / pitch), target);
    }
  }
}
