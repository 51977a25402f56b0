package mosaic.ui;

import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.List;
import mosaic.account.Account;
import mosaic.files.BadInputException;
import mosaic.library.Library;
import mosaic.library.Song;
import mosaic.recipe.Recipe;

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
            title.setErrorMessage(Wording.sentence(e.reason()));
            title.setInvalid(true);
          }
        };
    for (TextField field : List.of(title, artist)) {
      field.setMaxLength(Recipe.LONGEST_NAME);
      field.setValueChangeMode(ValueChangeMode.EAGER);
      field.addKeyPressListener(Key.ENTER, event -> save.run());
    }
    setHeaderTitle("Rename song");
    add(Widgets.box("form", title, artist));
    getFooter()
        .add(Widgets.button("Cancel", "", this::close), Widgets.button("Save", "primary", save));
  }
}
