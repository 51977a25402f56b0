package mosaic.folder;

import java.nio.file.Path;
import java.util.OptionalDouble;
import mosaic.audio.AudioFile;
import mosaic.audio.Pcm;
import mosaic.audio.spectrum.Fft;
import mosaic.io.BadInputException;
import mosaic.io.SystemFailureException;
import mosaic.io.json.Json;

/** Decides by sound whether a file is a stem of a song, and where it starts. Results are cached. */
public final class StemMatcher {
  /** Spleeter stops here unless it is told otherwise. */
  private static final double SPLEETER_SECONDS = 600;

  /** Lengths differ by this much through a codec's padding. */
  static final double PADDING_SECONDS = 0.2;

  /** 35 dB under the song: what a separator writes for an instrument that is not there. */
  private static final double ALMOST_SILENT = 3e-4;

  /**
   * A faint or narrow stem gives the phase transform too little. It still counts if it has the
   * song's length, and the song holds it at this gain or more; unrelated sound gives about 0.
   */
  private static final double LEAST_GAIN = 0.5;

  /** A voice has next to nothing below this pitch, where a band has its kick drum and bass. */
  private static final double LOWEST_VOICE_HERTZ = 75;

  private static final double MOST_BELOW_VOICE = 0.01;
  private static final int BLOCK_FRAMES = 4096;

  private final SongReader reader;

  /**
   * What two files' sounds have in common.
   *
   * @param offset the stem's start in the song, in seconds, if its waveform is found there
   * @param energy the stem's, as a share of the song's
   * @param gain of the stem in the song, by least squares with no offset
   */
  private record Comparison(
      OptionalDouble offset, boolean sameLength, double energy, double gain) {}

  public StemMatcher(SongReader reader) {
    this.reader = reader;
  }

  /** Whether a file holds a stem of a song's file. It does not if either cannot be read. */
  public boolean confirms(Path song, StemFile stem) {
    try {
      require(reader.openKnown(song).file(), stem);
      return true;
    } catch (SystemFailureException e) {
      throw e;
    } catch (BadInputException e) {
      return false;
    }
  }

  /** Opens a stem, or refuses it with the reason why it is not one of this song. */
  public AudioFile require(AudioFile song, StemFile stem) {
    AudioFile file = reader.openKnown(stem.path(), stem.stream()).file();
    if (stem.isStream()) {
      return file;
    }
    Comparison found = compare(song, file);
    boolean fitsInPlace = found.gain > LEAST_GAIN || found.energy < ALMOST_SILENT;
    if (found.offset.isEmpty() && !(found.sameLength && fitsInPlace)) {
      throw new BadInputException(
          "its sound is not in "
              + song.title()
              + "; a stem must come from the same recording, at the same speed");
    }
    // In dance music, "Song (Vocal)" is the whole mix.
    if (!stem.asIs() && stem.label().isVoice() && found.energy > 0.7 && !mayBeVoice(file)) {
      throw new BadInputException("it holds more than a voice");
    }
    return file;
  }

  /** A confirmed stem's offset in its song, in frames at the rate of the mix. */
  long delay(AudioFile song, AudioFile stem) {
    return reader.cached(
        song.audioHash() + "-" + stem.audioHash(),
        () -> {
          OptionalDouble rough = compare(song, stem).offset;
          long delay =
              rough.isEmpty()
                  ? 0
                  : StemAligner.exact(reader.sound(song), reader.sound(stem), rough.getAsDouble());
          return Json.object().put("delay", delay);
        },
        it -> it.get("delay").integer(Integer.MIN_VALUE, Integer.MAX_VALUE));
  }

  /** False for sound with a bass or a kick drum, such as a pop song whose title is "Acapella". */
  boolean mayBeVoice(AudioFile file) {
    double share =
        reader.cached(
            file.audioHash() + "-below-voice",
            () -> Json.object().put("share", shareBelowVoice(reader.lowSound(file))),
            it -> it.get("share").number(0, 1));
    return share < MOST_BELOW_VOICE;
  }

  private Comparison compare(AudioFile song, AudioFile stem) {
    return reader.cached(
        song.audioHash() + "-" + stem.audioHash() + "-comparison",
        () -> {
          Pcm whole = reader.lowSound(song);
          Pcm part = reader.lowSound(stem);
          double ofSong = product(whole, whole) + Float.MIN_NORMAL;
          double ofStem = product(part, part) + Float.MIN_NORMAL;
          double expected = Math.min(whole.seconds(), SPLEETER_SECONDS);
          double difference =
              Math.min(
                  Math.abs(part.seconds() - whole.seconds()), Math.abs(part.seconds() - expected));
          var json =
              Json.object()
                  .put("sameLength", difference < PADDING_SECONDS)
                  .put("energy", ofStem / ofSong)
                  .put("gain", product(whole, part) / ofStem);
          StemAligner.rough(whole, part).ifPresent(offset -> json.put("offset", offset));
          return json;
        },
        it ->
            new Comparison(
                it.get("offset")
                    .or(
                        OptionalDouble.empty(),
                        field ->
                            OptionalDouble.of(field.number(-Double.MAX_VALUE, Double.MAX_VALUE))),
                it.get("sameLength").bool(),
                it.get("energy").number(0, Double.MAX_VALUE),
                it.get("gain").number(-Double.MAX_VALUE, Double.MAX_VALUE)));
  }

  private static double product(Pcm first, Pcm second) {
    float[] a = new float[BLOCK_FRAMES];
    float[] b = new float[BLOCK_FRAMES];
    double sum = 0;
    for (long start = 0; start < second.frames(); start += BLOCK_FRAMES) {
      first.read(0, start, a);
      second.read(0, start, b);
      for (int i = 0; i < BLOCK_FRAMES; i++) {
        sum += (double) a[i] * b[i];
      }
    }
    return sum;
  }

  /** Leaves out the two lowest bins, which hold any constant offset. */
  private static double shareBelowVoice(Pcm mono) {
    var fft = new Fft(BLOCK_FRAMES);
    double lowestBin = LOWEST_VOICE_HERTZ * BLOCK_FRAMES / mono.sampleRate();
    double below = 0;
    double all = Double.MIN_NORMAL;
    for (long start = 0; start < mono.frames(); start += BLOCK_FRAMES) {
      float[] re = new float[BLOCK_FRAMES];
      float[] im = new float[BLOCK_FRAMES];
      mono.read(0, start, re);
      fft.forward(re, im);
      for (int bin = 2; bin < BLOCK_FRAMES / 2; bin++) {
        double power = (double) re[bin] * re[bin] + (double) im[bin] * im[bin];
        all += power;
        below += bin < lowestBin ? power : 0;
      }
    }
    return below / all;
  }
}
