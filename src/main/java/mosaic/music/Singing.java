package mosaic.music;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import mosaic.io.EnumNames;

/** Where a song is sung. An instrumental has no phrases. */
public record Singing(List<Phrase> phrases, Origin origin) {
  /** With singing in less of its length, a song counts as an instrumental. */
  private static final double LEAST_SUNG_SHARE = 0.05;

  /** Who found the phrases. Only the analyser's are ever replaced without asking. */
  public enum Origin {
    /** The analyser, in the whole song. */
    MIX,
    /** The analyser, in the song's vocal stem. */
    STEM,
    /** A person wrote or corrected them. */
    PERSON;

    public static Origin parse(String name) {
      return EnumNames.find(values(), name);
    }

    @Override
    public String toString() {
      return EnumNames.of(this);
    }
  }

  public Singing {
    phrases = Timed.inOrder(phrases);
  }

  public boolean isByPerson() {
    return origin == Origin.PERSON;
  }

  /** Whether a song of that length is sung, rather than instrumental. */
  public boolean isSung(double songSeconds) {
    return !phrases.isEmpty() && shareOf(new Span(0, songSeconds)) >= LEAST_SUNG_SHARE;
  }

  /** The share of a stretch that is sung, from 0 to 1. */
  public double shareOf(Span stretch) {
    double sung = 0;
    int first = Math.max(0, Timed.indexAt(phrases, stretch.start()));
    for (int i = first; i < phrases.size() && phrases.get(i).time() < stretch.end(); i++) {
      sung += phrases.get(i).span().overlap(stretch).map(Span::seconds).orElse(0.0);
    }
    return sung == 0 ? 0 : Math.min(1, sung / stretch.seconds());
  }

  Singing retimed(DoubleUnaryOperator time) {
    return new Singing(
        phrases.stream()
            .map(it -> it.between(time.applyAsDouble(it.time()), time.applyAsDouble(it.end())))
            .toList(),
        origin);
  }
}
