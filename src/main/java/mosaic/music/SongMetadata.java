package mosaic.music;

import java.util.List;
import java.util.function.ToDoubleFunction;
import mosaic.json.Extras;

/** All that is known of a recording's music: Miyajima's (2007) time-series metadata. */
public record SongMetadata(
    SongInfo song,
    List<Zone> zones,
    BeatGrid grid,
    List<ChordChange> chords,
    List<Section> sections,
    Extras extras) {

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
    this(song, zones, grid, chords, sections, Extras.NONE);
  }

  public SongMetadata named(String title, String artist) {
    return new SongMetadata(song.named(title, artist), zones, grid, chords, sections, extras);
  }

  public SongMetadata withSong(SongInfo newSong) {
    return new SongMetadata(newSong, zones, grid, chords, sections, extras);
  }

  public SongMetadata withZones(List<Zone> newZones) {
    return new SongMetadata(song, newZones, grid, chords, sections, extras);
  }

  public SongMetadata withGrid(BeatGrid newGrid) {
    return new SongMetadata(song, zones, newGrid, chords, sections, extras);
  }

  public SongMetadata withChords(List<ChordChange> newChords) {
    return new SongMetadata(song, zones, grid, newChords, sections, extras);
  }

  public SongMetadata withSections(List<Section> newSections) {
    return new SongMetadata(song, zones, grid, chords, newSections, extras);
  }

  /** The same music, that much later. A zone at the very start stays there. */
  public SongMetadata shifted(double seconds) {
    if (seconds == 0) {
      return this;
    }
    ToDoubleFunction<Timed> later = event -> Timed.tidy(event.time() + seconds);
    return new SongMetadata(
        song.shifted(seconds),
        zones.stream().map(z -> z.time() == 0 ? z : z.at(later.applyAsDouble(z))).toList(),
        new BeatGrid(grid.beats().stream().map(b -> b.at(later.applyAsDouble(b))).toList()),
        chords.stream().map(c -> c.at(later.applyAsDouble(c))).toList(),
        sections.stream().map(s -> s.at(later.applyAsDouble(s))).toList(),
        extras);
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
}
