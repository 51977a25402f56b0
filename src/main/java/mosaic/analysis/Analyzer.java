package mosaic.analysis;

import java.util.List;
import java.util.function.Supplier;
import mosaic.analysis.harmony.ChordActivations;
import mosaic.analysis.harmony.ChordFinder;
import mosaic.analysis.harmony.KeyActivations;
import mosaic.analysis.harmony.KeyFinder;
import mosaic.analysis.harmony.KeyFinder.KeyChange;
import mosaic.analysis.rhythm.BeatActivations;
import mosaic.analysis.rhythm.Rhythm;
import mosaic.analysis.sections.BarHarmony;
import mosaic.analysis.sections.SectionFinder;
import mosaic.analysis.signal.LoudnessCurve;
import mosaic.analysis.signal.MelSpectrogram;
import mosaic.analysis.signal.PitchSpectrogram;
import mosaic.analysis.singing.SingingActivations;
import mosaic.analysis.singing.SingingFinder;
import mosaic.audio.Pcm;
import mosaic.io.HeapLimit;
import mosaic.io.Progress;
import mosaic.io.json.UnknownFields;
import mosaic.music.BeatGrid;
import mosaic.music.ChordChange;
import mosaic.music.Section;
import mosaic.music.Singing;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Zone;

/** Works out a song's metadata from its sound, on the calling thread. Threads may share one. */
public final class Analyzer {
  /** The rate of the sound that is analysed. */
  public static final int SAMPLE_RATE = 22_050;

  /** Goes up whenever the same sound would get another result, so that caches are renewed. */
  public static final int VERSION = 5;

  /** The spectrograms, and what the networks make of them. */
  private static final long BYTES_PER_SECOND = 70_000;

  /** Less sound than this does not hold a bar and the start of the next. */
  private static final double SHORTEST_SECONDS = 3;

  /** With chords in less of its length, sound has no key; with no pulse either, it is not music. */
  private static final double LEAST_TONAL_SHARE = 0.05;

  /** The strength of the best grid that can be laid on speech stays under this. */
  private static final double LEAST_PULSE = 0.4;

  /**
   * Analyses one channel at {@link #SAMPLE_RATE}. Silence, speech and very short sounds get no
   * beats, keys, chords or sections.
   */
  public SongMetadata analyze(Pcm mono, Progress progress) {
    return analyze(mono, TagHints.NONE, progress);
  }

  public SongMetadata analyze(Pcm mono, TagHints hints, Progress progress) {
    if (mono.channels() != 1 || mono.sampleRate() != SAMPLE_RATE) {
      throw new IllegalArgumentException("the analyser takes mono sound at " + SAMPLE_RATE + " Hz");
    }
    return withRoomFor(mono, () -> analyzeNow(mono, hints, progress));
  }

  /** Does work on a sound once the heap has room for its analysis, or refuses if it never will. */
  public static <T> T withRoomFor(Pcm mono, Supplier<T> work) {
    return HeapLimit.using(
        (long) (mono.seconds() * BYTES_PER_SECOND),
        "analysing its " + Math.round(mono.seconds() / 60) + " minutes",
        work);
  }

  private static SongMetadata analyzeNow(Pcm mono, TagHints hints, Progress progress) {
    progress.report("Listening", 0);
    var loudness = new LoudnessCurve(mono);
    Span audible = loudness.audible().orElse(new Span(0, 0));
    if (audible.end() - audible.start() < SHORTEST_SECONDS) {
      return withoutMusic(mono, loudness);
    }
    var mel = MelSpectrogram.of(mono);
    var pitches = PitchSpectrogram.of(mono);

    progress.report("Finding chords", 0.35);
    var chords = ChordActivations.of(pitches);
    boolean tonal = chords.tonalShare(audible) >= LEAST_TONAL_SHARE;

    progress.report("Finding the singing", 0.45);
    var voice = SingingActivations.of(mel);
    Singing singing = SingingFinder.inMix(voice, mono.seconds());
    progress.report("Finding beats", 0.6);
    var rhythm =
        Rhythm.of(
            BeatActivations.of(mel, pitches), mel, mono, audible, hints.bpm(), chords::changesOn);
    if (rhythm.meters().isEmpty() || (!tonal && rhythm.strength() < LEAST_PULSE)) {
      return withoutMusic(mono, loudness).withSinging(singing);
    }
    double[] bars = rhythm.grid().barEdges();
    List<ChordChange> changes = ChordFinder.find(chords, rhythm.grid());

    progress.report("Finding the key", 0.9);
    List<KeyChange> keys =
        tonal
            ? KeyFinder.find(KeyActivations.of(pitches, chords), bars, changes, hints.key())
            : List.of();
    List<Zone> draft = ZoneBuilder.of(bars, rhythm.meters(), keys);

    progress.report("Finding sections", 0.95);
    List<Section> sections =
        SectionFinder.find(mel, pitches, voice, singing, BarHarmony.between(bars, draft, changes));
    List<Zone> zones =
        ZoneBuilder.of(bars, rhythm.meters(), ZoneBuilder.onSections(keys, bars, sections));
    SongInfo info = info(mono, loudness, tonal ? pitches.tuningCents() : 0);
    return new SongMetadata(info, zones, rhythm.grid(), changes, sections).withSinging(singing);
  }

  private static SongMetadata withoutMusic(Pcm mono, LoudnessCurve loudness) {
    return new SongMetadata(
            info(mono, loudness, 0), List.of(), BeatGrid.EMPTY, List.of(), List.of())
        .withSinging(new Singing(List.of(), Singing.Origin.MIX));
  }

  private static SongInfo info(Pcm mono, LoudnessCurve loudness, int tuningCents) {
    return new SongInfo(
        "",
        "",
        mono.seconds(),
        tuningCents,
        loudness.audible().orElse(null),
        loudness.fadeIn().orElse(null),
        loudness.fadeOut().orElse(null),
        UnknownFields.NONE);
  }
}
