package mosaic.assist.recommend;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import mosaic.music.Chord;
import mosaic.music.ChordNames;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;

/** A chord query: one symbol for each beat or, if typed by a user, for each chord change. */
public final class Progression {
  private static final int FEWEST_TYPED = 3;
  private static final int MOST_TYPED = 32;
  private static final Key A_MINOR = Key.parse("A minor");

  private final byte[] symbols;

  private Progression(byte[] symbols) {
    this.symbols = symbols;
  }

  /** The chords of a song's bars, from {@code first} to {@code end} (exclusive). */
  public static Progression of(SongOutline song, int first, int end) {
    return new Progression(
        Arrays.copyOfRange(song.symbols(), song.startOf(first), song.startOf(end)));
  }

  /** A block's chords as they sound in the remix, over a range of master beats. */
  public static Progression of(Recipe recipe, Block block, int from, int to) {
    byte[] symbols = new byte[to - from];
    Key key = requireNonNullElse(recipe.master().key(), Key.C_MAJOR);
    for (int i = 0; i < symbols.length; i++) {
      var place = new MasterBeat(from + i + 0.5);
      if (!place.isBefore(block.at()) && place.isBefore(block.end())) {
        symbols[i] =
            ChordSymbols.of(block.chordAt(place, recipe.songOf(block), recipe.master()), key);
      }
    }
    return new Progression(symbols);
  }

  /** Parses "I V vi IV" or "Am F C G"; empty if the text is not a progression. */
  public static Optional<Progression> typed(String text) {
    List<String> words = List.of(text.strip().split("[\\s,|>→–-]+", MOST_TYPED + 1));
    if (words.size() < FEWEST_TYPED || words.size() > MOST_TYPED) {
      return Optional.empty();
    }
    Key written =
        words.stream().anyMatch(word -> word.matches("i(?![iv]).*")) ? A_MINOR : Key.C_MAJOR;
    try {
      List<Chord> chords =
          words.stream()
              .filter(word -> !word.isEmpty())
              .map(word -> ChordNames.parse(word, written))
              .toList();
      Key key = words.get(0).matches("[#b♯♭]?[IViv].*") ? written : likeliestKey(chords);
      byte[] symbols = new byte[chords.size()];
      int count = 0;
      for (Chord chord : chords) {
        byte symbol = ChordSymbols.of(chord, key);
        if (count == 0 || symbols[count - 1] != symbol) {
          symbols[count++] = symbol;
        }
      }
      return Optional.of(new Progression(Arrays.copyOf(symbols, count)))
          .filter(Progression::hasChords);
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  public boolean hasChords() {
    return IntStream.range(0, symbols.length).anyMatch(i -> symbols[i] != ChordSymbols.NONE);
  }

  byte[] symbols() {
    return symbols;
  }

  /** The key that has most of the chords; of several, one whose tonic chord comes early. */
  private static Key likeliestKey(List<Chord> chords) {
    return IntStream.range(0, 12)
        .mapToObj(Key.C_MAJOR::transposed)
        .max(
            Comparator.<Key>comparingLong(
                    key ->
                        chords.stream()
                            .filter(it -> ChordSymbols.isInKey(ChordSymbols.of(it, key)))
                            .count())
                .thenComparingInt(
                    key ->
                        -IntStream.range(0, chords.size())
                            .filter(
                                i ->
                                    chords
                                        .get(i)
                                        .degreeIn(key)
                                        .filter(it -> it.semitones() == 0 || it.semitones() == 9)
                                        .isPresent())
                            .findFirst()
                            .orElse(chords.size())))
        .orElseThrow();
  }
}
