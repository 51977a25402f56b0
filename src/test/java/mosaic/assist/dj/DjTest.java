package mosaic.assist.dj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.engine.mix.Mix;
import mosaic.engine.mix.PlayableSong;
import mosaic.engine.mix.SongAudio;
import mosaic.fingerprint.Fingerprint;
import mosaic.music.BeatGrid;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.Part;
import mosaic.music.Phrase;
import mosaic.music.Singing;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.TempoMap;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.VoiceOverlap;
import mosaic.recipe.arrange.Transition;
import mosaic.testing.LeadSheets;
import mosaic.testing.Signals;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DjTest {
  /** Songs named by their tempos, which are a hit on every beat. One named 0 has no beats. */
  private static class Clicks implements DjLibrary {
    private final List<String> keys;
    private final Set<String> opened = new HashSet<>();
    private final Map<String, Pcm> heard = new HashMap<>();

    Clicks(DoubleStream tempos) {
      keys = tempos.mapToObj(Double::toString).toList();
    }

    @Override
    public List<String> keys() {
      return keys;
    }

    @Override
    public Optional<SongRef> song(String key) {
      opened.add(key);
      return Optional.of(LeadSheets.ref(key, metadata(key)));
    }

    @Override
    public Pcm sound(String key) {
      return heard.computeIfAbsent(
          key,
          name -> {
            float[] full = hits(key);
            float[] low =
                new float[(int) ((long) full.length * Fingerprint.SAMPLE_RATE / Pcm.MIX_RATE)];
            IntStream.range(0, low.length)
                .forEach(
                    i -> low[i] = full[(int) ((long) i * Pcm.MIX_RATE / Fingerprint.SAMPLE_RATE)]);
            return Pcm.of(Fingerprint.SAMPLE_RATE, low);
          });
    }

    static float[] hits(String key) {
      return Signals.hits(metadata(key).grid(), metadata(key).duration());
    }

    static SongMetadata metadata(String key) {
      double bpm = Double.parseDouble(key);
      return bpm == 0
          ? LeadSheets.pop(120, "C major").withGrid(BeatGrid.EMPTY)
          : LeadSheets.pop(bpm, Key.C_MAJOR.transposed((int) bpm).toString());
    }
  }

  @Test
  void thereAreAsManyWordsAsThePaperSays() {
    var words = new TreeSet<>(Set.of(ChromaWords.wordOf(new double[12])));
    for (int code = 0; code < 12 * 12 * 12 * 12; code++) {
      for (int letters = 1; letters <= 4; letters++) {
        double[] chroma = new double[12];
        for (int letter = 0, rest = code; letter < letters; letter++, rest /= 12) {
          chroma[rest % 12] = 10 - letter * 0.1;
        }
        double noise = 0.3 * letters;
        Arrays.setAll(chroma, note -> chroma[note] + noise);
        words.add(ChromaWords.wordOf(chroma));
      }
    }
    assertThat(words).hasSize(13_345).startsWith(0).endsWith(ChromaWords.VOCABULARY - 1);
  }

  @Test
  void aWordHasTheNotesThatMakeUp70PerCent() {
    float[] chord = new float[Fingerprint.SAMPLE_RATE];
    double[][] notes = {{261.63, 0.4}, {392, 0.3}, {329.63, 0.2}}; // 55%, 31% and 14% of the power
    for (double[] note : notes) {
      IntStream.range(0, chord.length)
          .forEach(
              i ->
                  chord[i] +=
                      (float) (note[1] * Math.sin(2 * Math.PI * note[0] * i / chord.length)));
    }
    int cg = ChromaWords.wordOf(new double[] {2, 0, 0, 0, 0, 0, 0, 1.5, 0, 0, 0, 0});
    assertThat(ChromaWords.in(Pcm.of(Fingerprint.SAMPLE_RATE, chord))[5]).isEqualTo(cg);
  }

  @Test
  void plantedTopicsAreFoundAgain() {
    var random = new Random(1);
    List<int[]> documents =
        IntStream.range(0, 90)
            .mapToObj(i -> random.ints(100, 10 * (i % 3), 10 * (i % 3) + 10).toArray())
            .toList();
    Lda topics = Lda.learn(documents, 6, 1);
    double[] first = topics.mixOf(documents.get(0));
    double[] half =
        topics.mixOf(
            IntStream.concat(IntStream.of(documents.get(0)), IntStream.of(documents.get(1)))
                .toArray());
    // Mixes with nothing in common are 2 apart, and those with half in common 1.
    assertThat(Lda.similarity(first, topics.mixOf(documents.get(1))))
        .isCloseTo(1 / 3.0, within(0.02));
    assertThat(Lda.similarity(first, half)).isCloseTo(1 / 2.0, within(0.03));
    assertThat(Lda.similarity(first, topics.mixOf(documents.get(3)))).isGreaterThan(0.6);
    assertThat(Lda.digamma(1)).isCloseTo(-0.5772156649, within(1e-8));
  }

  @Test
  void theIntervalsAreThoseOfTheHits() {
    double[] intervals =
        new DjFeatures(new Clicks(DoubleStream.empty()).sound("100")).intervalsAt(10);
    assertThat(DoubleStream.of(intervals).boxed())
        .hasSize(8)
        .allMatch(seconds -> Math.abs(seconds - 0.6) < 0.021);
  }

  @Test
  void noSongComesAgainUntilAllHaveBeenPlayedAndNoneTwiceInARow() {
    List<SetEntry> turns = turns(new Clicks(DoubleStream.of(0, 62, 118, 124, 170)), 15);
    List<String> keys = turns.stream().map(entry -> entry.song().key()).toList();
    assertThat(keys.subList(0, 5)).doesNotHaveDuplicates();
    for (int i = 1; i < turns.size(); i++) {
      SetEntry entry = turns.get(i);
      assertThat(keys.get(i)).isNotEqualTo(keys.get(i - 1));
      assertThat(entry.transition().kind() == Transition.Kind.FADE)
          .isEqualTo(keys.subList(i - 1, i + 1).contains("0.0"));
      assertThat(entry.entry()).isIn(0, 4, 12);
      assertThat(entry.exit()).isIn(20, 28, 36);
    }
    assertThat(new DjRecipeBuilder(turns).recipe("").validated().tracks())
        .allSatisfy(
            track ->
                assertThat(track.blocks())
                    .allMatch(one -> track.blocks().stream().filter(one::overlaps).count() == 1));
  }

  @Test
  void aLargeLibraryIsHardlyLookedAt() {
    var djLibrary = new Clicks(IntStream.range(0, 10_000).mapToDouble(i -> 110 + i / 100.0));
    assertThat(turns(djLibrary, 4))
        .extracting(entry -> entry.transition().kind())
        .containsOnlyOnce(Transition.Kind.FADE);
    assertThat(djLibrary.opened).hasSizeLessThan(30);
  }

  @Test
  void aBlendHasOneHitOnEachBeatAndEachSongSettlesInItsOwnTempoAndKey() {
    DjRecipeBuilder builder = new DjRecipeBuilder(turns(new Clicks(DoubleStream.of(116, 127)), 2));
    Recipe recipe = builder.recipe("");
    TempoMap tempo = recipe.master().tempo();
    MasterBeat join = builder.joinOf(1);
    var mix =
        new Mix(
            recipe,
            block -> {
              float[] hits = Clicks.hits(recipe.songOf(block).title());
              return Optional.of(
                  new PlayableSong(
                      SongAudio.of(Pcm.of(Pcm.MIX_RATE, hits, hits)),
                      recipe.songOf(block).metadata()));
            });
    double start = tempo.secondsAt(join.plus(-20.5));
    float[] sound = new float[(int) ((tempo.secondsAt(join.plus(20.5)) - start) * Pcm.MIX_RATE)];
    mix.from(Math.round(start * Pcm.MIX_RATE)).read(sound, new float[sound.length], sound.length);

    assertThat(recipe.blocks()).hasSize(4);
    for (int beat = -20; beat <= 20; beat++) {
      double time = tempo.secondsAt(join.plus(beat)) - start;
      double hit = Signals.peak(Signals.between(sound, time - 0.002, time + 0.005));
      assertThat(Signals.peak(Signals.between(sound, time - 0.2, time - 0.005)))
          .as("before beat %s", beat)
          .isLessThan(hit / 5);
      assertThat(Signals.peak(Signals.between(sound, time + 0.02, time + 0.2)))
          .as("after beat %s", beat)
          .isLessThan(hit / 5);
    }
    for (Block body : recipe.blocks().filter(it -> it.sound().part() == Part.WHOLE).toList()) {
      assertThat(body.shiftIn(recipe.songOf(body).metadata().mainZone(), recipe.master())).isZero();
      assertThat(tempo.bpmAt(body.at().plus(body.beats() / 2)))
          .isEqualTo(Double.parseDouble(recipe.songOf(body).title()));
    }
  }

  @Test
  void aFixedOrderIsKeptAroundRequestsAndBans() {
    var dj = new AutoDj(new Clicks(DoubleStream.of(118, 120, 122, 124)), key -> false, 1);
    dj.keepOrder(List.of("122.0", "124.0", "118.0", "120.0"));
    var set = new DjSet(dj, Optional.of("124.0"), 0.5);
    set.pin(0, Optional.of("122.0"));
    set.advance(set.window().origin());
    assertThat(set.window().next().song().key()).isEqualTo("118.0");
    set.ban(set.window().origin());
    set.advance(set.window().origin());
    set.advance(set.window().origin());
    assertThat(set.soFar().trackList().lines().map(line -> line.substring(9, 12)))
        .containsExactly("124", "122", "120", "122", "124");
  }

  @Test
  void aListenerSkipsPinsAndBans() {
    var set =
        new DjSet(
            new AutoDj(new Clicks(DoubleStream.of(118, 120, 122, 124)), key -> false, 1),
            Optional.of("120.0"),
            0.5);
    set.pin(0, Optional.of("124.0"));
    set.weigh(0, 1);
    assertThat(set.window().next().song().key()).isEqualTo("124.0");
    set.ban(0);
    set.skip(10);
    assertThat(set.window().next().exit()).isEqualTo(8);
    assertThatThrownBy(() -> set.ban(20)).hasMessage("the next song is coming in already");
    for (int i = 0; i < 6; i++) {
      double origin = set.window().origin();
      set.advance(origin);
      set.advance(origin);
    }
    assertThat(set.soFar().trackList().lines())
        .hasSize(8)
        .startsWith("0:00:00  120.0")
        .noneMatch(line -> line.contains("124.0"));
    assertThat(set.soFar().trackList().lines().toList().get(1)).startsWith("0:00:16");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "D# minor | A major | D♯ minor meets A major, so one is shifted by 2 semitones while they"
            + " overlap",
        "C major | G major | C major meets G major, a neighbouring key",
        "C major | A minor | C major meets A minor, which has the same key signature",
        "E minor | E minor | both are in E minor where they meet",
        "E minor | | the key of one is unknown"
      })
  void theReasonNamesTheKeysThatMeet(String first, @Nullable String second, String reason) {
    assertThat(
            KeyMatch.between(Key.parse(first), second == null ? null : Key.parse(second))
                .description()
                .replace("E♭", "D♯"))
        .isEqualTo(reason);
  }

  @Test
  void soundsWithNothingInCommonAreNotAtAllAlike() {
    assertThat(Lda.overlap(new double[] {1, 0}, new double[] {0, 1})).isZero();
    assertThat(Lda.overlap(new double[] {1, 0}, new double[] {0.5, 0.5})).isEqualTo(0.5);
  }

  @Test
  void aLongSilenceIsNeverPlayed() {
    var library =
        new Clicks(DoubleStream.of(120, 122)) {
          @Override
          public Pcm sound(String key) {
            Pcm whole = super.sound(key);
            float[] samples = new float[(int) whole.frames()];
            whole.read(0, 0, samples);
            Arrays.fill(samples, 12 * whole.sampleRate(), 24 * whole.sampleRate(), 0);
            return Pcm.of(whole.sampleRate(), samples);
          }
        };
    Recipe recipe = new DjRecipeBuilder(turns(library, 4)).recipe("");
    assertThat(recipe.blocks().filter(it -> it.sound().part() == Part.WHOLE))
        .hasSize(4)
        .allMatch(it -> it.spanIn(recipe.songOf(it).metadata().grid()).start() > 23);
  }

  @ParameterizedTest
  @CsvSource({"1, false", "2, false", "1, true"})
  void twoSingersNeverMeetAndNoLineIsCutShort(long seed, boolean hasStems) {
    var library =
        new Clicks(DoubleStream.of(61, 118, 124, 170)) {
          @Override
          public Optional<SongRef> song(String key) {
            return Optional.of(LeadSheets.ref(key, sung(metadata(key), seed + key.hashCode())));
          }
        };
    Recipe recipe =
        new DjRecipeBuilder(turns(new AutoDj(library, key -> hasStems, 1), 8))
            .recipe("")
            .validated();
    assertThat(VoiceOverlap.in(recipe)).isEmpty();
    assertThat(recipe.blocks().anyMatch(it -> it.sound().stem() != null)).isEqualTo(hasStems);
    List<Block> voices = recipe.blocks().filter(it -> it.sound().hasVoice()).toList();
    for (Block block : voices) {
      SongMetadata song = recipe.songOf(block).metadata();
      Span played = block.spanIn(song.grid());
      double perBeat = played.seconds() / block.beats();
      boolean goesOn =
          voices.stream()
              .anyMatch(it -> it.song().equals(block.song()) && it.at().equals(block.end()));
      var leaving = new Span(played.end() - perBeat * block.fades().fadeOut() - 0.01, played.end());
      assertThat(goesOn || song.singing().shareOf(leaving) == 0).as(block.id()).isTrue();
    }
  }

  /** Lines of 5 to 11 beats, with breaths of 2 to 4, that take no notice of the bars. */
  private static SongMetadata sung(SongMetadata song, long seed) {
    var random = new Random(seed);
    var lines = new ArrayList<Phrase>();
    double beat = 60 / song.grid().bpm();
    for (double at = 6 * beat; at < song.duration() - 16 * beat; ) {
      double end = at + beat * random.nextDouble(5, 11);
      lines.add(new Phrase(at, end));
      at = end + beat * random.nextDouble(2, 4);
    }
    return song.withSinging(new Singing(lines, Singing.Origin.PERSON));
  }

  private static List<SetEntry> turns(DjLibrary library, int count) {
    return turns(new AutoDj(library, key -> false, 1), count);
  }

  private static List<SetEntry> turns(AutoDj dj, int count) {
    var turns = new ArrayList<>(List.of(dj.open(Optional.empty())));
    while (turns.size() < count) {
      turns.add(dj.follow(turns.get(turns.size() - 1), 0, 0.5, Optional.empty()));
      dj.played(turns.get(turns.size() - 1));
    }
    return turns;
  }
}
