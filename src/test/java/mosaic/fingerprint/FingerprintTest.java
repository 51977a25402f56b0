package mosaic.fingerprint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.LongBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import mosaic.audio.Pcm;
import mosaic.demo.DemoSongs;
import mosaic.io.json.Json;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.testing.Copies;
import mosaic.testing.Signals;
import mosaic.testing.SyntheticSinger;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class FingerprintTest {
  @TempDir static Path folder;
  private static Path song;
  private static Pcm sound;
  private static Pcm other;
  private static Fingerprint whole;

  @TempDir Path cache;

  @BeforeAll
  static void makeSongs() throws IOException {
    song = Signals.writeWav(folder.resolve("song.wav"), Signals.song("Print", 120, "D").render());
    sound = Copies.low(song, "anull");
    whole = Fingerprint.of(sound);
    other =
        Copies.low(
            Signals.writeWav(folder.resolve("other.wav"), DemoSongs.all().get(3).render()),
            "atrim=10:50");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          opus | volume=-9dB,adelay=211:all=1             | -b:a 48k  | 0.211 | 44100
          m4a  | atrim=start=0.73,asetpts=N/SR/TB         | -ar 48000 | -0.73 | 44100
          mp3  | asetrate=44320,aresample=44100,bass=g=5  | -b:a 96k  | 0     | 44320
          flac | asetrate=43880,aresample=22050           | -ac 1     | 0     | 43880
          """)
  void aCopyIsLinedUpToTheMillisecond(
      String kind, String filter, String options, double delay, int rate) throws IOException {
    CopyAligner copy =
        copy(Copies.low(Copies.of(song, cache.resolve("copy." + kind), filter, options), "anull"));

    for (Optional<Alignment> found :
        List.of(copy.matchWhole(whole), copy.find(whole, new Span(12, 20)))) {
      for (double moment : new double[] {12, 20}) {
        assertThat(found.orElseThrow().inCopy(moment))
            .isCloseTo(delay + moment * 44100 / rate, within(0.001));
      }
    }
  }

  @Test
  void anEditHasTheBarsThatItKeptAndNoOthers() throws IOException {
    CopyAligner edit = copy(Copies.low(song, Copies.without(4.25, 14.25)));

    assertThat(edit.find(whole, new Span(16.25, 24.25)).orElseThrow().inCopy(16.25))
        .isCloseTo(6.25, within(0.001));
    assertThat(edit.find(whole, new Span(14.25, 14.75)).orElseThrow().inCopy(14.25))
        .as("one beat, just after the cut")
        .isCloseTo(4.25, within(0.001));
    assertThat(edit.find(whole, new Span(2.25, 10.25))).isEmpty();
    assertThat(edit.matchWhole(whole)).isEmpty();
    assertThat(copy(sound).matchWhole(Fingerprint.of(Copies.low(song, "atrim=end=20")))).isEmpty();
  }

  @Test
  void aMutedSecondAKaraokeVersionAndAnotherSongAreNotTheRecording() throws IOException {
    var span = new Span(10, 18);
    Fingerprint sung =
        Fingerprint.of(SyntheticSinger.over(sound, new SyntheticSinger.Part(1, 1, 0, -3), 0));

    assertThat(copy(Copies.low(song, "volume=0:enable='between(t,13,14.5)'")).find(whole, span))
        .isEmpty();
    assertThat(copy(sound).find(sung, span)).isEmpty();
    assertThat(
            copy(SyntheticSinger.over(sound, new SyntheticSinger.Part(1, 2, 0, -3), 0))
                .find(sung, span))
        .isEmpty();
    assertThat(copy(other).find(whole, span)).isEmpty();
  }

  @Test
  void aClipIsFoundInAnotherKeyUnderAnotherVoice() throws IOException {
    var index = new FingerprintIndex(cache);
    index.add(
        "song",
        Fingerprint.of(SyntheticSinger.over(sound, new SyntheticSinger.Part(1, 1, 0, 0), 0)));
    Pcm backing = Copies.low(song, "atrim=12:22,asetpts=N/SR/TB,rubberband=pitch=0.890899");
    Pcm cover = SyntheticSinger.over(backing, new SyntheticSinger.Part(2, 2, -2, 0), 0);
    FingerprintSearch search = FingerprintSearch.among(index, key -> true);

    for (List<Match> matches : List.of(search.find(cover), search.find(Fingerprint.of(cover)))) {
      assertThat(matches.get(0).transpose()).isEqualTo(-2);
      assertThat(matches.get(0).offset()).isCloseTo(12, within(0.05));
    }
    assertThat(search.find(other)).isEmpty();
    assertThat(FingerprintSearch.among(index, key -> false).find(cover)).isEmpty();
  }

  @Test
  void theIndexKeepsFewFilesAndFindsEverythingAfterARestart() throws IOException {
    var index = new FingerprintIndex(cache);
    var random = new Random(4);
    var prints = new ArrayList<Fingerprint>();
    for (int i = 0; i < 50; i++) {
      byte[] bits = new byte[(100 + random.nextInt(200)) * Fingerprint.FRAME_BYTES];
      random.nextBytes(bits);
      prints.add(Fingerprint.fromBytes(0, bits));
      index.add("recording " + i, prints.get(i));
    }
    Files.writeString(cache.resolve("fingerprints-1/damaged.segment"), "nonsense");
    var reopened = new FingerprintIndex(cache);

    assertThat(reopened.segments()).hasSizeLessThanOrEqualTo(6);
    for (int i = 0; i < prints.size(); i++) {
      assertThat(FingerprintSearch.forCopies(reopened).keysOf(prints.get(i).within(new Span(1, 4))))
          .containsExactly("recording " + i);
    }
  }

  @Test
  void ofManyPlacesWithOneWordTheRunOfThreeDecides() throws IOException {
    var random = new Random(5);
    long[] spectralBits = new long[3000];
    Arrays.setAll(
        spectralBits, i -> i % 3 == 0 ? SubFingerprints.wordBits() >>> 1 : random.nextLong());
    IndexSegment.write(cache.resolve("one"), Map.of("key", LongBuffer.wrap(spectralBits)));
    IndexSegment segment = IndexSegment.open(cache.resolve("one"));

    for (int place = 0; place < spectralBits.length; place += 3) {
      var found = new ArrayList<Integer>();
      segment.find(
          SubFingerprints.word(spectralBits[place]),
          IndexSegment.following(LongBuffer.wrap(spectralBits), place),
          found::add);
      assertThat(found).contains(place).hasSizeLessThanOrEqualTo(8);
    }
  }

  @Test
  void levelAndPolarityLeaveNoTrace() throws IOException {
    assertThat(
            Fingerprint.of(Copies.low(song, "atrim=5:15,aformat=flt,volume=-0.5:precision=float")))
        .isEqualTo(Fingerprint.of(Copies.low(song, "atrim=5:15,aformat=flt")));
  }

  @Test
  void aMetadataFileKeepsItsFingerprint() {
    var file =
        new FingerprintedMetadata(
            Signals.metadata(Signals.grid(120, 3, 0), "C"),
            Optional.of(whole.within(new Span(0, 1))));
    String text = new String(file.bytes(), UTF_8);

    assertThat(FingerprintedMetadata.read(Json.parse(text))).isEqualTo(file);
  }

  @Test
  void anAlignmentAndItsInverseGiveTheMetadataBack() {
    var random = new Random(6);
    SongMetadata metadata = DemoSongs.all().get(2).metadata();
    for (int i = 0; i < 50; i++) {
      var alignment = new Alignment(random.nextDouble(-4, 4), random.nextDouble(0.995, 1.005));
      SongMetadata back =
          alignment.inverse().apply(alignment.apply(metadata, 1), metadata.duration());
      var beat = new SongBeat(random.nextInt(200));
      assertThat(back.grid().secondsAt(beat))
          .isCloseTo(metadata.grid().secondsAt(beat), within(2e-6));
      assertThat(back.song().tuning()).isCloseTo(0, within(0.011));
    }
    assertThat(new Alignment(0, 1.005).apply(metadata, 1).song().tuning()).isEqualTo(-8.63);
  }

  private CopyAligner copy(Pcm pcm) {
    return new CopyAligner(Fingerprint.of(pcm).spectralBits(), () -> pcm);
  }
}
