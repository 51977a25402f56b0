package mosaic.assist.mashup;

import static java.util.Objects.requireNonNull;

import be.tarsos.dsp.pitch.FastYin;
import be.tarsos.dsp.util.PitchConverter;
import java.util.Arrays;
import mosaic.assist.recommend.ChordSymbols;
import mosaic.assist.recommend.SongOutline;
import mosaic.audio.Pcm;
import mosaic.audio.Samples;
import mosaic.music.Key;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;

/**
 * How well each beat of a voice goes with each chord, from 0 to 1. It goes by the chords of the
 * voice's own song and, given its vocals, mostly by the notes that are sung.
 */
final class VoiceFit {
  /** Where either song has no chord: about what chance gives. */
  private static final double UNKNOWN = 0.35;

  private static final double NOTES_WEIGHT = 0.75;
  private static final int WINDOW_FRAMES = 2048;
  private static final int WINDOWS_PER_BEAT = 4;
  private static final double LOWEST_HERTZ = 80;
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
    var detector = new FastYin(Pcm.MIX_RATE, WINDOW_FRAMES);
    Arrays.setAll(
        notes,
        beat -> song.isSung(beat) ? sungNotes(metadata, vocals, beat, detector) : new float[0]);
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
    return (1 - NOTES_WEIGHT) * byChords + NOTES_WEIGHT * byNotes;
  }

  private static float[] sungNotes(
      SongMetadata metadata, Samples vocals, int beat, FastYin detector) {
    float[] steps = new float[OCTAVE];
    float[] window = new float[WINDOW_FRAMES];
    for (int i = 0; i < WINDOWS_PER_BEAT; i++) {
      double seconds = metadata.grid().secondsAt(new SongBeat(beat + (i + 0.5) / WINDOWS_PER_BEAT));
      Key key = metadata.zoneAt(seconds).key();
      vocals.read(0, Math.round(seconds * Pcm.MIX_RATE) - WINDOW_FRAMES / 2, window);
      double hertz = detector.getPitch(window).getPitch();
      if (key != null && hertz >= LOWEST_HERTZ && hertz <= HIGHEST_HERTZ) {
        double note = PitchConverter.hertzToMidiCent(hertz) - metadata.song().tuning() / 100;
        steps[Math.floorMod(Math.round(note) - key.relativeMajor().index(), OCTAVE)] +=
            1f / WINDOWS_PER_BEAT;
      } else {
        // A rest or a spoken sound favours no chord.
        for (int step = 0; step < OCTAVE; step++) {
          steps[step] += 1f / (OCTAVE * WINDOWS_PER_BEAT);
        }
      }
    }
    return steps;
  }
}
