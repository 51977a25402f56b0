package mosaic.recipe;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.function.Function;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.music.Meter;
import mosaic.music.Part;
import mosaic.music.Stem;
import org.jspecify.annotations.Nullable;

/** Tracks and blocks in a recipe file. What has its default value is left out. */
final class TrackJson {
  private static final double MAX_BEATS = 4.0 * PlaceJson.MAX_BARS;

  private TrackJson() {}

  static Track read(JsonField track, Meter meter, Function<String, Optional<String>> songs) {
    return track.checked(
        () ->
            new Track(
                id(track),
                track.get("name").or("", JsonField::text),
                decibels(track.get("volume")),
                track.get("mute").or(false, JsonField::bool),
                track.get("solo").or(false, JsonField::bool),
                ChannelJson.read(track, meter),
                track.get("blocks").list(Recipe.MAX_BLOCKS, block -> block(block, meter, songs)),
                track.extras()));
  }

  static ObjectNode write(Track track, Meter meter) {
    ObjectNode node = Json.object().put("id", track.id());
    if (!track.name().isEmpty()) {
      node.put("name", track.name());
    }
    putUnless(0, node, "volume", track.volume());
    if (track.mute()) {
      node.put("mute", true);
    }
    if (track.solo()) {
      node.put("solo", true);
    }
    ChannelJson.put(node, track.channel(), meter);
    ArrayNode blocks = node.putArray("blocks");
    track.blocks().forEach(block -> blocks.add(write(block, meter)));
    return track.extras().addTo(node);
  }

  static Block block(JsonField block, Meter meter, Function<String, Optional<String>> songs) {
    JsonField song = block.get("song");
    String name =
        songs
            .apply(song.text())
            .orElseThrow(
                () -> song.fault('"' + song.text() + "\" is not one of the recipe's \"songs\""));
    JsonField at = block.get("at");
    JsonField from = block.get("from");
    return block.checked(
        () ->
            new Block(
                id(block),
                name,
                PlaceJson.onMaster(at, meter),
                PlaceJson.inSong(from),
                block.get("beats").number(Block.SHORTEST_BEATS, MAX_BEATS),
                block.get("rate").or(1.0, rate -> rate.number(0.5, 2)),
                loop(block),
                block.get("shift").orNull(s -> s.integer(-Block.MAX_SHIFT, Block.MAX_SHIFT)),
                decibels(block.get("gain")),
                fades(block),
                sound(block),
                block.extras().and("at", at.extras()).and("from", from.extras())));
  }

  static ObjectNode write(Block block, Meter meter) {
    ObjectNode node = Json.object().put("id", block.id()).put("song", block.song());
    node.set("at", PlaceJson.write(meter.placeOf(block.at())));
    node.set("from", PlaceJson.write(block.from()));
    node.set("beats", Json.number(block.beats()));
    putUnless(1, node, "rate", block.rate());
    if (block.loop() != null) {
      node.set("loop", Json.number(block.loop().beats()));
      putUnless(0, node, "loopOffset", block.loop().offset());
    }
    if (block.shift() != null) {
      node.put("shift", block.shift());
    }
    putUnless(0, node, "gain", block.gain());
    put(node, block.fades());
    put(node, block.sound());
    return block.extras().addTo(node);
  }

  private static BlockFades fades(JsonField block) {
    Function<JsonField, Double> fade = beats -> beats.number(0, BlockFades.LONGEST_FADE);
    return new BlockFades(
        block.get("fadeIn").or(0.0, fade),
        block.get("fadeOut").or(0.0, fade),
        block.get("crossfade").or(0.0, fade),
        block
            .get("nudge")
            .or(0.0, beats -> beats.number(-BlockFades.FURTHEST_NUDGE, BlockFades.FURTHEST_NUDGE)));
  }

  private static void put(ObjectNode block, BlockFades fades) {
    putUnless(0, block, "fadeIn", fades.fadeIn());
    putUnless(0, block, "fadeOut", fades.fadeOut());
    putUnless(0, block, "crossfade", fades.crossfade());
    putUnless(0, block, "nudge", fades.nudge());
  }

  private static BlockSound sound(JsonField block) {
    return new BlockSound(
        block.get("part").or(Part.WHOLE, part -> part.parsed(Part::parse)),
        block.get("stem").orNull(stem -> stem.parsed(Stem::parse)),
        block.get("reverse").or(false, JsonField::bool),
        block.get("formants").orNull(JsonField::bool));
  }

  private static void put(ObjectNode block, BlockSound sound) {
    if (sound.part() != Part.WHOLE) {
      block.put("part", sound.part().toString());
    }
    if (sound.stem() != null) {
      block.put("stem", sound.stem().toString());
    }
    if (sound.reverse()) {
      block.put("reverse", true);
    }
    if (sound.formants() != null) {
      block.put("formants", sound.formants());
    }
  }

  private static Block.@Nullable Loop loop(JsonField block) {
    double offset = block.get("loopOffset").or(0.0, field -> field.number(0, MAX_BEATS));
    return block
        .get("loop")
        .orNull(loop -> new Block.Loop(loop.number(Block.Loop.SHORTEST_BEATS, MAX_BEATS), offset));
  }

  /** What a person typed without an id is named for its place: "t0", "t0b3". */
  static String id(JsonField owner) {
    JsonField id = owner.get("id");
    return id.isPresent() ? id.text() : owner.path().replaceAll("(\\w)\\w*\\[(\\d+)]\\.?", "$1$2");
  }

  static double decibels(JsonField level) {
    return level.or(0.0, field -> field.number(Track.QUIETEST_DB, Track.LOUDEST_DB));
  }

  static void putUnless(double usual, ObjectNode node, String name, double value) {
    if (value != usual) {
      node.set(name, Json.number(value));
    }
  }
}
