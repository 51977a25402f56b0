package mosaic.web.ui.editor;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import mosaic.assist.recommend.Suggestion;
import mosaic.backing.Backing;
import mosaic.backing.Style;
import mosaic.music.BarBeat;
import mosaic.music.BeatGrid;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Stem;
import mosaic.recipe.BlockSound;
import mosaic.recipe.arrange.VocalCut;
import mosaic.service.library.Song;
import mosaic.service.library.search.SongCandidates;
import mosaic.service.library.search.SongStyles;
import mosaic.web.ui.DisplayText;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a {@link ShelfQuery}.
 *
 * @param ids of all the songs on the shelf, in order
 * @param changed those that the browser does not have yet
 * @param fits by song id, the suggested parts
 * @param nearest by song id, the name of the most similar style
 * @param genres the choices of the style menu, each a value and its text
 * @param playlists the user's, each an id and a name
 * @param refusal why there are no suggestions; empty otherwise
 */
record ShelfPage(
    List<String> ids,
    List<ShelfSong> changed,
    boolean more,
    Map<String, List<Fit>> fits,
    Map<String, String> nearest,
    List<List<String>> genres,
    List<List<String>> playlists,
    boolean suggesting,
    String refusal) {
  /**
   * A row of the shelf.
   *
   * @param strip null until the song has been analysed
   * @param barTempos the BPM of each bar of the strip
   */
  record ShelfSong(
      String id,
      String title,
      String artist,
      String status,
      double progress,
      String summary,
      @Nullable SongStrip strip,
      List<Double> barTempos,
      boolean backing) {
    static ShelfSong of(Song song, @Nullable SongMetadata metadata) {
      return new ShelfSong(
          song.id().toString(),
          song.title(),
          song.artist(),
          DisplayText.status(song),
          song.progress(),
          metadata == null ? "" : DisplayText.summary(metadata),
          metadata == null ? null : SongStrip.of(metadata),
          metadata == null ? List.of() : barTempos(metadata.grid()),
          false);
    }

    /** A style is shown as a song of eight bars, so that it is heard and dragged like one. */
    static ShelfSong of(Style style) {
      Backing backing = Backing.of(style);
      return new ShelfSong(
          SongCandidates.keyOf(style),
          style.name(),
          "",
          "",
          1,
          style.genre() + " · " + DisplayText.tempoOf(style),
          SongStrip.of(backing),
          barTempos(backing.metadata().grid()),
          true);
    }

    private static List<Double> barTempos(BeatGrid grid) {
      IntFunction<SongBeat> start = bar -> grid.bars().beatAt(BarBeat.ofBar(bar));
      return IntStream.rangeClosed(1, Math.max(1, grid.bars().count()))
          .mapToObj(bar -> Math.rint(100 * grid.bpm(start.apply(bar), start.apply(bar + 1))) / 100)
          .toList();
    }
  }

  /** The stem in which a suggested part is played, and the song beats that then sound. */
  record FitSound(@Nullable Stem stem, SongStrip.BeatRange played) {}

  /**
   * A suggested part of a song, in the song's beats.
   *
   * @param sound null if it takes the Part that is chosen on its row
   */
  record Fit(String song, int from, int to, boolean exact, String why, @Nullable FitSound sound) {
    /** Asks for the song's metadata only to cut vocals at breaths. */
    static Fit of(Suggestion part, Function<String, SongMetadata> songs) {
      BlockSound sound = part.sound();
      var cut = new VocalCut(new SongBeat(part.from()), new SongBeat(part.to()));
      if (sound != null && sound.stem() == Stem.VOCALS) {
        cut = VocalCut.of(songs.apply(part.song()), cut.from(), cut.to());
      }
      return new Fit(
          part.song(),
          part.from(),
          part.to(),
          part.isExact(),
          DisplayText.capitalised(part.reason()),
          sound == null
              ? null
              : new FitSound(sound.stem(), SongStrip.BeatRange.of(cut.from(), cut.to())));
    }

    static Fit of(SongStyles.Similar part) {
      return new Fit(
          part.song().id().toString(),
          part.section().from(),
          part.section().to(),
          false,
          DisplayText.similarity(part),
          null);
    }
  }
}
