package mosaic.ui.editor;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;
import mosaic.audio.AudioFile;
import mosaic.json.Json;
import mosaic.music.Bars;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.SongMetadata;
import mosaic.recipe.Block;
import mosaic.recipe.Master;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.Track;
import mosaic.remix.Remix;
import mosaic.remix.Role;
import mosaic.songs.Missing;
import mosaic.songs.Source;
import mosaic.songs.Sources;
import mosaic.style.Backing;
import mosaic.suggest.Clashes;
import mosaic.ui.Wording;
import org.jspecify.annotations.Nullable;

/** A remix as one browser needs it. Strips are large, so each is sent once while it is in use. */
final class RemixModel {
  private final Function<Recipe, Sources> finder;
  private Map<StripKey, String> sentStrips = Map.of();
  private int stripCount;
  private @Nullable Sent sent;
  private Set<String> missingBlocks = Set.of();

  /** All that a strip depends on. Songs are compared by name, as hashing their metadata is slow. */
  private record StripKey(
      String song, boolean pinned, @Nullable Integer shift, boolean reverse, @Nullable Key key) {}

  private record Sent(
      long revision,
      Role role,
      Optional<String> undo,
      Optional<String> redo,
      Map<String, Source> sources) {}

  RemixModel(Function<Recipe, Sources> finder) {
    this.finder = finder;
  }

  /** A picture that stands alone. */
  static ObjectNode still(Sources sources) {
    return new RemixModel(any -> sources).picture(sources);
  }

  /** The ids of the blocks that the last message marked as missing. */
  Set<String> missingBlocks() {
    return missingBlocks;
  }

  /** The next message, or nothing if the browser is up to date. */
  Optional<ObjectNode> next(Remix remix) {
    Sources sources = finder.apply(remix.recipe());
    var now =
        new Sent(remix.revision(), remix.role(), remix.undo(), remix.redo(), sources.byBlockId());
    if (now.equals(sent)) {
      return Optional.empty();
    }
    sent = now;
    missingBlocks = remix.recipe().blocks().filter(sources::lacks).map(Block::id).collect(toSet());
    ObjectNode state = picture(sources);
    ArrayNode missing = state.putArray("missing");
    sources.missing().forEach((name, song) -> write(name, song, missing.addObject()));
    ArrayNode clashes = state.putArray("clashes");
    for (Clashes.Clash clash : Clashes.in(remix.recipe())) {
      clashes
          .addObject()
          .put("track", clash.track())
          .put("from", clash.from())
          .put("to", clash.to());
    }
    state.put("id", remix.id().toString()).put("title", remix.recipe().title());
    state.put("revision", remix.revision()).put("soundEnd", remix.recipe().soundEnd().value());
    state.put("owner", remix.owner());
    state.put("role", remix.role().name().toLowerCase(Locale.ROOT));
    state.put("undo", remix.undo().orElse("")).put("redo", remix.redo().orElse(""));
    state.set("master", MasterModel.of(remix.recipe().master()));
    return Optional.of(state);
  }

  /** The tracks and their strips. */
  private ObjectNode picture(Sources sources) {
    Recipe recipe = sources.recipe();
    ObjectNode state = Json.object().put("end", recipe.end().value());
    ObjectNode strips = state.putObject("strips");
    ArrayNode tracks = state.putArray("tracks");
    var inUse = new HashMap<StripKey, String>();
    var bars = new HashMap<String, Bars>();
    Set<String> audible = recipe.audibleTracks().stream().map(Track::id).collect(toSet());
    for (Track track : recipe.tracks()) {
      ArrayNode blocks =
          write(track, tracks).put("audible", audible.contains(track.id())).putArray("blocks");
      for (Block block : track.blocks()) {
        SongRef song = recipe.songOf(block);
        Optional<Source> source = sources.of(block);
        // The user's name for their own file; a copy found by its sound may be called anything.
        String title =
            source
                .map(Source::file)
                .filter(file -> file.audioHash().equals(song.audioHash()))
                .map(AudioFile::title)
                .orElse(song.name());
        ObjectNode node = BlockModel.of(block, title);
        blocks.add(node.put("missing", sources.lacks(block)));
        Backing backing = song.backing();
        SongMetadata metadata = song.metadata();
        if (metadata != null) {
          Function<MasterBeat, String> stripAt =
              at -> {
                Master held = recipe.master().heldAt(at);
                var key =
                    new StripKey(
                        block.song(),
                        song.isPinned(),
                        block.shift(),
                        block.treatment().reverse(),
                        held.key());
                return inUse.computeIfAbsent(
                    key,
                    k ->
                        stripId(
                            k,
                            strips,
                            () ->
                                backing == null
                                    ? Strip.of(metadata, block, held)
                                    : Strip.of(backing)));
              };
          node.put("strip", stripAt.apply(block.at()));
          for (MasterBeat at : recipe.master().keyChangesBetween(block.at(), block.end())) {
            node.withArrayProperty("laterStrips")
                .addObject()
                .put("at", at.value())
                .put("strip", stripAt.apply(at));
          }
          Bars songBars = bars.computeIfAbsent(block.song(), name -> metadata.grid().bars());
          BlockModel.describe(node, block, recipe.master(), metadata, songBars);
        }
        if (backing != null) {
          BlockModel.describe(node, backing);
        }
      }
    }
    sentStrips = inUse;
    return state;
  }

  private String stripId(StripKey key, ObjectNode strips, Supplier<ObjectNode> strip) {
    String id = sentStrips.get(key);
    if (id == null) {
      id = Integer.toString(++stripCount);
      strips.set(id, strip.get());
    }
    return id;
  }

  private static ObjectNode write(Track track, ArrayNode tracks) {
    return tracks
        .addObject()
        .put("id", track.id())
        .put("name", track.name().isEmpty() ? "Track " + tracks.size() : track.name())
        .put("volume", track.volume())
        .put("mute", track.mute())
        .put("solo", track.solo())
        .set("channel", ChannelModel.of(track.channel()));
  }

  private static void write(String name, Missing missing, ObjectNode node) {
    String blocks = Wording.count(missing.blocks().size(), "block");
    var detail = new StringJoiner(" · ");
    if (!missing.song().artist().isEmpty()) {
      detail.add(missing.song().artist());
    }
    detail.add(missing.partly() ? "your copy lacks the bars of " + blocks : blocks);
    node.put("song", name).put("title", missing.song().name()).put("detail", detail.toString());
  }
}
