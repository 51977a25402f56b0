package mosaic.assist.mashup;

import static java.util.Objects.requireNonNull;

import be.tarsos.dsp.util.PitchConverter;
import java.util.Arrays;
import mosaic.assist.recommend.ChordSymbols;
import mosaic.assist.recommend.SongOutline;
import mosaic.audio.Pcm;
import mosaic.audio.Samples;
import mosaic.audio.spectrum.PowerSpectrum;
import mosaic.music.Key;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;

/**
 * How well each beat of a voice goes with each chord, from 0 to 1. It goes by the chords of the
 * voice's own song and, given its vocals, as much again by the notes that are sung.
 */
final class VoiceFit {
  /** Where either song has no chord: about what chance gives. */
  private static final double UNKNOWN = 0.35;

  private static final int WINDOW_FRAMES = 8192;
  private static final double LOWEST_HERTZ = 100;
  private static final double HIGHEST_HERTZ = 1100;
  private static final int OCTAVE = 12;

  private final SongOutline song;

  /** By beat, the share of the voice on each step above the relative major's tonic; or empty. */
  private final float[][] notes;

  VoiceFit(SongOutline song) {
    this.song = song;
    this.notes = new float[0][];
  }

  VoiceFit(SongOutline song, SongMetadata metadata, Samples vocals) {
    this.song = song;
    this.notes = new float[song.startOf(song.bars())][];
    Arrays.setAll(
        notes, beat -> song.isSung(beat) ? sungNotes(metadata, vocals, beat) : new float[0]);
  }

  static VoiceFit of(String key, SongOutline song, MashupLibrary library) {
    return library
        .vocals(key)
        .map(vocals -> new VoiceFit(song, requireNonNull(library.song(key).metadata()), vocals))
        .orElseGet(() -> new VoiceFit(song));
  }

  SongOutline song() {
    return song;
  }

  /** Takes a chord as {@link ChordSymbols} has it. */
  double at(int beat, byte chord) {
    if (chord == ChordSymbols.NONE) {
      return UNKNOWN;
    }
    byte own = song.symbolAt(beat);
    double byChords =
        own == ChordSymbols.NONE
            ? UNKNOWN
            : (double) ChordSymbols.pointsAgainst(own)[chord] / ChordSymbols.SAME;
    if (beat >= notes.length || notes[beat].length == 0) {
      return byChords;
    }
    double byNotes = 0;
    for (int step : ChordSymbols.stepsOf(chord)) {
      byNotes += notes[beat][step];
    }
    return (byChords + byNotes) / 2;
  }

  private static float[] sungNotes(SongMetadata metadata, Samples vocals, int beat) {
    double seconds = metadata.grid().secondsAt(new SongBeat(beat + 0.5));
    Key key = metadata.zoneAt(seconds).key();
    float[] left = new float[WINDOW_FRAMES];
    vocals.read(0, Math.round(seconds * Pcm.MIX_RATE) - WINDOW_FRAMES / 2, left);
    var spectrum = new PowerSpectrum(Pcm.of(Pcm.MIX_RATE, left), WINDOW_FRAMES);
    float[] power = spectrum.bins(0);
    float[] steps = new float[OCTAVE];
    float total = 0;
    for (int bin = (int) (LOWEST_HERTZ / spectrum.hertzPerBin());
        key != null && bin * spectrum.hertzPerBin() < HIGHEST_HERTZ;
        bin++) {
      double note =
          PitchConverter.hertzToMidiCent(bin * spectrum.hertzPerBin())
              - metadata.song().tuning() / 100;
      steps[Math.floorMod(Math.round(note) - key.relativeMajor().index(), OCTAVE)] += power[bin];
      total += power[bin];
    }
    for (int step = 0; step < OCTAVE; step++) {
      steps[step] /= total;
    }
    return total > 0 ? steps : new float[0];
  }
}
