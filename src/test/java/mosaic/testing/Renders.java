package mosaic.testing;

import static mosaic.audio.Pcm.MIX_RATE;

import java.util.Optional;
import mosaic.audio.Pcm;
import mosaic.audio.StereoSource;
import mosaic.engine.mix.Mix;
import mosaic.engine.mix.PlayableSong;
import mosaic.engine.mix.SongAudio;
import mosaic.music.SongMetadata;
import mosaic.recipe.Recipe;

/** Recipes rendered in memory, with one song for every block. */
public final class Renders {
  private Renders() {}

  public static Mix mix(Recipe recipe, SongAudio sound, SongMetadata metadata) {
    return new Mix(recipe, block -> Optional.of(new PlayableSong(sound, metadata)));
  }

  public static Pcm render(Recipe recipe, Pcm song, SongMetadata metadata) {
    Mix mix = mix(recipe, SongAudio.of(song), metadata);
    return read(mix.from(0), mix.frames());
  }

  /** The left channel, for a song that is the same in both. */
  public static float[] render(Recipe recipe, float[] song, SongMetadata metadata) {
    return Signals.left(render(recipe, Pcm.of(MIX_RATE, song, song), metadata));
  }

  public static Pcm read(StereoSource sound, long frames) {
    float[] left = new float[(int) frames];
    float[] right = new float[left.length];
    sound.read(left, right, left.length);
    return Pcm.of(MIX_RATE, left, right);
  }

  /** The signal-to-distortion ratio of an estimate of the wanted signal, in decibels. */
  public static double purity(Pcm estimate, Pcm wanted) {
    double signal = 0;
    double error = 0;
    for (int channel = 0; channel < 2; channel++) {
      float[] truth = Signals.channel(wanted, channel);
      signal += Math.pow(Signals.rms(truth), 2);
      error += Math.pow(Signals.rms(Signals.minus(Signals.channel(estimate, channel), truth)), 2);
    }
    return 10 * Math.log10(signal / error);
  }
}
