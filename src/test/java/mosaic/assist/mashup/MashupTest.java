package mosaic.assist.mashup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import mosaic.assist.mashup.MashupPlan.MashupSection;
import mosaic.assist.recommend.SongOutline;
import mosaic.audio.Pcm;
import mosaic.audio.Samples;
import mosaic.io.json.UnknownFields;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.Phrase;
import mosaic.music.SectionRole;
import mosaic.music.Singing;
import mosaic.music.SongBeat;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Stem;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.testing.LeadSheets;
import mosaic.testing.Signals;
import org.junit.jupiter.api.Test;

/** On lead sheets, whose lines start a beat before every other bar line and rest for two beats. */
class MashupTest {
  private static final String VERSE = "verse vi IV I V vi IV I V";
  private static final String CHORUS = "chorus I V vi IV I V vi IV";

  private final Map<String, SongMetadata> songs =
      new TreeMap<>(Map.of("voice", sung(LeadSheets.pop(120, "G major"))));
  private final Map<String, Samples> stems = new HashMap<>();
  private final Map<String, Pcm> sounds = new HashMap<>();
  private final MashupLibrary library =
      new MashupLibrary() {
        @Override
        public Map<String, SongOutline> outlines() {
          var outlines = new TreeMap<String, SongOutline>();
          songs.forEach((key, song) -> outlines.put(key, new SongOutline(song)));
          return outlines;
        }

        @Override
        public SongRef song(String key) {
          return LeadSheets.ref(key, songs.get(key));
        }

        @Override
        public Pcm lowSound(String key) {
          return sounds.getOrDefault(key, Pcm.of(6400, new float[1]));
        }

        @Override
        public Optional<Samples> vocals(String key) {
          return Optional.ofNullable(stems.get(key));
        }

        @Override
        public double loudness(String key, Stem stem, List<Span> stretches) {
          return stem == Stem.VOCALS ? -20 : -15;
        }
      };

  @Test
  void anyTwoSongsMakeAWholeMashupThatCutsNoLine() {
    for (int seed = 0; seed < 60; seed++) {
      var random = new Random(seed);
      double bpm = 60 + 120 * random.nextDouble();
      double ratio =
          (0.83 + 0.38 * random.nextDouble()) * List.of(1.0, 1.0, 0.5, 2.0).get(random.nextInt(4));
      SongMetadata voice = sung(LeadSheets.pop(bpm, "G major"));
      songs.put("voice", voice);
      songs.put(
          "band",
          sung(LeadSheets.pop(bpm * ratio, Key.C_MAJOR.transposed(random.nextInt(12)).toString())));

      MashupPlan plan = new MashupArranger(library, "voice", "band", seed).plan(null);
      Recipe recipe = MashupRecipeBuilder.recipeOf(plan, library);

      assertThat(recipe.seconds()).as("seed %s", seed).isBetween(120.0, 240.0);
      assertThat(recipe.master().tempo().bpm() / bpm).isBetween(1 / 1.12, 1.12);
      assertThat(Math.abs(recipe.master().shiftFor(voice.mainZone()))).isLessThanOrEqualTo(2);
      MasterBeat end = MasterBeat.ZERO;
      for (Block block : recipe.tracks().get(1).blocks()) {
        assertThat(block.at()).as("seed %s: the band has no gap", seed).isEqualTo(end);
        assertThat(block.sound().stem()).isEqualTo(Stem.INSTRUMENTAL);
        end = block.end();
      }
      end = MasterBeat.ZERO;
      for (Block block : recipe.tracks().get(0).blocks()) {
        assertThat(block.at().beatsSince(end))
            .as("seed %s: one voice at a time", seed)
            .isGreaterThan(-1e-6);
        double lead = block.at().value() - voice.grid().bars().beatAt(block.from()).value();
        assertThat(Math.IEEEremainder(lead, 4)).as("downbeats meet").isCloseTo(0, within(1e-6));
        Span played = block.spanIn(voice.grid());
        assertThat(voice.phrases())
            .as("seed %s", seed)
            .noneMatch(
                line -> line.span().contains(played.start()) || line.span().contains(played.end()));
        end = block.end();
      }
    }
  }

  @Test
  void versesGoOverVersesAndChorusesOverChoruses() {
    // The band's chorus has the chords of the voice's verse.
    songs.put(
        "band",
        LeadSheets.of(
            120,
            "G major",
            "intro I I I I",
            "verse vi IV I V vi IV I I",
            "chorus I V vi IV I V vi V",
            "chorus vi IV I V vi IV I V"));

    MashupPlan plan = new MashupArranger(library, "voice", "band", 1).plan(null);

    assertThat(plan.sections().get(0).role()).isEqualTo(SectionRole.INTRO);
    assertThat(plan.sections()).last().extracting(MashupSection::role).isEqualTo(SectionRole.OUTRO);
    assertThat(firstBars(plan, SectionRole.VERSE)).containsOnly(4);
    assertThat(firstBars(plan, SectionRole.CHORUS)).containsOnly(12);
  }

  @Test
  void theVoiceIsSetADecibelAboveTheBand() {
    songs.put(
        "band",
        LeadSheets.pop(120, "G major").withSinging(new Singing(List.of(), Singing.Origin.MIX)));

    Recipe recipe =
        MashupRecipeBuilder.recipeOf(
            new MashupArranger(library, "voice", "band", 1).sample(), library);

    Block band = recipe.tracks().get(1).blocks().get(1);
    assertThat((-20 + recipe.tracks().get(0).blocks().get(0).gain()) - (-15 + band.gain()))
        .isEqualTo(1);
    assertThat(band.sound().stem()).as("an instrumental plays as it is").isNull();
  }

  @Test
  void oddBarsAndFadesOfTheBackingAreSteppedOver() {
    SongMetadata band = LeadSheets.of(120, "G major", VERSE, CHORUS, VERSE, CHORUS);
    var beats = new ArrayList<Beat>();
    for (Beat beat : band.grid().beats()) {
      int place = beats.size() < 10 ? beats.size() : beats.size() + 2;
      beats.add(new Beat(beat.time(), place % 4 + 1, 1));
    }
    SongInfo fading =
        new SongInfo(
            "",
            "",
            band.duration(),
            0,
            null,
            null,
            new Span(55.5, band.duration()),
            UnknownFields.NONE);
    songs.put("band", band.withGrid(new BeatGrid(beats)).withSong(fading));

    MashupPlan plan = new MashupArranger(library, "voice", "band", 1).plan(null);

    assertThat(plan.sections())
        .flatMap(MashupSection::backingBars)
        .doesNotContain(2, 28, 29, 30, 31)
        .contains(3);
  }

  @Test
  void backingsAreRankedByChordsTempoAndMeter() {
    songs.put("same", LeadSheets.pop(122, "A major"));
    songs.put("slower", LeadSheets.pop(102, "A major"));
    songs.put(
        "clashing",
        LeadSheets.of(122, "A major", "verse V V ii iii V V ii ii", "chorus ii IV V V ii IV V V"));
    songs.put("too fast", LeadSheets.pop(160, "G major"));
    SongMetadata waltz = LeadSheets.pop(120, "G major");
    List<Beat> beats = waltz.grid().beats();
    songs.put(
        "waltz",
        waltz.withGrid(
            new BeatGrid(
                IntStream.range(0, beats.size())
                    .mapToObj(i -> new Beat(beats.get(i).time(), i % 3 + 1, 1))
                    .toList())));

    List<MashupPair> pairs = new PairRanker(library).rank("voice", null);

    assertThat(pairs).map(MashupPair::backing).containsExactly("same", "slower", "clashing");
    assertThat(pairs.get(0).reason())
        .isEqualTo("Harmony 100%, tempos 2% apart, the band moves 2 semitones down");
    assertThat(new PairRanker(library).rank(null, "same"))
        .map(MashupPair::voice)
        .containsExactly("voice");
    assertThat(new PairRanker(library).rank(null, null).get(0)).isEqualTo(pairs.get(0));
    assertThatThrownBy(() -> new MashupArranger(library, "same", "voice", 1).plan(null))
        .hasMessage("same has no singing");
  }

  @Test
  void theSungNotesDecideWhereTheChordsCannot() {
    songs.put("voice", songs.get("voice").withChords(List.of()));
    songs.put("on IV", LeadSheets.of(120, "G major", "verse IV IV IV IV"));
    songs.put("on V", LeadSheets.of(120, "G major", "verse V V V V"));
    float[] heldA = Signals.tone(440, 81, 0.3);
    stems.put("voice", Pcm.of(Pcm.MIX_RATE, heldA, heldA));

    assertThat(new PairRanker(library).rank("voice", null))
        .map(MashupPair::backing)
        .containsExactly("on V", "on IV");
  }

  @Test
  void aSwungBandRanksUnderAStraightOneForAStraightVoice() {
    for (var feel : Map.of("voice", 0.5, "a swung", 2 / 3.0, "b straight", 0.5).entrySet()) {
      songs.putIfAbsent(feel.getKey(), LeadSheets.pop(120, "G major"));
      float[] clicks = new float[81 * 6400];
      for (int beat = 1; beat < 160; beat++) {
        clicks[(int) ((beat + feel.getValue()) * 3200)] = 1;
      }
      sounds.put(feel.getKey(), Pcm.of(6400, clicks));
    }

    List<MashupPair> pairs = new PairRanker(library).rank("voice", null);

    assertThat(pairs).map(MashupPair::backing).containsExactly("b straight", "a swung");
    assertThat(pairs.get(1).reason()).contains("swings");
  }

  @Test
  void oneSectionIsRolledAgainAndAGuestSingsTheVerses() {
    songs.put("band", LeadSheets.pop(120, "G major"));
    songs.put("guest", sung(LeadSheets.pop(124, "A major")));
    var arranger = new MashupArranger(library, "voice", "band", 2);
    MashupPlan plan = arranger.plan("guest");

    MashupPlan rolled = arranger.rolledAgain(plan, Set.of(1));

    assertThat(
            IntStream.range(0, plan.sections().size())
                .filter(i -> !rolled.sections().get(i).equals(plan.sections().get(i))))
        .containsExactly(1);
    assertThat(plan.sections())
        .filteredOn(it -> it.vocals() != null)
        .map(it -> it.role() + " " + it.vocals().song())
        .containsOnly("verse guest", "chorus voice");
  }

  private static List<Integer> firstBars(MashupPlan plan, SectionRole role) {
    return plan.sections().stream()
        .filter(it -> it.role() == role)
        .map(it -> it.backingBars().get(0))
        .toList();
  }

  private static SongMetadata sung(SongMetadata song) {
    BeatGrid grid = song.grid();
    List<Phrase> lines =
        IntStream.iterate(16, beat -> beat < 144, beat -> beat + 8)
            .mapToObj(
                beat ->
                    new Phrase(
                        grid.secondsAt(new SongBeat(beat - 1)),
                        grid.secondsAt(new SongBeat(beat + 5))))
            .toList();
    return song.withSinging(new Singing(lines, Singing.Origin.PERSON));
  }
}
