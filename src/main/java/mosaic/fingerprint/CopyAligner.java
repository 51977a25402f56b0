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
 * Locates excerpts of a recording in a user's file. The file is decoded only after its spectral
 * bits have given a candidate position.
 */
public final class CopyAligner {
  /** A shorter excerpt could match by chance, so it is extended with its context. */
  public static final double SHORTEST_SECONDS = 3;

  /** Two files are copies of one recording if neither has more music than this at either end. */
  private static final double MOST_TRIM_SECONDS = 4;

  /** Less sound than this proves nothing. */
  private static final int FEWEST_FRAMES = 25;

  private final LongBuffer spectralBits;
  private final Supplier<Pcm> sound;

  CopyAligner(LongBuffer spectralBits, Supplier<Pcm> sound) {
    this.spectralBits = spectralBits;
    this.sound = sound;
  }

  /** The alignment of an excerpt, if every second of it is in this copy. */
  public Optional<Alignment> find(Fingerprint recording, Span span) {
    return soughtFor(recording, span).stream().flatMap(part -> find(part).stream()).findFirst();
  }

  /** The alignment of this copy, if it has the whole recording and no other music. */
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
    record Tried(Alignment alignment, BitErrorRates errors) {}
    List<Alignment> places = CoarseAlignment.of(part, spectralBits);
    if (places.isEmpty()) {
      return Optional.empty();
    }
    Pcm decoded = sound.get();
    return places.stream()
        .map(rough -> FineAlignment.of(part, decoded, rough))
        .map(exact -> new Tried(exact, BitErrorRates.of(part, decoded, exact)))
        .filter(tried -> tried.errors().isSameRecording())
        .min(Comparator.comparingDouble(tried -> tried.errors().mean()))
        .map(Tried::alignment);
  }

  /**
   * The frames to search for. The ends are trimmed, since their windows reach outside the excerpt,
   * where an edit may differ. For the same reason, context is also tried on each side alone.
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
    int last = (int) Math.min(spectralBits.limit(), to / Fingerprint.FRAME_SECONDS);
    return IntStream.range(first, last).allMatch(frame -> spectralBits.get(frame) == 0);
  }

  private static double nearest(double seconds, Span span) {
    return Math.max(span.start(), Math.min(span.end(), seconds));
  }
}
