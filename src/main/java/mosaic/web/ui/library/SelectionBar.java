package mosaic.web.ui.library;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.function.Consumer;
import mosaic.service.library.Song;
import mosaic.service.library.separation.Separations;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.Widgets;

/** Separates the songs that are selected in the library, or adds them to a playlist. */
final class SelectionBar extends Div {
  SelectionBar(SongGrid grid, Separations separations, PlaylistAdder playlists) {
    var count = new Span();
    add(
        count,
        Widgets.button("Separate these", "primary", () -> forSelected(grid, separations::request)),
        Widgets.button("Cancel separation", "", () -> forSelected(grid, separations::cancel)),
        playlists,
        Widgets.button("Select none", "quiet", grid::deselectAll));
    addClassNames("update-offer", "selection-bar");
    setVisible(false);
    grid.addSelectionListener(
        event -> {
          count.setText(DisplayText.count(event.getAllSelectedItems().size(), "song"));
          setVisible(!event.getAllSelectedItems().isEmpty());
        });
  }

  private static void forSelected(SongGrid grid, Consumer<Song> action) {
    Widgets.attempt(() -> grid.selectedNow().stream().filter(Song::isPlayable).forEach(action));
    grid.deselectAll();
  }
}
