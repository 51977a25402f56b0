package mosaic.testing;

import static mosaic.audio.Pcm.MIX_RATE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.audio.StereoSource;
import mosaic.audio.WavFile;
import mosaic.backing.Instrument;
import mosaic.demo.DemoPattern;
import mosaic.demo.DemoScore;
import mosaic.io.AtomicFile;
import mosaic.io.Progress;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.Key;
import mosaic.music.Meter;
import mosaic.music.SectionRole;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Zone;

/** Synthetic test signals with known properties, and functions that measure audio. */
public final class Signals {
  private Signals() {}

  public static float[] tone(double hertz, double seconds, double level) {
    float[] sound = new float[(int) (seconds * MIX_RATE)];
    for (int i = 0; i < sound.length; i++) {
      sound[i] = (float) (level * Math.sin(2 * Math.PI * hertz * i / MIX_RATE));
    }
    return sound;
  }

  /** A short burst of noise on every beat. */
  public static float[] hits(BeatGrid grid, double seconds) {
    var random = new Random(1);
    float[] sound = new float[(int) (seconds * MIX_RATE)];
    for (Beat beat : grid.beats()) {
      int start = (int) Math.round(beat.time() * MIX_RATE);
      for (int i = 0; i < 2000 && start + i < sound.length; i++) {
        sound[start + i] = (float) ((random.nextBoolean() ? 0.5 : -0.5) * Math.exp(-i / 300.0));
      }
    }
    return sound;
  }

  /** Beats in 4/4 from half a second on, whose length wanders by a share of {@code drift}. */
  public static BeatGrid grid(double bpm, int count, double drift) {
    var beats = new ArrayList<Beat>();
    double time = 0.5;
    for (int i = 0; i < count; i++) {
      beats.add(new Beat(Math.rint(time * 1e6) / 1e6, i % 4 + 1));
      time += 60 / bpm * (1 + drift * Math.sin(i / 3.0));
    }
    return new BeatGrid(beats);
  }

  public static SongMetadata metadata(BeatGrid grid, String key) {
    var zone = new Zone(0, Key.parse(key), Meter.FOUR_FOUR);
    return new SongMetadata(SongInfo.of(0, 0), List.of(zone), grid, List.of(), List.of());
  }

  /** The frequency of a pure tone between two moments, from its upward zero crossings. */
  public static double hertz(float[] sound, double from, double to) {
    var crossings = new ArrayList<Double>();
    for (int i = (int) (from * MIX_RATE); i < to * MIX_RATE; i++) {
      if (sound[i] < 0 && sound[i + 1] >= 0) {
        crossings.add(i + (double) sound[i] / (sound[i] - sound[i + 1]));
      }
    }
    return MIX_RATE
        * (crossings.size() - 1.0)
        / (crossings.get(crossings.size() - 1) - crossings.get(0));
  }

  /** The moments at which the sound first passes {@code level} after 100 ms below it. */
  public static List<Double> onsets(float[] sound, double level) {
    var onsets = new ArrayList<Double>();
    int lastLoud = -MIX_RATE;
    for (int i = 0; i < sound.length; i++) {
      if (Math.abs(sound[i]) > level) {
        if (i - lastLoud > MIX_RATE / 10) {
          onsets.add((double) i / MIX_RATE);
        }
        lastLoud = i;
      }
    }
    return onsets;
  }

  public static double peak(float[] sound) {
    return IntStream.range(0, sound.length).mapToDouble(i -> Math.abs(sound[i])).max().orElse(0);
  }

  public static double rms(float[] sound) {
    return Math.sqrt(
        IntStream.range(0, sound.length).mapToDouble(i -> sound[i] * sound[i]).average().orElse(0));
  }

  /** The largest jump from one sample to the next, which is what a click is. */
  public static double largestStep(float[] sound) {
    return IntStream.range(1, sound.length)
        .mapToDouble(i -> Math.abs(sound[i] - sound[i - 1]))
        .max()
        .orElse(0);
  }

  public static float[] minus(float[] sound, float[] other) {
    float[] difference = sound.clone();
    IntStream.range(0, Math.max(sound.length, other.length))
        .forEach(i -> difference[i] -= other[i]);
    return difference;
  }

  public static float[] between(float[] sound, double from, double to) {
    return Arrays.copyOfRange(sound, (int) (from * MIX_RATE), (int) (to * MIX_RATE));
  }

  public static float[] left(Pcm sound) {
    return channel(sound, 0);
  }

  public static float[] channel(Pcm sound, int channel) {
    float[] samples = new float[(int) sound.frames()];
    sound.read(channel, 0, samples);
    return samples;
  }

  public static Path writeWav(Path file, Pcm stereo) {
    AtomicFile.write(
        file,
        draft -> WavFile.write(draft, StereoSource.of(stereo, 0), stereo.frames(), Progress.NONE));
    return file;
  }

  /** A short song of the demo band's, with a verse and a chorus. */
  public static DemoScore song(String title, double bpm, String key) {
    var parts =
        List.of(
            DemoScore.DemoSection.of(SectionRole.VERSE, 8, "C F C G"),
            DemoScore.DemoSection.of(SectionRole.CHORUS, 8, "C G A:min F"),
            DemoScore.DemoSection.of(SectionRole.OUTRO, 2, "G C"));
    return new DemoScore(
        title,
        bpm,
        Key.parse(key),
        DemoPattern.POP,
        new DemoScore.Sounds(Instrument.PIANO, Instrument.FLUTE),
        parts);
  }
}
