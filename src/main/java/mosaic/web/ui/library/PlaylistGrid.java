package mosaic.web.ui.library;

import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.grid.GridVariant;
import com.vaadin.flow.component.grid.dnd.GridDropMode;
import com.vaadin.flow.data.renderer.LitRenderer;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import mosaic.service.library.Song;
import mosaic.web.ui.DisplayText;
import org.jspecify.annotations.Nullable;

/** A playlist's songs, which are moved by dragging or with buttons. */
final class PlaylistGrid extends Grid<Song> {
  private final ObjIntConsumer<Song> move;
  private List<Song> songs = List.of();
  private @Nullable Song dragged;

  PlaylistGrid(ObjIntConsumer<Song> move, Consumer<Song> remove) {
    this.move = move;
    setSelectionMode(SelectionMode.NONE);
    addThemeVariants(GridVariant.LUMO_NO_BORDER);
    setEmptyStateText("No songs yet. Add them above, or tick some in the library.");
    addColumn(Song::fullName).setHeader("Song").setWidth("11rem").setFlexGrow(4);
    addColumn(PlaylistGrid::facts).setHeader("Tempo and key").setWidth("11rem").setFlexGrow(2);
    addColumn(
            LitRenderer.<Song>of(
                    """
                    <button class="button quiet" aria-label="Move ${item.title} up" @click=${up}>Up</button>
                    <button class="button quiet" aria-label="Move ${item.title} down" @click=${down}>Down</button>
                    <button class="button quiet" aria-label="Take out ${item.title}" @click=${remove}>Take out</button>
                    """)
                .withProperty("title", Song::title)
                .withFunction("up", song -> move.accept(song, -1))
                .withFunction("down", song -> move.accept(song, 1))
                .withFunction("remove", remove::accept))
        .setHeader("Actions")
        .setWidth("250px")
        .setFlexGrow(0);
    setRowsDraggable(true);
    setDropMode(GridDropMode.ON_TOP);
    addDragStartListener(event -> dragged = event.getDraggedItems().get(0));
    addDropListener(event -> event.getDropTargetItem().ifPresent(this::dropOn));
  }

  void show(List<Song> newSongs) {
    if (!newSongs.equals(songs)) {
      songs = newSongs;
      setItems(songs);
    }
  }

  private void dropOn(Song target) {
    if (dragged != null && songs.contains(dragged)) {
      move.accept(dragged, songs.indexOf(target) - songs.indexOf(dragged));
    }
  }

  private static String facts(Song song) {
    Song.Music music = song.music();
    return music == null || !song.isPlayable()
        ? DisplayText.status(song)
        : DisplayText.bpm(music.bpm())
            + (music.key() == null ? "" : " · " + music.key().displayName());
  }
}
