package mosaic.engine.export;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import mosaic.engine.mix.Clip;
import mosaic.engine.mix.ClipTrack;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Stem;
import mosaic.music.Timed;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;

/** The names, colours and file names of a DAW project's clips. */
final class ClipLabels {
  /** Each song has one. Neighbours in the list are far apart in hue. */
  private static final List<String> COLOURS =
      List.of(
          "#33b5ed", "#d79b33", "#db86c9", "#8fb755", "#9c9bfa", "#f08574", "#00c3a8", "#a0a6b4");

  /** Keeps a path short enough for Windows, wherever a DAW unpacks it. */
  private static final int LONGEST_FILE_NAME = 48;

  private final Recipe recipe;
  private final Map<String, String> colours = new HashMap<>();
  private final Map<String, Integer> numbers = new HashMap<>();

  ClipLabels(Recipe recipe, List<ClipTrack> tracks) {
    this.recipe = recipe;
    for (ClipTrack track : tracks) {
      for (Clip clip : track.clips()) {
        colours.putIfAbsent(clip.block().song(), COLOURS.get(colours.size() % COLOURS.size()));
        numbers.put(clip.block().id(), numbers.size() + 1);
      }
    }
  }

  /** Such as "Low Tide, chorus (vocals)". */
  String nameOf(Clip clip) {
    Block block = clip.block();
    SongRef song = recipe.songOf(block);
    Stem stem = block.sound().stem();
    return song.name() + sectionOf(block, song) + (stem == null ? "" : " (" + stem + ")");
  }

  String colourOf(Clip clip) {
    return requireNonNull(colours.get(clip.block().song()));
  }

  /** In ASCII, because programs disagree on the encoding of the names in a ZIP archive. */
  String pathOf(Clip clip) {
    String plain =
        Normalizer.normalize(nameOf(clip), Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^A-Za-z0-9]+", " ")
            .strip();
    String name = String.format(Locale.ROOT, "%03d %s", numbers.get(clip.block().id()), plain);
    return "audio/"
        + name.substring(0, Math.min(name.length(), LONGEST_FILE_NAME)).strip()
        + ".wav";
  }

  /** Goes by the block's middle, because a pickup starts in the section before. */
  private static String sectionOf(Block block, SongRef song) {
    SongMetadata metadata = song.metadata();
    if (metadata == null || song.backing() != null) {
      return "";
    }
    Span played = block.spanIn(metadata.grid());
    int index = Timed.indexAt(metadata.sections(), played.start() + played.seconds() / 2);
    return index < 0 ? "" : ", " + metadata.sections().get(index).label();
  }
}
