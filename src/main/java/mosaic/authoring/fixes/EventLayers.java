package mosaic.authoring.fixes;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.music.Chord;
import mosaic.music.ChordChange;
import mosaic.music.Key;
import mosaic.music.MetadataLayer;
import mosaic.music.Meter;
import mosaic.music.Section;
import mosaic.music.SongMetadata;
import mosaic.music.Timed;
import mosaic.music.Zone;

/** The four kinds of {@link EventLayer}. */
final class EventLayers {
  static final EventLayer<ChordChange> CHORDS = new Chords();
  static final EventLayer<Section> SECTIONS = new Sections();
  static final EventLayer<Zone> KEYS = new Keys();
  static final EventLayer<Zone> METERS = new Meters();

  private EventLayers() {}

  private static final class Chords extends EventLayer<ChordChange> {
    @Override
    MetadataLayer layer() {
      return MetadataLayer.CHORDS;
    }

    @Override
    List<ChordChange> in(SongMetadata song) {
      return song.chords();
    }

    @Override
    SongMetadata with(SongMetadata song, List<ChordChange> events) {
      return song.withChords(events);
    }

    @Override
    ChordChange at(ChordChange event, double time) {
      return event.at(time);
    }

    @Override
    Object value(ChordChange event) {
      return event.chord();
    }

    @Override
    String name(ChordChange event, SongMetadata song) {
      Key key = Objects.requireNonNullElse(song.zoneAt(event.time()).key(), Key.C_MAJOR);
      return event.chord().root() == null ? "no chord" : event.chord().fullNameIn(key);
    }

    @Override
    boolean isGuessed(ChordChange event) {
      return event.guessed();
    }

    @Override
    ChordChange certain(ChordChange event) {
      return event.certain();
    }

    @Override
    Optional<ChordChange> rest() {
      return Optional.of(new ChordChange(0, Chord.NONE, 0));
    }
  }

  private static final class Sections extends EventLayer<Section> {
    @Override
    MetadataLayer layer() {
      return MetadataLayer.SECTIONS;
    }

    @Override
    List<Section> in(SongMetadata song) {
      return song.sections();
    }

    @Override
    SongMetadata with(SongMetadata song, List<Section> events) {
      return song.withSections(events);
    }

    @Override
    Section at(Section event, double time) {
      return event.at(time);
    }

    @Override
    Object value(Section event) {
      return List.of(event.label(), event.likelyRole());
    }

    @Override
    String name(Section event, SongMetadata song) {
      return event.label();
    }

    @Override
    boolean isGuessed(Section event) {
      return event.guessed();
    }

    @Override
    Section certain(Section event) {
      return event.certain();
    }
  }

  /** The keys or the meters of the zones. The first also applies before its own time. */
  private abstract static class Zones extends EventLayer<Zone> {
    @Override
    List<Zone> in(SongMetadata song) {
      return changes(song.zones());
    }

    @Override
    Zone at(Zone event, double time) {
      return event.at(time);
    }

    @Override
    Optional<Zone> find(List<Zone> events, double time) {
      return Optional.of(
          events.isEmpty()
              ? new Zone(0, null, Meter.FOUR_FOUR, 0)
              : events.get(Math.max(0, Timed.indexAt(events, time))));
    }

    /** Zones from the start of the song, at each change of key or of meter. */
    static SongMetadata joined(SongMetadata song, List<Zone> keys, List<Zone> meters) {
      List<Zone> zones =
          Stream.concat(keys.stream().skip(1), meters.stream().skip(1))
              .map(Zone::time)
              .filter(time -> time > 0)
              .collect(Collectors.toCollection(() -> new TreeSet<>(Set.of(0.0))))
              .stream()
              .map(
                  time ->
                      KEYS.find(keys, time)
                          .orElseThrow()
                          .at(time)
                          .withMeter(METERS.find(meters, time).orElseThrow().meter()))
              .toList();
      return song.withZones(zones);
    }

    List<Zone> changes(List<Zone> zones) {
      return IntStream.range(0, zones.size())
          .filter(i -> i == 0 || !alike(Optional.of(zones.get(i - 1)), Optional.of(zones.get(i))))
          .mapToObj(zones::get)
          .toList();
    }
  }

  private static final class Keys extends Zones {
    @Override
    MetadataLayer layer() {
      return MetadataLayer.KEYS;
    }

    @Override
    SongMetadata with(SongMetadata song, List<Zone> events) {
      return joined(song, changes(events), METERS.in(song));
    }

    @Override
    Object value(Zone event) {
      return Optional.ofNullable(event.key());
    }

    @Override
    String name(Zone event, SongMetadata song) {
      return event.key() == null ? "no key" : event.key().displayName();
    }

    @Override
    boolean isGuessed(Zone event) {
      return event.confidence() < 1;
    }

    @Override
    Zone certain(Zone event) {
      return new Zone(event.time(), event.key(), event.meter(), 1, event.extras());
    }
  }

  private static final class Meters extends Zones {
    @Override
    MetadataLayer layer() {
      return MetadataLayer.METERS;
    }

    @Override
    SongMetadata with(SongMetadata song, List<Zone> events) {
      return joined(song, KEYS.in(song), changes(events));
    }

    @Override
    Object value(Zone event) {
      return event.meter();
    }

    @Override
    String name(Zone event, SongMetadata song) {
      return event.meter().toString();
    }

    @Override
    boolean isGuessed(Zone event) {
      return false;
    }

    @Override
    Zone certain(Zone event) {
      return event;
    }
  }
}
