package mosaic.analysis;

import java.util.Comparator;
import java.util.List;
import mosaic.audio.Pcm;
import mosaic.io.Progress;
import mosaic.music.Beat;
import mosaic.music.SongMetadata;
import mosaic.music.Timed;

/** Runs the analyser for a test, and looks things up in what it heard. */
final class Analyses {
  /** Two hits that are further apart than this are heard as a flam. */
  static final double TIGHT_SECONDS = 0.008;

  /** A tenth of a beat in a four-minute song. */
  static final double EXACT_PERCENT = 0.02;

  private Analyses() {}

  static SongMetadata hear(Sketch sketch) {
    return hear(SketchPlayer.play(sketch, 0));
  }

  static SongMetadata hear(float[] samples) {
    return new Analyzer().analyze(Pcm.of(Analyzer.SAMPLE_RATE, samples), Progress.NONE);
  }

  static Beat nearestBeat(SongMetadata song, double seconds) {
    return song.grid().beats().stream()
        .min(Comparator.comparingDouble(beat -> Math.abs(beat.time() - seconds)))
        .orElseThrow();
  }

  /** The event that is in force at a moment. */
  static <T extends Timed> T at(List<T> events, double seconds) {
    return events.get(Math.max(0, Timed.indexAt(events, seconds)));
  }
}
