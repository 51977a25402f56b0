package mosaic.assist.dj;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.audio.Pcm;
import mosaic.audio.spectrum.PowerSpectrum;

/** Turns each chroma frame into a word, whose letters are its strongest pitch classes. */
final class ChromaWords {
  /** Silence, and every order of one to four different pitch classes. */
  static final int VOCABULARY = 1 + 12 + 12 * 11 + 12 * 11 * 10 + 12 * 11 * 10 * 9;

  static final int PER_SECOND = 20;

  private static final double FRAME_SECONDS = 0.2;
  private static final double SHARE = 0.7;
  private static final int MOST_LETTERS = 4;
  private static final double LOWEST_HERTZ = 80;
  private static final double HIGHEST_HERTZ = 2500;
  private static final double SILENT_POWER = 1e-4;

  private ChromaWords() {}

  static int[] in(Pcm mono) {
    return chromaOf(mono).mapToInt(ChromaWords::wordOf).toArray();
  }

  /** The power of each pitch class, frame by frame. */
  static Stream<double[]> chromaOf(Pcm mono) {
    var spectrum = new PowerSpectrum(mono, (int) (FRAME_SECONDS * mono.sampleRate()));
    double step = spectrum.hertzPerBin();
    int[] notes = new int[(int) (HIGHEST_HERTZ / step)];
    Arrays.setAll(
        notes,
        bin -> Math.floorMod(Math.round(12 * Math.log(bin * step / 440) / Math.log(2)) + 9, 12));
    return IntStream.range(0, (int) (mono.seconds() * PER_SECOND))
        .mapToObj(
            frame -> {
              float[] power = spectrum.bins((long) frame * mono.sampleRate() / PER_SECOND);
              double[] chroma = new double[12];
              for (int bin = (int) (LOWEST_HERTZ / step); bin < notes.length; bin++) {
                chroma[notes[bin]] += power[bin];
              }
              return chroma;
            });
  }

  /** The word's index in the vocabulary, from the power of each pitch class. */
  static int wordOf(double[] chroma) {
    double total = DoubleStream.of(chroma).sum();
    int word = 0;
    int shorterWords = 0;
    int wordsOfThisLength = 1;
    int used = 0;
    double covered = 0;
    for (int letter = 0;
        letter < MOST_LETTERS && total > SILENT_POWER && covered < SHARE * total;
        letter++) {
      int strongest = -1;
      for (int note = 0; note < chroma.length; note++) {
        if ((used >> note & 1) == 0 && (strongest < 0 || chroma[note] > chroma[strongest])) {
          strongest = note;
        }
      }
      // The letter's index among the unused pitch classes.
      word = word * (12 - letter) + strongest - Integer.bitCount(used & ((1 << strongest) - 1));
      shorterWords += wordsOfThisLength;
      wordsOfThisLength *= 12 - letter;
      used |= 1 << strongest;
      covered += chroma[strongest];
    }
    return shorterWords + word;
  }
}
