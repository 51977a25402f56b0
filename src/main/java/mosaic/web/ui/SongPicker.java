package mosaic.web.ui;

import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.combobox.ComboBoxBase;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.SongQuery;

/** Menus of a user's songs, which are searched as they type. */
public final class SongPicker {
  private SongPicker() {}

  public static ComboBox<Song> one(Account user, Library library) {
    return fill(new ComboBox<>(), user, library);
  }

  public static MultiSelectComboBox<Song> several(Account user, Library library) {
    return fill(new MultiSelectComboBox<>(), user, library);
  }

  private static <M extends ComboBoxBase<M, Song, ?>> M fill(
      M menu, Account user, Library library) {
    menu.setItemLabelGenerator(Song::fullName);
    menu.setItems(
            page ->
                library
                    .search(
                        user,
                        SongQuery.newestFirst(page.getFilter().orElse(""), SongQuery.Scope.USABLE),
                        page.getOffset(),
                        page.getLimit())
                    .stream())
        .setIdentifierProvider(Song::id);
    return menu;
  }
}
