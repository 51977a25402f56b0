package mosaic.authoring.fixes;

import java.util.ArrayList;
import java.util.List;
import mosaic.music.BarBeat;
import mosaic.music.ChordChange;
import mosaic.music.ChordNames;
import mosaic.music.Key;
import mosaic.music.KeyNames;
import mosaic.music.MetadataJson;
import mosaic.music.MetadataLayer;
import mosaic.music.Meter;
import mosaic.music.Section;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Timed;
import mosaic.music.Zone;

/** Corrections of chords, sections and keys. Whatever they set is marked as confirmed. */
public final class LabelFixes {
  private static final int LONGEST_LABEL = 100;

  private LabelFixes() {}

  /** Sets a chord as it was typed; a degree is one of the key there. */
  public static Fix chord(Span span, String typed) {
    return new Fix(
        "set a chord",
        song -> {
          Key key = song.zoneAt(span.start() + EventLayer.ON_SECONDS).key();
          return EventLayers.CHORDS.set(
              song, span, new ChordChange(0, ChordNames.parse(typed, key)));
        });
  }

  /** Names a section. It takes the role of a section with that name, or else the label's role. */
  public static Fix section(Span span, String typed) {
    String label = typed.strip();
    return new Fix(
        "name a section",
        song -> {
          if (label.isEmpty() || label.length() > LONGEST_LABEL) {
            throw new IllegalArgumentException(
                "a section's name has 1 to " + LONGEST_LABEL + " characters");
          }
          Section section =
              song.sections().stream()
                  .filter(other -> other.label().equalsIgnoreCase(label))
                  .findFirst()
                  .orElse(new Section(0, label, null));
          return EventLayers.SECTIONS.set(
              song, span, new Section(0, section.label(), section.likelyRole().orElse(null)));
        });
  }

  /** Sets the key. One that starts with the first bar also holds for the pickup and the lead-in. */
  public static Fix key(Span span, String typed) {
    return new Fix(
        "set the key",
        song -> {
          boolean opens =
              span.start()
                  < song.grid().secondsAt(song.grid().bars().beatAt(BarBeat.ofBar(1)))
                      + EventLayer.ON_SECONDS;
          var zone = new Zone(0, KeyNames.parse(typed).orElse(null), Meter.FOUR_FOUR);
          return EventLayers.KEYS.set(
              song, opens ? new Span(MetadataJson.EARLIEST_SECONDS, span.end()) : span, zone);
        });
  }

  /** Cuts a chord or a section in two. */
  public static Fix split(MetadataLayer layer, double time) {
    return new Fix("split", song -> split(EventLayer.of(layer), song, time));
  }

  /** Deletes an event and extends the previous one or, for the first event, the next one. */
  public static Fix merge(MetadataLayer layer, double time) {
    return new Fix("merge", song -> merge(EventLayer.of(layer), song, time));
  }

  /** Moves the start of the event at a moment. */
  public static Fix move(MetadataLayer layer, double time, double to) {
    return new Fix("move a boundary", song -> move(EventLayer.of(layer), song, time, to));
  }

  /** Confirms every event that overlaps a time range. */
  public static Fix confirm(MetadataLayer layer, Span span) {
    return new Fix("confirm " + layer, song -> confirm(EventLayer.of(layer), song, span));
  }

  private static <T extends Timed> SongMetadata split(
      EventLayer<T> lane, SongMetadata song, double time) {
    var events = new ArrayList<>(lane.in(song));
    int index = indexAt(events, time + EventLayer.ON_SECONDS, lane);
    if (time - events.get(index).time() < EventLayer.ON_SECONDS) {
      throw new IllegalArgumentException("put the cursor where the second part should start");
    }
    events.set(index, lane.certain(events.get(index)));
    events.add(index + 1, lane.at(events.get(index), time));
    return lane.with(song, events);
  }

  private static <T extends Timed> SongMetadata merge(
      EventLayer<T> lane, SongMetadata song, double time) {
    var events = new ArrayList<>(lane.in(song));
    int index = indexAt(events, time + EventLayer.ON_SECONDS, lane);
    if (events.size() < 2) {
      throw new IllegalArgumentException("there is nothing to merge it with");
    }
    double start = events.remove(index).time();
    int neighbour = Math.max(0, index - 1);
    events.set(
        neighbour,
        lane.certain(index == 0 ? lane.at(events.get(0), start) : events.get(neighbour)));
    return lane.with(song, events);
  }

  private static <T extends Timed> SongMetadata move(
      EventLayer<T> lane, SongMetadata song, double time, double to) {
    var events = new ArrayList<>(lane.in(song));
    int index = indexAt(events, time + EventLayer.ON_SECONDS, lane);
    double earliest = index > 0 ? events.get(index - 1).time() + EventLayer.ON_SECONDS : 0;
    if (to < earliest
        || to
            > Math.min(song.duration(), lane.spanOf(events, index).end()) - EventLayer.ON_SECONDS) {
      throw new IllegalArgumentException(
          "it cannot move that far; merge it with its neighbour instead");
    }
    events.set(index, lane.certain(lane.at(events.get(index), to)));
    return lane.with(song, events);
  }

  private static <T extends Timed> SongMetadata confirm(
      EventLayer<T> lane, SongMetadata song, Span span) {
    var events = new ArrayList<>(lane.in(song));
    int last = Timed.indexAt(events, span.end() - EventLayer.ON_SECONDS);
    for (int i = Math.max(0, Timed.indexAt(events, span.start() + EventLayer.ON_SECONDS));
        i <= last;
        i++) {
      events.set(i, lane.certain(events.get(i)));
    }
    return lane.with(song, events);
  }

  private static int indexAt(List<? extends Timed> events, double time, EventLayer<?> lane) {
    int index = Timed.indexAt(events, time);
    if (index < 0) {
      throw new IllegalArgumentException("there are no " + lane.layer() + " there");
    }
    return index;
  }
}
