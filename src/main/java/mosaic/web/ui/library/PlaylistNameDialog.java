package mosaic.web.ui.library;

import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.TextField;
import java.util.function.Consumer;
import mosaic.recipe.Recipe;
import mosaic.web.ui.Widgets;

/** Asks for the name of a new or an existing playlist. */
final class PlaylistNameDialog extends Dialog {
  PlaylistNameDialog(String title, String current, Consumer<String> action) {
    var name = new TextField("Name", current, "");
    name.setAutofocus(true);
    name.setAutoselect(true);
    name.setMaxLength(Recipe.LONGEST_NAME);
    Paragraph alert = Widgets.alert();
    Runnable save =
        () ->
            Widgets.attempt(
                alert,
                () -> {
                  action.accept(name.getValue());
                  close();
                });
    Widgets.onEnter(name, save);
    setHeaderTitle(title);
    add(Widgets.box("form", name, alert));
    getFooter()
        .add(Widgets.button("Cancel", "", this::close), Widgets.button("Save", "primary", save));
  }
}
