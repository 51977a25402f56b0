package mosaic.web.ui;

import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.combobox.ComboBoxBase;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import java.util.UUID;
import java.util.function.Supplier;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.SongQuery;
import org.jspecify.annotations.Nullable;

/** Menus of a user's songs, which are searched as they type. */
public final class SongPicker {
  private SongPicker() {}

  public static ComboBox<Song> one(Account user, Library library) {
    return fill(new ComboBox<>(), user, library, () -> null);
  }

  /** Offers only the songs of the playlist that is chosen at the time. */
  public static ComboBox<Song> one(Account user, Library library, PlaylistPicker playlist) {
    ComboBox<Song> menu = fill(new ComboBox<>(), user, library, playlist::chosenId);
    playlist.addValueChangeListener(event -> menu.getDataProvider().refreshAll());
    return menu;
  }

  public static MultiSelectComboBox<Song> several(Account user, Library library) {
    return fill(new MultiSelectComboBox<>(), user, library, () -> null);
  }

  private static <M extends ComboBoxBase<M, Song, ?>> M fill(
      M menu, Account user, Library library, Supplier<@Nullable UUID> playlist) {
    menu.setItemLabelGenerator(Song::fullName);
    menu.setItems(
            page ->
                library
                    .search(
                        user,
                        SongQuery.newestFirst(page.getFilter().orElse(""), SongQuery.Scope.USABLE)
                            .in(playlist.get()),
                        page.getOffset(),
                        page.getLimit())
                    .stream())
        .setIdentifierProvider(Song::id);
    return menu;
  }
}
