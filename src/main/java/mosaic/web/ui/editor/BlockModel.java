package mosaic.web.ui.editor;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mosaic.audio.AudioFile;
import mosaic.backing.Backing;
import mosaic.backing.BackingPart;
import mosaic.folder.BlockSource;
import mosaic.folder.BlockSources;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.recipe.Block;
import mosaic.recipe.BlockFades;
import mosaic.recipe.BlockSound;
import mosaic.recipe.Master;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.Track;
import mosaic.recipe.arrange.BlockBody;
import org.jspecify.annotations.Nullable;

/**
 * A block as the browser draws it. Places and lengths are in master beats, as in {@link Block}.
 *
 * @param track the id of its track
 * @param missing whether the user lacks its song
 * @param from in the beats of its strip, which is mirrored for a reversed block
 * @param lead as in {@link BlockBody}, as is {@code tail}
 * @param loop the length of one pass; 0 if it does not loop
 * @param strip the id of its {@link SongStrip}; empty if the song's metadata is unknown
 * @param laterStrips one for each change of the master's key inside the block
 * @param backingParts the instruments that are on; null unless it is a backing
 */
record BlockModel(
    String id,
    String track,
    String title,
    boolean missing,
    double at,
    double beats,
    double lead,
    double tail,
    double from,
    double rate,
    double loop,
    double loopOffset,
    @Nullable Integer shift,
    double gain,
    BlockFades fades,
    BlockSound sound,
    boolean hasVoice,
    String strip,
    List<LaterStrip> laterStrips,
    @Nullable List<BackingPart> backingParts,
    @JsonUnwrapped BlockDescription description) {

  record LaterStrip(double at, String strip) {}

  /** All that a model depends on. These are cheap to compare, whereas a model is slow to build. */
  record Inputs(
      Block block, String track, SongRef song, Master master, String title, boolean missing) {
    private static final Master.Output ANY_OUTPUT = new Master.Output(false, 0);

    /** For each of a recipe's blocks, by id. */
    static Map<String, Inputs> in(BlockSources sources) {
      Recipe recipe = sources.recipe();
      // The master's volume is left out, so that a change of it resends no block.
      Master master = recipe.master().withOutput(ANY_OUTPUT);
      var blocks = new LinkedHashMap<String, Inputs>();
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
              block.id(), new Inputs(block, track.id(), song, master, title, sources.lacks(block)));
        }
      }
      return blocks;
    }
  }

  static BlockModel of(Inputs inputs) {
    Block block = inputs.block();
    SongRef song = inputs.song();
    Block.Loop loop = block.loop();
    Backing backing = song.backing();
    List<LaterStrip> strips =
        BlockStrip.along(block, song, inputs.master()).entrySet().stream()
            .map(it -> new LaterStrip(it.getKey().value(), it.getValue().id()))
            .toList();
    BlockBody body = BlockBody.of(block, song);
    return new BlockModel(
        block.id(),
        inputs.track(),
        inputs.title(),
        inputs.missing(),
        block.at().value(),
        block.beats(),
        body.lead(),
        body.tail(),
        startOnStrip(block, song.metadata()),
        block.rate(),
        loop == null ? 0 : loop.beats(),
        loop == null ? 0 : loop.offset(),
        block.shift(),
        block.gain(),
        block.fades(),
        block.sound(),
        block.sound().hasVoice(),
        strips.isEmpty() ? "" : strips.get(0).strip(),
        strips.stream().skip(1).toList(),
        backing == null ? null : backing.players().stream().sorted().toList(),
        BlockDescription.of(body, song, inputs.master()));
  }

  private static double startOnStrip(Block block, @Nullable SongMetadata song) {
    if (song == null) {
      return 0;
    }
    SongBeat from = song.grid().bars().beatAt(block.from());
    return block.sound().reverse() ? -from.plus(block.songBeats()).value() : from.value();
  }
}
