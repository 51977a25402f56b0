package mosaic.web.ui.editor;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import mosaic.audio.AudioFile;
import mosaic.backing.Backing;
import mosaic.folder.BlockSource;
import mosaic.folder.BlockSources;
import mosaic.io.json.Json;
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
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.Track;
import mosaic.web.ui.DisplayText;
import org.jspecify.annotations.Nullable;

/**
 * A block as it is drawn, and as the inspector explains it. Equal ones are written alike.
 *
 * @param track the id of its track
 * @param missing whether the listener lacks its song
 */
record BlockModel(
    Block block, String track, SongRef song, Master master, String title, boolean missing) {
  private static final Master.Output ANY_OUTPUT = new Master.Output(false, 0);

  /** A stretch beyond this factor is easy to hear. */
  private static final double HEAVY_STRETCH = 1.3;

  /** A recipe's blocks by their ids, as one listener has them. */
  static Map<String, BlockModel> in(BlockSources sources) {
    Recipe recipe = sources.recipe();
    // Nothing that is said of a block depends on the master's volume.
    Master master = recipe.master().withOutput(ANY_OUTPUT);
    var blocks = new LinkedHashMap<String, BlockModel>();
    for (Track track : recipe.tracks()) {
      for (Block block : track.blocks()) {
        SongRef song = recipe.songOf(block);
        // The user's name for their own file; a copy found by its sound may be called anything.
        String title =
            sources
                .of(block)
                .map(BlockSource::file)
                .filter(file -> file.audioHash().equals(song.audioHash()))
                .map(AudioFile::title)
                .orElse(song.name());
        blocks.put(
            block.id(),
            new BlockModel(block, track.id(), song, master, title, sources.lacks(block)));
      }
    }
    return blocks;
  }

  ObjectNode write() {
    ObjectNode node = settings();
    BlockStrip.along(block, song, master)
        .forEach(
            (at, strip) -> {
              ObjectNode place =
                  at.equals(block.at())
                      ? node
                      : node.withArrayProperty("laterStrips").addObject().put("at", at.value());
              place.put("strip", strip.id());
            });
    Optional.ofNullable(song.metadata()).ifPresent(metadata -> describe(node, metadata));
    Optional.ofNullable(song.backing()).ifPresent(backing -> describe(node, backing));
    return node;
  }

  /** What is known of a block even without its song's metadata. */
  private ObjectNode settings() {
    Block.Loop loop = block.loop();
    return Json.object()
        .put("id", block.id())
        .put("track", track)
        .put("title", title)
        .put("missing", missing)
        .put("at", block.at().value())
        .put("beats", block.beats())
        .put("rate", block.rate())
        .put("loop", loop == null ? 0 : loop.beats())
        .put("loopOffset", loop == null ? 0 : loop.offset())
        .put("shift", block.shift())
        .put("gain", block.gain())
        .put("fadeIn", block.fades().fadeIn())
        .put("fadeOut", block.fades().fadeOut())
        .put("crossfade", block.fades().crossfade())
        .put("nudge", block.fades().nudge())
        .put("part", block.sound().part().toString())
        .put("stem", Objects.toString(block.sound().stem(), null))
        .put("reverse", block.sound().reverse())
        .put("formants", block.sound().formants())
        .put("strip", "")
        .put("from", 0)
        .put("place", "From bar " + block.from().bar())
        .put("key", "")
        .put("tempo", "")
        .put("notes", "")
        .put("warning", "");
  }

  private void describe(ObjectNode node, SongMetadata metadata) {
    Bars bars = metadata.grid().bars();
    SongBeat from = bars.beatAt(block.from());
    SongBeat to =
        from.plus((block.loop() == null ? block.beats() : block.loop().beats()) * block.rate());
    double start = metadata.grid().secondsAt(from.plus(Math.min(0.5, to.beatsSince(from) / 2)));
    Zone zone = metadata.zoneAt(start);
    int shift = block.shiftIn(zone, master.heldAt(block.at()));
    double ownBpm = metadata.grid().bpm(from, to);
    double playedBpm = master.tempo().bpmAt(block.at()) * block.rate();
    String label = sections(metadata, start, metadata.grid().secondsAt(to.plus(-0.5)));
    // A reversed block is drawn from a mirrored strip.
    node.put("from", block.sound().reverse() ? -to.value() : from.value())
        .put(
            "place",
            DisplayText.capitalised(
                label
                    + range(
                        block.from().bar(), bars.placeOf(to.plus(-Block.SHORTEST_BEATS)).bar())))
        .put("key", keyChange(zone.key(), shift) + (zone.isKeyDoubtful() ? " (a guess)" : ""))
        .put("tempo", Math.round(ownBpm) + " → " + DisplayText.bpm(playedBpm))
        .put("notes", notes(block, shift))
        .put("warning", warning(zone.meter(), master.meter(), playedBpm / ownBpm));
  }

  /** A backing is played anew at any tempo, so what was said of a stretch is taken back. */
  private static void describe(ObjectNode node, Backing backing) {
    node.put("place", backing.style().genre() + " style")
        .put("key", "Follows the chords")
        .put("tempo", DisplayText.tempoOf(backing.style()));
    if (!node.path("warning").asText().startsWith("In ")) {
      node.put("warning", "");
    }
    node.put("notes", "style");
    ArrayNode players = node.putArray("players");
    backing.players().stream().sorted().forEach(player -> players.add(player.toString()));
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
    BlockSound treatment = block.sound();
    if (treatment.stem() != null) {
      notes.add(treatment.stem() + " stem");
    }
    if (treatment.part() != Part.WHOLE) {
      String part = treatment.part().toString();
      notes.add(part.startsWith("no-") ? part.replace('-', ' ') : part + " only");
    }
    if (treatment.reverse()) {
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
