package mosaic.assist.style;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import mosaic.audio.Pcm;
import mosaic.audio.Samples;
import mosaic.backing.Backing;
import mosaic.backing.BackingPart;
import mosaic.backing.BackingPerformance;
import mosaic.backing.Style;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.Chord;

/** The features of each style, rendered in C major at its usual tempo, and their NMF bases. */
final class StyleTemplates {
  private static final int BASES_PER_PART = 2;
  private static final List<Chord> C_MAJOR = List.of(Chord.parse("C"));
  private static final int MOST_LEARNED_GENRES = 20;

  private final List<Style> styles;
  private final Nmf bases;
  private final List<StyleFeatures> features;

  /** Single-threaded, because it runs under a lock that parallel streams may be waiting for. */
  StyleTemplates(List<Style> styles) {
    this.styles = styles;
    bases =
        Nmf.joined(
            styles.stream()
                .map(Style::genre)
                .distinct()
                .limit(MOST_LEARNED_GENRES)
                .flatMap(
                    genre ->
                        Stream.of(
                            learn(genre, Set.of(BackingPart.DRUMS)),
                            learn(genre, Set.of(BackingPart.BASS, BackingPart.CHORDS))))
                .toList());
    features =
        styles.stream()
            .map(style -> spectrogramOf(Backing.of(style), Style.BARS))
            .map(
                spectrogram ->
                    new StyleFeatures(
                        spectrogram,
                        bases.activationsIn(spectrogram.spectrum),
                        0,
                        spectrogram.beats(),
                        1))
            .toList();
  }

  /** Reads what {@link #write} wrote for the same styles. */
  StyleTemplates(List<Style> styles, DataInput in) throws IOException {
    this.styles = styles;
    bases = Nmf.read(in);
    features = new ArrayList<>();
    for (int i = 0; i < styles.size(); i++) {
      features.add(new StyleFeatures(in));
    }
  }

  void write(DataOutput out) throws IOException {
    bases.write(out);
    for (StyleFeatures style : features) {
      style.write(out);
    }
  }

  List<Style> styles() {
    return styles;
  }

  Nmf bases() {
    return bases;
  }

  StyleFeatures featuresOf(int style) {
    return features.get(style);
  }

  /** Downmixes stereo at the mix rate to mono at half that rate. */
  static Pcm halved(Samples sound) {
    float[] left = new float[(int) sound.frames() + 2];
    float[] right = new float[left.length];
    sound.read(0, -1, left);
    sound.read(1, -1, right);
    float[] mono = new float[(int) sound.frames() / 2];
    for (int i = 0; i < mono.length; i++) {
      mono[i] =
          (left[2 * i] + right[2 * i] + left[2 * i + 2] + right[2 * i + 2]) / 8
              + (left[2 * i + 1] + right[2 * i + 1]) / 4;
    }
    return Pcm.of(Pcm.MIX_RATE / 2, mono);
  }

  private Nmf learn(String genre, Set<BackingPart> parts) {
    return Nmf.learn(
        styles.stream()
            .filter(style -> style.genre().equals(genre))
            .flatMap(style -> Stream.of(spectrogramOf(new Backing(style, parts), 1).spectrum))
            .toList(),
        BASES_PER_PART);
  }

  /** Renders one extra bar in front, so that the first hit has an onset. */
  private static BeatSpectrogram spectrogramOf(Backing backing, int bars) {
    Style style = backing.style();
    int bar = style.meter().beatsPerBar();
    double beat = 60 / style.bpm();
    var grid = new BeatGrid(List.of(new Beat(bar * beat, 1), new Beat((bar + 1) * beat, 2)));
    return new BeatSpectrogram(
        halved(BackingPerformance.steady(backing, style.bpm(), bars + 1, C_MAJOR)),
        grid,
        bars * bar);
  }
}
