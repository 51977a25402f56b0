package mosaic.web.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.function.Consumer;
import mosaic.io.BadInputException;

/** Small pieces that several views use. */
public final class Widgets {
  private static final int TOAST_MILLIS = 8000;

  private Widgets() {}

  public static Div box(String className, Component... children) {
    var box = new Div(children);
    box.addClassNames(className.split(" "));
    return box;
  }

  public static NativeButton button(String text, String className, Runnable action) {
    var button = new NativeButton(text, click -> action.run());
    button.addClassNames(("button " + className).strip().split(" "));
    return button;
  }

  /**
   * A button that opens the browser's file chooser, which only the page's own script may do.
   *
   * @param what "songs", "folder", "recipe", "metadata" or "clip"
   */
  public static NativeButton picker(String text, String className, String what) {
    var button = new NativeButton(text);
    button.addClassNames(("button " + className).strip().split(" "));
    button.getElement().setAttribute("data-pick", what);
    return button;
  }

  public static Paragraph note(String text) {
    var note = new Paragraph(text);
    note.addClassName("muted");
    return note;
  }

  /** An empty place for an error, which is read aloud when it is filled. */
  public static Paragraph alert() {
    var alert = new Paragraph();
    alert.addClassName("error");
    alert.getElement().setAttribute("role", "alert");
    return alert;
  }

  /** Makes a component a live region, whose changes a screen reader announces. */
  public static <T extends Component> T spoken(T place) {
    place.getElement().setAttribute("role", "status");
    return place;
  }

  /** An error page, with a link that leads on. */
  public static Div deadEnd(String reason, Component way) {
    return box("page", new H1(DisplayText.capitalised(reason)), way);
  }

  public static void onEnter(TextField field, Runnable action) {
    // Otherwise the key would arrive before the text.
    field.setValueChangeMode(ValueChangeMode.EAGER);
    field.addKeyPressListener(Key.ENTER, event -> action.run());
  }

  /** Listens for the user's changes to a field, and not for the server's own. */
  public static <T> void onChoice(HasValue<?, T> field, Consumer<T> action) {
    field.addValueChangeListener(
        event -> {
          if (event.isFromClient()) {
            action.accept(event.getValue());
          }
        });
  }

  /** Does something that may be refused, and shows the reason if it is. */
  public static void attempt(Paragraph alert, Runnable action) {
    try {
      alert.setText("");
      action.run();
    } catch (BadInputException e) {
      alert.setText(DisplayText.sentence(e.reason()));
    }
  }

  /** Runs an action, and shows any refusal as a notification. */
  public static void attempt(Runnable action) {
    try {
      action.run();
    } catch (BadInputException e) {
      tell(e);
    }
  }

  public static void tell(BadInputException refusal) {
    tell(DisplayText.sentence(refusal.reason()));
  }

  public static void tell(String news) {
    Notification.show(news, TOAST_MILLIS, Notification.Position.BOTTOM_START);
  }

  public static Anchor download(String text, String address) {
    var link = new Anchor(address, text);
    link.addClassName("button");
    link.setRouterIgnore(true);
    link.getElement().setAttribute("download", "");
    return link;
  }

  /** Shows a notification with a focused Undo button. */
  public static void offerUndo(String done, Runnable undo) {
    var toast = new Notification();
    NativeButton back =
        button(
            "Undo",
            "",
            () -> {
              toast.close();
              attempt(undo);
            });
    toast.add(box("row", new Span(done), back));
    toast.setDuration(TOAST_MILLIS);
    toast.open();
    back.focus();
  }
}
