package mosaic.recipe;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.music.Meter;
import org.jspecify.annotations.Nullable;

/** Edits as they are stored: a list of changes, each with its "before" and "after". */
public final class EditJson {
  /** An edit must mean the same whatever the remix's meter is, so its places use a fixed one. */
  private static final Meter METER = Meter.FOUR_FOUR;

  private EditJson() {}

  public static JsonNode write(Edit edit) {
    ArrayNode changes = Json.object().arrayNode();
    edit.changes().forEach(change -> write(change, changes.addObject()));
    return changes;
  }

  public static Edit read(JsonField changes) {
    return new Edit(changes.list(Integer.MAX_VALUE, EditJson::change));
  }

  private static void write(Change change, ObjectNode node) {
    if (change instanceof Change.OfTitle title) {
      sides(node.put("of", "title"), title.before(), title.after(), TextNode::valueOf);
    } else if (change instanceof Change.OfMaster master) {
      sides(node.put("of", "master"), master.before(), master.after(), RecipeJson::write);
    } else if (change instanceof Change.OfSong song) {
      node.put("of", "song").put("id", song.name());
      sides(node, song.before(), song.after(), RecipeJson::write);
    } else if (change instanceof Change.OfTrack track) {
      node.put("of", "track").put("id", track.id()).put("index", track.index());
      sides(node, track.before(), track.after(), side -> TrackJson.write(side, METER));
    } else if (change instanceof Change.OfBlocks blocks) {
      node.put("of", "blocks").put("id", blocks.trackId());
      sides(node, blocks.before(), blocks.after(), EditJson::write);
    } else if (change instanceof Change.OfMarker marker) {
      node.put("of", "marker").put("id", marker.id());
      sides(node, marker.before(), marker.after(), side -> ArrangementJson.write(side, METER));
    } else if (change instanceof Change.OfTransition placed) {
      node.put("of", "transition").put("id", placed.id());
      sides(node, placed.before(), placed.after(), side -> ArrangementJson.write(side, METER));
    } else if (change instanceof Change.OfBars bars) {
      ArrayNode runs = node.put("of", "bars").putArray("runs");
      for (BarMap.Run run : bars.map().runs()) {
        runs.addObject().put("first", run.first()).put("last", run.last()).put("by", run.by());
      }
      bars.map().before().forEach(node.putObject("before")::put);
      bars.map().after().forEach(node.putObject("after")::put);
    }
  }

  private static Change change(JsonField change) {
    JsonField before = change.get("before");
    JsonField after = change.get("after");
    JsonField id = change.get("id");
    return switch (change.get("of").text()) {
      case "title" -> new Change.OfTitle(before.text(), after.text());
      case "master" -> new Change.OfMaster(RecipeJson.master(before), RecipeJson.master(after));
      case "song" ->
          new Change.OfSong(
              id.text(), before.orNull(RecipeJson::song), after.orNull(RecipeJson::song));
      case "track" ->
          new Change.OfTrack(
              id.text(),
              change.get("index").integer(0, Recipe.MAX_TRACKS),
              before.orNull(EditJson::track),
              after.orNull(EditJson::track));
      case "blocks" -> new Change.OfBlocks(id.text(), blocks(before), blocks(after));
      case "marker" ->
          new Change.OfMarker(
              id.text(),
              before.orNull(it -> ArrangementJson.marker(it, METER)),
              after.orNull(it -> ArrangementJson.marker(it, METER)));
      case "transition" ->
          new Change.OfTransition(
              id.text(),
              before.orNull(it -> ArrangementJson.transition(it, METER)),
              after.orNull(it -> ArrangementJson.transition(it, METER)));
      case "bars" ->
          new Change.OfBars(
              new BarMap(
                  change.get("runs").list(Integer.MAX_VALUE, EditJson::run),
                  before.map(Integer.MAX_VALUE, EditJson::bars),
                  after.map(Integer.MAX_VALUE, EditJson::bars)));
      default -> throw change.get("of").fault("is not a kind of change");
    };
  }

  private static <T> void sides(
      ObjectNode node, @Nullable T before, @Nullable T after, Function<T, JsonNode> writer) {
    node.set("before", before == null ? null : writer.apply(before));
    node.set("after", after == null ? null : writer.apply(after));
  }

  private static JsonNode write(List<Block> blocks) {
    ArrayNode list = Json.object().arrayNode();
    blocks.forEach(block -> list.add(TrackJson.write(block, METER)));
    return list;
  }

  private static BarMap.Run run(JsonField run) {
    return new BarMap.Run(bars(run.get("first")), bars(run.get("last")), bars(run.get("by")));
  }

  private static int bars(JsonField number) {
    return number.integer(Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  private static Track track(JsonField track) {
    return TrackJson.read(track, METER, Optional::of);
  }

  private static List<Block> blocks(JsonField list) {
    return list.list(Recipe.MAX_BLOCKS, block -> TrackJson.block(block, METER, Optional::of));
  }
}
