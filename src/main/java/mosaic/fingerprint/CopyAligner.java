package mosaic.fingerprint;

import java.nio.LongBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.audio.Pcm;
import mosaic.music.Span;

/**
 * Somebody's file, in which stretches of a recording can be looked for. Its sound is only decoded
 * once its tones show a likely place.
 */
public final class CopyAligner {
  /** A shorter stretch could be found by chance, so it is looked for with what is around it. */
  public static final double SHORTEST_SECONDS = 3;

  /** Two files are copies of one recording if neither has more music than this at either end. */
  private static final double MOST_TRIM_SECONDS = 4;

  /** Less sound than this proves nothing. */
  private static final int FEWEST_FRAMES = 25;

  private final LongBuffer tones;
  private final Supplier<Pcm> sound;

  CopyAligner(LongBuffer tones, Supplier<Pcm> sound) {
    this.tones = tones;
    this.sound = sound;
  }

  /** Where a stretch of a recording is, if this copy has every second of it. */
  public Optional<Alignment> find(Fingerprint recording, Span span) {
    return soughtFor(recording, span).stream().flatMap(part -> find(part).stream()).findFirst();
  }

  /** How this copy lies on a recording, if it is all of that recording and no more. */
  public Optional<Alignment> matchWhole(Fingerprint recording) {
    Span music = recording.audible().span();
    double trim = Math.min(MOST_TRIM_SECONDS, (music.end() - music.start()) / 8);
    return find(recording.within(new Span(music.start() + trim, music.end() - trim)).audible())
        .filter(
            found ->
                isSilent(0, found.inCopy(music.start() - trim))
                    && isSilent(found.inCopy(music.end() + trim), Double.POSITIVE_INFINITY));
  }

  private Optional<Alignment> find(Fingerprint part) {
    record Tried(Alignment alignment, BitErrorRates likeness) {}
    List<Alignment> places = CoarseAlignment.of(part, tones);
    if (places.isEmpty()) {
      return Optional.empty();
    }
    Pcm decoded = sound.get();
    return places.stream()
        .map(rough -> FineAlignment.of(part, decoded, rough))
        .map(exact -> new Tried(exact, BitErrorRates.of(part, decoded, exact)))
        .filter(tried -> tried.likeness().isSameRecording())
        .min(Comparator.comparingDouble(tried -> tried.likeness().mean()))
        .map(Tried::alignment);
  }

  /**
   * The frames to look for. Those at the very ends also hear what lies outside the stretch, which
   * an edit may have changed; for that reason too, context is tried on one side and on the other.
   */
  private static List<Fingerprint> soughtFor(Fingerprint recording, Span span) {
    Span known = recording.audible().span();
    Span music =
        recording.within(new Span(nearest(span.start(), known), nearest(span.end(), known))).span();
    double inset = Math.min(SubFingerprints.REACH_SECONDS, (music.end() - music.start()) / 2);
    double start = music.start() + inset;
    double end = music.end() - inset;
    double lacking = SHORTEST_SECONDS - 2 * SubFingerprints.REACH_SECONDS - (end - start);
    Stream<Span> spans =
        lacking <= 0
            ? Stream.of(new Span(start, end))
            : Stream.of(0.5, 0.0, 1.0)
                .map(share -> new Span(start - share * lacking, end + (1 - share) * lacking));
    return spans
        .map(sought -> recording.within(sought).audible())
        .filter(part -> part.sample(FEWEST_FRAMES).length == FEWEST_FRAMES)
        .toList();
  }

  private boolean isSilent(double from, double to) {
    int first = (int) Math.max(0, from / Fingerprint.FRAME_SECONDS);
    int last = (int) Math.min(tones.limit(), to / Fingerprint.FRAME_SECONDS);
    return IntStream.range(first, last).allMatch(frame -> tones.get(frame) == 0);
  }

  private static double nearest(double seconds, Span span) {
    return Math.max(span.start(), Math.min(span.end(), seconds));
  }
}
