package mosaic.analysis;

import static mosaic.analysis.Analyses.at;
import static mosaic.analysis.Analyses.nearestBeat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mosaic.audio.AudioFormat;
import mosaic.audio.Codecs;
import mosaic.audio.Pcm;
import mosaic.audio.StereoSource;
import mosaic.audio.Tags;
import mosaic.demo.DemoScore;
import mosaic.demo.DemoSongs;
import mosaic.io.Progress;
import mosaic.music.Beat;
import mosaic.music.Chord;
import mosaic.music.Section;
import mosaic.music.SectionRole;
import mosaic.music.SongMetadata;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Analyses whole files of the demo songs, which no network was trained on. */
@Tag("slow")
class DemoAccuracyTest {
  private static final Codecs CODECS = new Codecs();
  private static final double LEAST_SHARE_OF_CHORDS = 0.9;
  private static final double LEAST_SHARE_OF_SECTIONS = 0.7;

  /** Looks just after a beat, where its chord and section are in force for certain. */
  private static final double SETTLED_SECONDS = 0.1;

  @TempDir Path folder;

  @AfterAll
  static void stopCodecs() {
    CODECS.close();
  }

  static Stream<Named<DemoScore>> songs() {
    return DemoSongs.all().stream().map(song -> Named.of(DemoSongs.stemOf(song), song));
  }

  @ParameterizedTest
  @MethodSource("songs")
  void theAnalysisAgreesWithTheScore(DemoScore song) throws IOException {
    SongMetadata truth = song.metadata();

    SongMetadata heard = hear(song.render(), AudioFormat.WAV);

    assertSameGrid(heard, truth, Analyses.TIGHT_SECONDS);
    assertThat(heard.mainZone().meter()).isEqualTo(truth.mainZone().meter());
    assertThat(heard.zones())
        .zipSatisfy(
            truth.zones(),
            (found, written) -> {
              assertThat(found.key()).isEqualTo(written.key());
              assertThat(found.time()).isCloseTo(written.time(), within(SETTLED_SECONDS));
            });
    assertThat(shareOfSameChords(heard, truth)).isGreaterThan(LEAST_SHARE_OF_CHORDS);
    assertThat(share(truth.sections(), part -> startsAt(heard, part.time())))
        .isGreaterThan(LEAST_SHARE_OF_SECTIONS);
    assertThat(share(truth.grid().beats(), beat -> inChorus(heard, beat) == inChorus(truth, beat)))
        .isGreaterThan(LEAST_SHARE_OF_SECTIONS);
  }

  @Test
  void theCodecAndItsSampleRateMakeNoDifference() throws IOException {
    Pcm sound = DemoSongs.all().get(0).render();
    SongMetadata lossless = hear(sound, AudioFormat.WAV);

    for (AudioFormat format : List.of(AudioFormat.MP3, AudioFormat.OPUS)) {
      SongMetadata lossy = hear(sound, format);

      assertSameGrid(lossy, lossless, 0.002);
      assertThat(lossy.mainZone().key()).isEqualTo(lossless.mainZone().key());
      assertThat(shareOfSameChords(lossy, lossless)).isGreaterThan(0.98);
      assertThat(lossy.sections().stream().map(Section::label))
          .isEqualTo(lossless.sections().stream().map(Section::label).toList());
    }
  }

  private SongMetadata hear(Pcm sound, AudioFormat format) throws IOException {
    Path file = folder.resolve("song." + format.extension());
    Path decoded = Files.createTempFile(folder, "decoded", ".pcm");
    CODECS.save(StereoSource.of(sound, 0), sound.frames(), Tags.NONE, file, format, Progress.NONE);
    CODECS.decode(CODECS.probe(file, ""), decoded, Analyzer.SAMPLE_RATE, 1);
    return new Analyzer().analyze(Pcm.map(decoded, Analyzer.SAMPLE_RATE, 1), Progress.NONE);
  }

  private static void assertSameGrid(SongMetadata heard, SongMetadata truth, double seconds) {
    assertThat(heard.grid().bpm())
        .isCloseTo(truth.grid().bpm(), withinPercentage(Analyses.EXACT_PERCENT));
    for (Beat beat : truth.grid().beats()) {
      if (beat.time() < heard.song().valid().end() - SETTLED_SECONDS) {
        assertThat(nearestBeat(heard, beat.time()).time()).isCloseTo(beat.time(), within(seconds));
        assertThat(nearestBeat(heard, beat.time()).place()).isEqualTo(beat.place());
      }
    }
  }

  private static double shareOfSameChords(SongMetadata heard, SongMetadata truth) {
    return share(truth.grid().beats(), beat -> triadOn(heard, beat).equals(triadOn(truth, beat)));
  }

  private static String triadOn(SongMetadata song, Beat beat) {
    Chord chord = at(song.chords(), beat.time() + SETTLED_SECONDS).chord();
    return chord.root() + (chord.quality().isMinor() ? "m" : "");
  }

  private static boolean inChorus(SongMetadata song, Beat beat) {
    return at(song.sections(), beat.time() + SETTLED_SECONDS).role() == SectionRole.CHORUS;
  }

  private static boolean startsAt(SongMetadata song, double seconds) {
    return song.sections().stream().anyMatch(s -> Math.abs(s.time() - seconds) < SETTLED_SECONDS);
  }

  private static <T> double share(List<T> items, Predicate<T> test) {
    return (double) items.stream().filter(test).count() / items.size();
  }
}
