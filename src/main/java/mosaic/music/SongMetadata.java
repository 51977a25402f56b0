package mosaic.music;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import mosaic.io.json.UnknownFields;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of a recording's music: Miyajima's (2007) time-series metadata.
 *
 * @param singing null where nobody has looked
 */
public record SongMetadata(
    SongInfo song,
    List<Zone> zones,
    BeatGrid grid,
    List<ChordChange> chords,
    List<Section> sections,
    @Nullable Singing singing,
    UnknownFields extras) {

  private static final Zone UNKNOWN = new Zone(0, null, Meter.FOUR_FOUR);

  public SongMetadata {
    zones = Timed.inOrder(zones);
    chords = Timed.inOrder(chords);
    sections = Timed.inOrder(sections);
  }

  public SongMetadata(
      SongInfo song,
      List<Zone> zones,
      BeatGrid grid,
      List<ChordChange> chords,
      List<Section> sections) {
    this(song, zones, grid, chords, sections, null, UnknownFields.NONE);
  }

  /** Metadata that has nothing but singing. */
  public static SongMetadata of(Singing singing) {
    return new SongMetadata(SongInfo.of(0, 0), List.of(), BeatGrid.EMPTY, List.of(), List.of())
        .withSinging(singing);
  }

  public SongMetadata named(String title, String artist) {
    return new SongMetadata(
        song.named(title, artist), zones, grid, chords, sections, singing, extras);
  }

  public SongMetadata withSong(SongInfo newSong) {
    return new SongMetadata(newSong, zones, grid, chords, sections, singing, extras);
  }

  public SongMetadata withZones(List<Zone> newZones) {
    return new SongMetadata(song, newZones, grid, chords, sections, singing, extras);
  }

  public SongMetadata withGrid(BeatGrid newGrid) {
    return new SongMetadata(song, zones, newGrid, chords, sections, singing, extras);
  }

  public SongMetadata withChords(List<ChordChange> newChords) {
    return new SongMetadata(song, zones, grid, newChords, sections, singing, extras);
  }

  public SongMetadata withSections(List<Section> newSections) {
    return new SongMetadata(song, zones, grid, chords, newSections, singing, extras);
  }

  public SongMetadata withSinging(@Nullable Singing newSinging) {
    return new SongMetadata(song, zones, grid, chords, sections, newSinging, extras);
  }

  /** The sung phrases; none for an instrumental, and where nobody has looked. */
  public List<Phrase> phrases() {
    return singing == null ? List.of() : singing.phrases();
  }

  /** The same music, that much later. A zone at the very start stays there. */
  public SongMetadata shifted(double seconds) {
    if (seconds == 0) {
      return this;
    }
    double length = song.duration() == 0 ? 0 : Math.max(0, song.duration() + seconds);
    return retimed(time -> time + seconds, length)
        .withZones(
            zones.stream()
                .map(it -> it.time() == 0 ? it : it.at(Timed.tidy(it.time() + seconds)))
                .toList());
  }

  /** The same music on another time line. No event is dropped, so bars keep their numbers. */
  public SongMetadata retimed(DoubleUnaryOperator map, double newDuration) {
    DoubleUnaryOperator time = seconds -> Timed.tidy(map.applyAsDouble(seconds));
    return new SongMetadata(
        song.retimed(time, Timed.tidy(newDuration)),
        each(zones, time, Zone::at),
        new BeatGrid(each(grid.beats(), time, Beat::at)),
        each(chords, time, ChordChange::at),
        each(sections, time, Section::at),
        singing == null ? null : singing.retimed(time),
        extras);
  }

  /** A chord's Harte label, spelled for the key that it is in. */
  public String labelOf(ChordChange change) {
    Key key = zoneAt(change.time()).key();
    return key == null ? change.chord().toString() : change.chord().labelIn(key);
  }

  /** The zone at that moment. The first zone also covers what comes before it. */
  public Zone zoneAt(double seconds) {
    return zones.isEmpty() ? UNKNOWN : zones.get(Math.max(0, Timed.indexAt(zones, seconds)));
  }

  public Chord chordAt(double seconds) {
    int index = Timed.indexAt(chords, seconds);
    return index < 0 ? Chord.NONE : chords.get(index).chord();
  }

  /** The zone that lasts longest, which gives the song its key and meter. */
  public Zone mainZone() {
    Zone longest = UNKNOWN;
    double longestSeconds = -1;
    for (int i = 0; i < zones.size(); i++) {
      double end = i + 1 < zones.size() ? zones.get(i + 1).time() : duration();
      if (end - zones.get(i).time() > longestSeconds) {
        longest = zones.get(i);
        longestSeconds = end - longest.time();
      }
    }
    return longest;
  }

  /** The length in seconds; where that is not given, to the end of the last beat. */
  public double duration() {
    boolean known = song.duration() > 0 || !grid.hasPulse();
    return known ? song.duration() : grid.secondsAt(new SongBeat(grid.beats().size()));
  }

  /** The end of the last beat that is mostly inside the audio. There must be a pulse. */
  public SongBeat endBeat() {
    return new SongBeat(Math.rint(grid.beatAt(duration()).value()));
  }

  private static <T extends Timed> List<T> each(
      List<T> events, DoubleUnaryOperator time, BiFunction<T, Double, T> move) {
    return events.stream().map(it -> move.apply(it, time.applyAsDouble(it.time()))).toList();
  }
}
