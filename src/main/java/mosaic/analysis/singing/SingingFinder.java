package mosaic.analysis.singing;

import java.util.Arrays;
import mosaic.analysis.signal.MelSpectrogram;
import mosaic.analysis.signal.Series;
import mosaic.audio.Pcm;
import mosaic.music.Singing;
import mosaic.music.Span;

/** Finds a song's sung phrases, in the song itself or, more exactly, in its vocal stem. */
public final class SingingFinder {
  /** A stem that is this far under its song is as likely to be a separator's leak as a voice. */
  private static final double FAINT_DB = -17;

  private static final double LOG_ODDS_PER_DB = 0.5;

  /** A loud stem may still be a saxophone, so the level has a limited say for a voice. */
  private static final double MOST_FOR = 3;

  private static final double MOST_AGAINST = -8;

  /** The song's level is taken over a second to either side. */
  private static final int SONG_REACH = SingingActivations.FRAMES_PER_SECOND;

  /** Of full scale; keeps the ratio of two silences low. */
  private static final double SILENT_POWER = 1e-7;

  /** In a rest, the estimated voice falls under this share of its peak in the seconds around. */
  private static final double REST_SHARE = 0.42;

  private static final double VOICED_WEIGHT = 0.2;

  private static final double LOG_ODDS_PER_SHARE = 8;
  private static final int PEAK_REACH = 3 * SingingActivations.FRAMES_PER_SECOND / 2;

  /** A song with less singing is probably an instrumental, where a voice needs more evidence. */
  private static final double HARDLY_SUNG_SHARE = 0.2;

  private static final float INSTRUMENTAL_LOG_ODDS = 2;

  private SingingFinder() {}

  public static Singing inMix(SingingActivations activations, double seconds) {
    float[] level = new float[activations.voiced().length];
    Arrays.stream(activations.envelope()).forEach(band -> Series.add(level, band));
    float[] peaks = Series.movingMax(Series.movingMean(level, 2), PEAK_REACH);
    float[] voiced = new float[level.length];
    for (int frame = 0; frame < level.length; frame++) {
      double share = level[frame] / Math.max(peaks[frame], Float.MIN_NORMAL);
      voiced[frame] =
          (float)
              (LOG_ODDS_PER_SHARE * (share - REST_SHARE)
                  + VOICED_WEIGHT * activations.voiced()[frame]);
    }
    var found =
        new Singing(PhraseDecoder.decode(activations.sung(), voiced, seconds), Singing.Origin.MIX);
    if (found.shareOf(new Span(0, seconds)) >= HARDLY_SUNG_SHARE) {
      return found;
    }
    float[] doubted = activations.sung().clone();
    for (int frame = 0; frame < doubted.length; frame++) {
      doubted[frame] -= INSTRUMENTAL_LOG_ODDS;
    }
    return new Singing(PhraseDecoder.decode(doubted, voiced, seconds), Singing.Origin.MIX);
  }

  /** Takes one channel at the analyser's rate. */
  public static Singing inMix(Pcm song) {
    return inMix(SingingActivations.of(MelSpectrogram.of(song)), song.seconds());
  }

  /** Takes both as {@link #inMix(Pcm)} does, on one time line and at their levels in the song. */
  public static Singing inStem(Pcm vocals, Pcm song) {
    var heard = SingingActivations.of(MelSpectrogram.of(vocals));
    int frames = heard.voiced().length;
    float[] voice = Series.movingMean(power(vocals, frames), 1);
    float[] whole = Series.movingMean(power(song, frames), SONG_REACH);
    float[] voiced = new float[frames];
    float[] sung = new float[frames];
    for (int frame = 0; frame < frames; frame++) {
      double decibels = 10 * Math.log10(voice[frame] / (whole[frame] + SILENT_POWER));
      double level =
          Math.max(MOST_AGAINST, Math.min(MOST_FOR, LOG_ODDS_PER_DB * (decibels - FAINT_DB)));
      voiced[frame] = (float) (heard.voiced()[frame] + level) / 2;
      sung[frame] = (float) (heard.sung()[frame] + level) / 2;
    }
    return new Singing(PhraseDecoder.decode(sung, voiced, song.seconds()), Singing.Origin.STEM);
  }

  /** The mean power of each of the network's frames. */
  private static float[] power(Pcm mono, int frames) {
    float[] samples = new float[mono.sampleRate() / SingingActivations.FRAMES_PER_SECOND];
    float[] power = new float[frames];
    for (int frame = 0; frame < frames; frame++) {
      mono.read(0, (long) frame * samples.length, samples);
      for (float sample : samples) {
        power[frame] += sample * sample / samples.length;
      }
    }
    return power;
  }
}
