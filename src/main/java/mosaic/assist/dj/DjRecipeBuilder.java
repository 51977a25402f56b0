package mosaic.assist.dj;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.assist.recommend.SongOutline;
import mosaic.io.json.UnknownFields;
import mosaic.music.BarBeat;
import mosaic.music.Bars;
import mosaic.music.MasterBeat;
import mosaic.music.TempoMap;
import mosaic.recipe.Block;
import mosaic.recipe.Credits;
import mosaic.recipe.Master;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.Track;
import mosaic.recipe.arrange.Transition;

/** Converts a DJ set to a recipe: two alternating tracks, each song in its own tempo and key. */
public final class DjRecipeBuilder {
  /** A mix may run over by this much, to let its last song finish. */
  private static final double LEEWAY = 1.08;

  private static final int CLOSING_BARS = 4;

  private final List<SetEntry> entries;
  private final Map<String, SongRef> songs = new LinkedHashMap<>();
  private final List<Block> bodies = new ArrayList<>();
  private final List<List<Block>> tracks =
      List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  private final List<TempoMap.TempoChange> tempo = new ArrayList<>();
  private final List<MasterBeat> joins = new ArrayList<>();
  private final Master start;

  /** The first song starts at its entry bar, and the last plays to its end. */
  public DjRecipeBuilder(List<SetEntry> entries) {
    this.entries = List.copyOf(entries);
    SetEntry first = entries.get(0);
    start =
        new Master(
            TempoMap.steady(first.transition().bpm()),
            null,
            List.of(),
            first.song().outline().zoneOf(first.entry()).meter(),
            Master.UNSET.output(),
            Set.of(),
            UnknownFields.NONE);
    var names = new HashMap<String, String>();
    MasterBeat at = MasterBeat.ZERO;
    for (int i = 0; i < entries.size(); i++) {
      SetEntry entry = entries.get(i);
      SongOutline song = entry.song().outline();
      int exit = i + 1 < entries.size() ? entries.get(i + 1).exit() : entry.song().lastBar();
      double rate = entry.transition().rate();
      String name = names.computeIfAbsent(entry.song().key(), key -> "song" + (songs.size() + 1));
      songs.put(name, entry.song().ref());
      joins.add(at);
      bodies.add(
          Block.of(
              "turn" + (i + 1),
              name,
              at,
              BarBeat.ofBar(entry.entry() + 1),
              (song.startOf(exit) - song.startOf(entry.entry())) / rate,
              rate));
      at = bodies.get(i).end();
      if (i > 0) {
        connect(i);
      }
    }
  }

  /** Plans a mix of about that length. */
  public static DjRecipeBuilder lasting(
      double seconds, AutoDj dj, Optional<String> first, double weight) {
    var entries = new ArrayList<>(List.of(dj.open(first)));
    while (true) {
      var builder = new DjRecipeBuilder(entries);
      if (builder.secondsAt(builder.end()) >= seconds) {
        builder.closeAt(seconds);
        return builder;
      }
      entries.add(dj.follow(entries.get(entries.size() - 1), 0, weight, Optional.empty()));
      dj.played(entries.get(entries.size() - 1));
    }
  }

  public Recipe recipe(String title) {
    Function<Integer, Stream<Block>> deck =
        side ->
            Stream.concat(
                IntStream.range(0, bodies.size()).filter(i -> i % 2 == side).mapToObj(bodies::get),
                tracks.get(side).stream());
    var rows =
        new ArrayList<>(
            List.of(
                Track.empty("a", "Deck A").withBlocks(deck.apply(0)),
                Track.empty("b", "Deck B").withBlocks(deck.apply(1))));
    if (!tracks.get(2).isEmpty()) {
      rows.add(Transition.echoTrack("echo").withBlocks(tracks.get(2).stream()));
    }
    return new Recipe(
        title, Credits.NONE, start.withTempoChanges(tempo), songs, rows, UnknownFields.NONE);
  }

  /** The master beat at which the entry with that index takes over. */
  public MasterBeat joinOf(int index) {
    return joins.get(index);
  }

  /** How many beats a transition reaches on either side of its join, at most. */
  public int reach() {
    return Transition.HALF_BARS * start.meter().beatsPerBar();
  }

  public double secondsAt(MasterBeat beat) {
    return new TempoMap(start.tempo().bpm(), tempo).secondsAt(beat);
  }

  /** A line for each song, with the time at which it takes over. */
  public String trackList() {
    var map = new TempoMap(start.tempo().bpm(), tempo);
    var list = new StringBuilder();
    for (int i = 0; i < entries.size(); i++) {
      long seconds = Math.round(map.secondsAt(joins.get(i)));
      list.append(
          String.format(
              Locale.ROOT,
              "%d:%02d:%02d  %s\n",
              seconds / 3600,
              seconds / 60 % 60,
              seconds % 60,
              entries.get(i).song().name().replaceAll("\\R", " ")));
    }
    return list.toString();
  }

  private MasterBeat end() {
    return bodies.get(bodies.size() - 1).end();
  }

  private void closeAt(double seconds) {
    if (secondsAt(end()) <= LEEWAY * seconds) {
      return;
    }
    Block last = bodies.remove(bodies.size() - 1);
    int bar = start.meter().beatsPerBar();
    double wanted = new TempoMap(start.tempo().bpm(), tempo).beatAt(seconds).beatsSince(last.at());
    double beats =
        Math.min(
            last.beats(),
            Math.max(bodies.isEmpty() ? bar : reach(), bar * Math.ceil(wanted / bar)));
    // The fade is moved so that it ends in a breath, unless that is too far off.
    SetEntry entry = entries.get(entries.size() - 1);
    double planned = beats;
    double spare = (LEEWAY - 1) * last.at().plus(beats).value();
    beats =
        Breath.around(entry.song(), entry.entry(), last.rate()).stream()
            .map(it -> Math.max(it.from(), Math.min(it.to(), planned)))
            .filter(end -> Math.abs(end - planned) <= spare && end >= bar && end <= last.beats())
            .min(Comparator.comparingDouble(end -> Math.abs(end - planned)))
            .orElse(planned);
    bodies.add(
        last.endingAt(last.at().plus(beats))
            .withFades(last.fades().withFadeOut(Math.min(beats / 2, CLOSING_BARS * bar))));
  }

  private void connect(int index) {
    SetEntry entry = entries.get(index);
    Block out = bodies.get(index - 1);
    Block in = bodies.get(index);
    var before =
        new Recipe(
            "",
            Credits.NONE,
            start.withBpm(entries.get(index - 1).transition().bpm()),
            songs,
            List.of(),
            UnknownFields.NONE);
    // At most half of each song, so that two transitions never overlap.
    Transition.Pieces pieces =
        entry.transition().cut(out, in, before, Math.min(out.beats(), in.beats()) / 2);
    Handover handover = entry.handover();
    Bars oldBars = entries.get(index - 1).song().metadata().grid().bars();
    Bars newBars = entry.song().metadata().grid().bars();
    List<Block> oldDeck = tracks.get((index - 1) % 2);
    List<Block> ending = handover.beforeJoin(pieces.out(), in.at(), oldBars);
    bodies.set(index - 1, ending.get(0));
    oldDeck.addAll(ending.subList(1, ending.size()));
    bodies.set(index, pieces.in());
    tempo.addAll(pieces.tempo());
    pieces.lead().stream()
        .flatMap(it -> handover.lead(piece(it, "in", entry.shift()), newBars))
        .forEach(tracks.get(index % 2)::add);
    pieces.tail().stream()
        .flatMap(it -> handover.tail(piece(it, "out", -entry.shift()), oldBars))
        .forEach(oldDeck::add);
    pieces.echo().ifPresent(it -> tracks.get(2).add(piece(it, "echo", 0)));
  }

  private static Block piece(Block block, String kind, int shift) {
    return block.copy(block.id() + "-" + kind, block.song()).withShift(shift == 0 ? null : shift);
  }
}
