package mosaic.web.ui.library;

import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import mosaic.io.BadInputException;
import mosaic.recipe.Recipe;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.Widgets;

/** Changes a song's title and artist in the library. The file keeps its tags. */
final class RenameDialog extends Dialog {

  RenameDialog(Account user, Library library, Song song) {
    var title = new TextField("Title", song.title(), "");
    var artist = new TextField("Artist", song.artist(), "");
    title.setAutofocus(true);
    title.setAutoselect(true);
    title.setManualValidation(true);
    Runnable save =
        () -> {
          try {
            library.rename(user, song.id(), title.getValue(), artist.getValue());
            close();
          } catch (BadInputException e) {
            title.setErrorMessage(DisplayText.sentence(e.reason()));
            title.setInvalid(true);
          }
        };
    for (TextField field : List.of(title, artist)) {
      field.setMaxLength(Recipe.LONGEST_NAME);
      Widgets.onEnter(field, save);
    }
    setHeaderTitle("Rename song");
    add(Widgets.box("form", title, artist));
    getFooter()
        .add(Widgets.button("Cancel", "", this::close), Widgets.button("Save", "primary", save));
  }
}
