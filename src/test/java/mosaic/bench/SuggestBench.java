package mosaic.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.analysis.Analyzer;
import mosaic.analysis.rhythm.Onset;
import mosaic.analysis.signal.FeatureFrames;
import mosaic.analysis.signal.MelSpectrogram;
import mosaic.analysis.signal.PitchSpectrogram;
import mosaic.assist.dj.AutoDj;
import mosaic.assist.dj.DjRecipeBuilder;
import mosaic.assist.dj.DjSong;
import mosaic.assist.dj.SetEntry;
import mosaic.assist.recommend.Progression;
import mosaic.assist.recommend.Recommender;
import mosaic.assist.recommend.SongOutline;
import mosaic.assist.recommend.Suggestion;
import mosaic.assist.recommend.SuggestionTarget;
import mosaic.audio.Codecs;
import mosaic.audio.Pcm;
import mosaic.audio.StereoSource;
import mosaic.folder.BlockFinder;
import mosaic.folder.BlockSources;
import mosaic.folder.FolderDjLibrary;
import mosaic.folder.FolderSongs;
import mosaic.folder.SongAudioLoader;
import mosaic.folder.SongFolder;
import mosaic.folder.SongReader;
import mosaic.io.Progress;
import mosaic.io.UserFolders;
import mosaic.music.ChordChange;
import mosaic.music.MasterBeat;
import mosaic.music.Meter;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.recipe.Master;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.arrange.Excerpt;
import mosaic.recipe.arrange.TrackGestures;
import mosaic.recipe.arrange.Transition;

/**
 * The latency of suggestions, and their and the DJ's transitions' quality against random choices.
 */
public final class SuggestBench {
  private static final int LIBRARY = 10_000;
  private static final int PAIRS = 30;
  private static final int BARS = 4;
  private static final int TURNS = 24;
  private static final double TOGETHER_SECONDS = 0.025;
  private static final double STRONG = 0.4;

  private final Random random = new Random(1);
  private final SongFolder folder;
  private final SongReader reader;
  private final FolderDjLibrary crate;
  private final Map<String, SongRef> songs = new TreeMap<>();
  private final Map<String, SongOutline> outlines = new TreeMap<>();

  private record Place(String song, int bar) {}

  private SuggestBench(SongFolder folder, SongReader reader) {
    this.folder = folder;
    this.reader = reader;
    crate = new FolderDjLibrary(folder, reader, System.err::println);
    crate
        .keys()
        .forEach(
            key ->
                crate
                    .song(key)
                    .filter(it -> it.metadata().grid().hasPulse())
                    .ifPresent(it -> songs.put(key, it)));
    songs.forEach((key, song) -> outlines.put(key, new SongOutline(song.metadata())));
  }

  /** The argument is a folder of real songs. */
  public static void main(String[] args) {
    if (args.length != 1) {
      throw new IllegalArgumentException("Name a folder of songs: bin/bench suggest SONGS");
    }
    try (var codecs = new Codecs()) {
      var bench =
          new SuggestBench(
              SongFolder.scan(Path.of(args[0])),
              new SongReader(codecs, UserFolders.current().cache()));
      bench.speed();
      bench.harmony();
      bench.attacks();
    }
  }

  /** Each filler has one real song's beats and sections, and a run of another's chords. */
  private void speed() {
    List<SongMetadata> real = songs.values().stream().map(SongRef::metadata).toList();
    var library = new HashMap<String, SongOutline>();
    for (int i = 0; i < LIBRARY; i++) {
      SongMetadata form = real.get(random.nextInt(real.size()));
      SongMetadata harmony = real.get(random.nextInt(real.size()));
      var chords = new ArrayList<ChordChange>();
      int next = random.nextInt(harmony.chords().size());
      for (ChordChange change : form.chords()) {
        chords.add(
            new ChordChange(
                change.time(), harmony.chords().get(next++ % harmony.chords().size()).chord()));
      }
      library.put(
          "song " + i,
          new SongOutline(form.withChords(chords).withZones(List.of(harmony.mainZone().at(0)))));
    }
    double[] millis = new double[100];
    for (int i = 0; i < millis.length; i++) {
      Place place = anyPlace(8);
      long start = System.nanoTime();
      new Recommender(library, targetOf(place))
          .over(Progression.of(outlines.get(place.song()), place.bar(), place.bar() + 8));
      millis[i] = (System.nanoTime() - start) / 1e6;
    }
    Arrays.sort(millis);
    System.out.printf(
        Locale.ROOT,
        "Eight bars in %d songs: median %.0f ms, 95th percentile %.0f ms, at worst %.0f ms%n",
        LIBRARY,
        millis[50],
        millis[95],
        millis[99]);
  }

  private void harmony() {
    var recommended = new ArrayList<Double>();
    var chance = new ArrayList<Double>();
    while (recommended.size() < PAIRS) {
      Place place = anyPlace(BARS);
      var others = new TreeMap<>(outlines);
      SongOutline own = others.remove(place.song());
      List<Suggestion> found =
          new Recommender(others, targetOf(place))
              .over(Progression.of(own, place.bar(), place.bar() + BARS));
      Place any = anyPlace(2 * BARS);
      if (!found.isEmpty() && !any.song().equals(place.song())) {
        float[][] heard = chroma(place, place);
        recommended.add(
            agreement(
                heard, chroma(new Place(found.get(0).song(), found.get(0).bar() - 1), place)));
        chance.add(agreement(heard, chroma(any, place)));
      }
    }
    report("Pitch classes' correlation, recommended and random", recommended, chance);
  }

  private void attacks() {
    var dj = new AutoDj(crate, crate::hasInstrumentalFile, 1);
    var mixed = new ArrayList<Double>();
    var plain = new ArrayList<Double>();
    SetEntry playing = dj.open(Optional.empty());
    for (int i = 0; i < TURNS; i++) {
      SetEntry next = dj.follow(playing, 0, AutoDj.USUAL_WEIGHT, Optional.empty());
      dj.played(next);
      var tape = new DjRecipeBuilder(List.of(playing, next));
      Recipe recipe = tape.recipe("");
      if (next.transition().kind() == Transition.Kind.BLEND && recipe.blocks().count() == 4) {
        double from = tape.secondsAt(tape.joinOf(1).plus(-0.75 * tape.reach()));
        double seconds = tape.secondsAt(tape.joinOf(1).plus(0.75 * tape.reach())) - from;
        mixed.add(
            together(
                render(deck(recipe, 0), from, seconds), render(deck(recipe, 1), from, seconds)));
        // The plain crossfade is given the same two downbeats to meet on.
        double lead = tape.secondsAt(tape.joinOf(1)) - from;
        plain.add(
            together(
                raw(playing, next.exit(), lead, seconds), raw(next, next.entry(), lead, seconds)));
      }
      playing = next;
    }
    report("Strong attacks that meet one of the other song, DJ and crossfade", mixed, plain);
  }

  private Place anyPlace(int bars) {
    while (true) {
      String song = List.copyOf(songs.keySet()).get(random.nextInt(songs.size()));
      SongOutline outline = outlines.get(song);
      int bar = outline.sections().get(random.nextInt(outline.sections().size())).first();
      if (bar + bars <= outline.bars()
          && outline.zoneOf(bar).meter().equals(Meter.FOUR_FOUR)
          && Progression.of(outline, bar, bar + bars).hasChords()) {
        return new Place(song, bar);
      }
    }
  }

  private SuggestionTarget targetOf(Place place) {
    SongOutline song = outlines.get(place.song());
    return new SuggestionTarget(song.zoneOf(place.bar()).key(), Meter.FOUR_FOUR, song.bpm(), true);
  }

  /** For each beat, of a place as it sounds in the tempo and key of {@code under}. */
  private float[][] chroma(Place place, Place under) {
    SuggestionTarget target = targetOf(under);
    Master master = Master.UNSET.withBpm(target.bpm()).withKey(target.key());
    SongOutline song = outlines.get(place.song());
    var excerpt =
        new Excerpt(
            songs.get(place.song()),
            new SongBeat(song.startOf(place.bar())),
            4 * BARS * master.rateFor(song.bpm(), MasterBeat.ZERO));
    Recipe recipe = excerpt.heardIn(TrackGestures.emptyRemix("").withMaster(master));
    double beat = 60 / target.bpm();
    var frames =
        new FeatureFrames(
            PitchSpectrogram.of(render(recipe, 0, 4 * BARS * beat)).chroma(12, 72),
            PitchSpectrogram.FRAMES_PER_SECOND);
    return IntStream.range(0, 4 * BARS)
        .mapToObj(i -> frames.mean(i * beat, (i + 1) * beat))
        .toArray(float[][]::new);
  }

  private static double agreement(float[][] one, float[][] other) {
    return IntStream.range(0, one.length)
        .mapToDouble(
            i -> {
              double[] a = centred(one[i]);
              double[] b = centred(other[i]);
              return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b) + 1e-30);
            })
        .average()
        .orElseThrow();
  }

  private static double together(Pcm one, Pcm other) {
    List<Onset> these = Onset.in(MelSpectrogram.of(one), one);
    List<Onset> those = Onset.in(MelSpectrogram.of(other), other);
    return Stream.concat(met(these, those), met(those, these))
        .mapToInt(met -> met ? 1 : 0)
        .average()
        .orElse(0);
  }

  private static Stream<Boolean> met(List<Onset> these, List<Onset> those) {
    return these.stream()
        .filter(onset -> onset.strength() >= STRONG)
        .map(
            onset ->
                those.stream()
                    .anyMatch(it -> Math.abs(it.time() - onset.time()) <= TOGETHER_SECONDS));
  }

  private static Recipe deck(Recipe recipe, int side) {
    return recipe.withTracks(List.of(recipe.tracks().get(side)));
  }

  private Pcm raw(SetEntry entry, int bar, double lead, double seconds) {
    DjSong disc = entry.song();
    double downbeat =
        disc.ref().metadata().grid().secondsAt(new SongBeat(disc.outline().startOf(bar)));
    Pcm sound = reader.sound(reader.open(folder.find(disc.key()).orElseThrow(), ""));
    return mono(StereoSource.of(sound, Math.round((downbeat - lead) * Pcm.MIX_RATE)), seconds);
  }

  private Pcm render(Recipe recipe, double from, double seconds) {
    BlockSources sources =
        new BlockFinder(reader).find(recipe, new FolderSongs(folder, reader, Progress.NONE));
    return mono(
        sources
            .mix(file -> new SongAudioLoader(reader).inFolder(file, folder.stemsOf(file, reader)))
            .from(Math.round(from * Pcm.MIX_RATE)),
        seconds);
  }

  private static Pcm mono(StereoSource sound, double seconds) {
    float[] left = new float[(int) (seconds * Pcm.MIX_RATE)];
    float[] right = new float[left.length];
    sound.read(left, right, left.length);
    float[] half = new float[left.length / 2];
    IntStream.range(0, half.length)
        .forEach(
            i -> half[i] = (left[2 * i] + left[2 * i + 1] + right[2 * i] + right[2 * i + 1]) / 4);
    return Pcm.of(Analyzer.SAMPLE_RATE, half);
  }

  private static double[] centred(float[] values) {
    double mean =
        IntStream.range(0, values.length).mapToDouble(i -> values[i]).average().orElseThrow();
    return IntStream.range(0, values.length).mapToDouble(i -> values[i] - mean).toArray();
  }

  private static double dot(double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(i -> one[i] * other[i]).sum();
  }

  private static void report(String what, List<Double> ours, List<Double> baseline) {
    System.out.printf(
        Locale.ROOT,
        "%s: %.2f and %.2f; higher in %d of %d%n",
        what,
        ours.stream().mapToDouble(it -> it).average().orElseThrow(),
        baseline.stream().mapToDouble(it -> it).average().orElseThrow(),
        IntStream.range(0, ours.size()).filter(i -> ours.get(i) > baseline.get(i)).count(),
        ours.size());
  }
}
