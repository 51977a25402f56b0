package mosaic.web.ui.editor;

import java.util.StringJoiner;
import mosaic.backing.Backing;
import mosaic.music.Bars;
import mosaic.music.Key;
import mosaic.music.Meter;
import mosaic.music.Part;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Timed;
import mosaic.music.Zone;
import mosaic.recipe.Block;
import mosaic.recipe.BlockSound;
import mosaic.recipe.Master;
import mosaic.recipe.SongRef;
import mosaic.recipe.arrange.BlockBody;
import mosaic.web.ui.DisplayText;
import org.jspecify.annotations.Nullable;

/**
 * The texts that explain a block on the timeline and in the inspector.
 *
 * @param place the sections and bars of the song that it plays
 */
record BlockDescription(String place, String key, String tempo, String notes, String warning) {
  /** A stretch beyond this factor is easy to hear. */
  private static final double HEAVY_STRETCH = 1.3;

  static BlockDescription of(BlockBody body, SongRef song, Master master) {
    Block block = body.block();
    SongMetadata metadata = song.metadata();
    if (metadata == null) {
      return new BlockDescription("From bar " + block.from().bar(), "", "", "", "");
    }
    Bars bars = metadata.grid().bars();
    SongBeat first = bars.beatAt(block.from());
    SongBeat from = first.plus(body.lead() * block.rate());
    SongBeat to =
        block.loop() == null
            ? first.plus(block.songBeats() - body.tail() * block.rate())
            : from.plus(block.songBeats());
    double start = metadata.grid().secondsAt(from.plus(Math.min(0.5, to.beatsSince(from) / 2)));
    Zone zone = metadata.zoneAt(start);
    Backing backing = song.backing();
    if (backing != null) {
      // A backing is synthesised at the remix's tempo, so it is never stretched.
      return new BlockDescription(
          backing.style().genre() + " style",
          "Follows the chords",
          DisplayText.tempoOf(backing.style()),
          "style",
          warning(zone.meter(), master.meter(), 1));
    }
    int shift = block.shiftIn(zone, master.heldAt(block.at()));
    double ownBpm = metadata.grid().bpm(from, to);
    double playedBpm = master.tempo().bpmAt(block.at()) * block.rate();
    String sections = sections(metadata, start, metadata.grid().secondsAt(to.plus(-0.5)));
    int lastBar = bars.placeOf(to.plus(-Block.SHORTEST_BEATS)).bar();
    return new BlockDescription(
        DisplayText.capitalised(sections + range(bars.placeOf(from).bar(), lastBar)),
        keyChange(zone.key(), shift) + (zone.isKeyDoubtful() ? " (a guess)" : ""),
        Math.round(ownBpm) + " → " + DisplayText.bpm(playedBpm),
        notes(block, shift),
        warning(zone.meter(), master.meter(), playedBpm / ownBpm));
  }

  private static String sections(SongMetadata song, double start, double end) {
    int first = Math.max(0, Timed.indexAt(song.sections(), start));
    int last = Timed.indexAt(song.sections(), end);
    if (last < first) {
      return "";
    }
    String label = song.sections().get(first).label();
    return (last == first ? label : label + " to " + song.sections().get(last).label()) + ", ";
  }

  private static String range(int firstBar, int lastBar) {
    return firstBar >= lastBar ? "bar " + firstBar : "bars " + firstBar + "–" + lastBar;
  }

  private static String keyChange(@Nullable Key key, int shift) {
    if (key == null) {
      return "None";
    }
    return key.displayName() + (shift == 0 ? "" : " → " + key.transposed(shift).displayName());
  }

  private static String notes(Block block, int shift) {
    var notes = new StringJoiner(" · ");
    if (shift != 0) {
      notes.add((shift > 0 ? "+" : "−") + Math.abs(shift) + " st");
    }
    if (block.rate() != 1) {
      notes.add(block.rate() < 1 ? "half time" : "double time");
    }
    if (block.loop() != null) {
      notes.add("loop");
    }
    BlockSound sound = block.sound();
    if (sound.part() != Part.WHOLE) {
      String part = sound.part().toString();
      notes.add(part.startsWith("no-") ? part.replace('-', ' ') : part + " only");
    }
    if (sound.reverse()) {
      notes.add("reversed");
    }
    return notes.toString();
  }

  private static String warning(Meter own, Meter master, double speed) {
    if (!own.equals(master)) {
      return "In " + own + ", but the remix is in " + master;
    }
    boolean heavy = Math.max(speed, 1 / speed) > HEAVY_STRETCH;
    return heavy
        ? (speed > 1 ? "Sped up by " : "Slowed by ") + Math.round(100 * Math.abs(speed - 1)) + "%"
        : "";
  }
}
