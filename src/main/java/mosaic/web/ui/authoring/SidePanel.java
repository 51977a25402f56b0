package mosaic.web.ui.authoring;

import com.vaadin.flow.component.Focusable;
import com.vaadin.flow.component.html.Aside;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import mosaic.service.curation.Publishing;
import mosaic.web.ui.Widgets;

/** A panel beside the authoring element. */
abstract class SidePanel extends Aside implements Focusable<SidePanel> {
  final Paragraph alert = Widgets.alert();
  private Runnable onClose = () -> {};

  SidePanel(String title) {
    addClassName("side-panel");
    setTabIndex(-1);
    getElement().setAttribute("aria-label", title);
    add(
        Widgets.box(
            "row",
            Widgets.box("grow", new H2(title)),
            Widgets.button("Close", "quiet", this::close)));
  }

  /** Adds the content, once the panel has the authoring element to itself. */
  abstract void fill();

  final void onClose(Runnable action) {
    onClose = action;
  }

  final void close() {
    onClose.run();
  }

  /** A button that closes the panel once its action is done, or else shows why it was refused. */
  final NativeButton finishing(String text, String className, Runnable action) {
    return Widgets.button(text, className, () -> finish(action));
  }

  final void finish(Runnable action) {
    Widgets.attempt(
        alert,
        () -> {
          action.run();
          close();
        });
  }

  static TextField noteField(String label) {
    var field = new TextField(label);
    field.setMaxLength(Publishing.LONGEST_NOTE);
    field.setValueChangeMode(ValueChangeMode.EAGER);
    return field;
  }
}
