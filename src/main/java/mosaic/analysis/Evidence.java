package mosaic.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import mosaic.analysis.harmony.ChordActivations;
import mosaic.analysis.harmony.ChordFinder;
import mosaic.analysis.harmony.KeyActivations;
import mosaic.analysis.rhythm.AttackAligner;
import mosaic.analysis.rhythm.BeatActivations;
import mosaic.analysis.rhythm.BeatHints;
import mosaic.analysis.rhythm.Onset;
import mosaic.analysis.sections.BarHarmony;
import mosaic.analysis.sections.SectionFinder;
import mosaic.analysis.signal.MelSpectrogram;
import mosaic.analysis.signal.PitchSpectrogram;
import mosaic.analysis.singing.SingingActivations;
import mosaic.analysis.singing.SingingFinder;
import mosaic.audio.Pcm;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.Chord;
import mosaic.music.ChordChange;
import mosaic.music.Key;
import mosaic.music.Section;
import mosaic.music.Singing;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Zone;
import org.jspecify.annotations.Nullable;

/**
 * The analyser's features for a song, kept so that a curator can see it, and so that parts of the
 * analysis can be done again on a corrected grid. Threads may share one.
 */
public final class Evidence {
  /** From C2 to B6: below is the kick drum, and above are only harmonics. */
  private static final int LOWEST_NOTE = 12;

  private static final int HIGHEST_NOTE = 72;
  private static final int FEWEST_BARS = 4;

  private final Pcm mono;
  private final MelSpectrogram mel;
  private final PitchSpectrogram pitches;
  private final ChordActivations chords;
  private final List<Onset> onsets;
  private @Nullable BeatActivations pulse;

  /** Takes one channel at {@link Analyzer#SAMPLE_RATE}. */
  public Evidence(Pcm mono) {
    this.mono = mono;
    this.mel = MelSpectrogram.of(mono);
    this.pitches = PitchSpectrogram.of(mono);
    this.chords = ChordActivations.of(pitches);
    this.onsets = Onset.in(mel, mono);
  }

  public double seconds() {
    return mono.seconds();
  }

  public List<Onset> onsets() {
    return onsets;
  }

  /** How many seconds later than another program's grid the hits start, if they are sharp. */
  public OptionalDouble offsetOf(BeatGrid grid) {
    return AttackAligner.offsetOf(grid, mono);
  }

  /** The strength of each pitch class from C, at {@link PitchSpectrogram#FRAMES_PER_SECOND}. */
  public float[][] notes() {
    return pitches.chroma(LOWEST_NOTE, HIGHEST_NOTE);
  }

  /** The chords that best fit a stretch, best first. */
  public List<Chord> candidates(Span span, int count) {
    return chords.likeliest(span, count);
  }

  /** The keys that best fit a stretch, best first. */
  public List<Key> keys(Span span, int count) {
    return KeyActivations.of(pitches, chords).likeliest(span, count);
  }

  public List<ChordChange> chordsOn(BeatGrid grid) {
    return ChordFinder.find(chords, grid);
  }

  /** The sections that a song's bars and keys lead to; none if it has hardly any bars. */
  public List<Section> sectionsOf(SongMetadata song) {
    double[] bars = song.grid().barEdges();
    if (bars.length <= FEWEST_BARS) {
      return List.of();
    }
    List<Zone> zones = Arrays.stream(bars).mapToObj(time -> song.zoneAt(time).at(time)).toList();
    var voice = SingingActivations.of(mel);
    Singing singing = SingingFinder.inMix(voice, seconds());
    return SectionFinder.find(
        mel, pitches, voice, singing, BarHarmony.between(bars, zones, chordsOn(song.grid())));
  }

  /**
   * Tracks the beat again over a stretch.
   *
   * @param held times that must be beats, in order; there is at least one
   * @param beatSeconds about how long a beat is, or nothing to leave that to the tracker
   */
  public List<Beat> track(Span span, double[] held, OptionalDouble beatSeconds) {
    return new BeatHints(held, beatSeconds).track(pulse(), mono, span);
  }

  /** The rhythm networks take longer than all the rest, and most corrections never need them. */
  private synchronized BeatActivations pulse() {
    if (pulse == null) {
      pulse = BeatActivations.of(mel, pitches);
    }
    return pulse;
  }
}
