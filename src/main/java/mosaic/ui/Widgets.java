package mosaic.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.notification.Notification;
import java.util.UUID;
import mosaic.hosting.Changes;

/** Small pieces that several views use. */
public final class Widgets {
  private static final int TOAST_MILLIS = 8000;

  private Widgets() {}

  public static Div box(String className, Component... children) {
    var box = new Div(children);
    box.addClassName(className);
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
   * @param what "songs", "folder" or "recipe"
   */
  public static NativeButton picker(String text, String className, String what) {
    var button = new NativeButton(text);
    button.addClassNames(("button " + className).strip().split(" "));
    button.getElement().setAttribute("data-pick", what);
    return button;
  }

  /** Says what was done, and offers to take it back. */
  public static void offerUndo(String done, Runnable undo) {
    var toast = new Notification();
    toast.add(
        box(
            "row",
            new Span(done),
            button(
                "Undo",
                "",
                () -> {
                  toast.close();
                  undo.run();
                })));
    toast.setDuration(TOAST_MILLIS);
    toast.open();
  }

  /** Calls {@code refresh} whenever the subject changes, until {@code view} leaves the page. */
  @SuppressWarnings("FutureReturnValueIgnored") // Vaadin logs what the page throws.
  public static void follow(Component view, Changes changes, UUID subject, Runnable refresh) {
    UI page = view.getUI().orElseThrow();
    Runnable stop =
        changes.listen(
            subject,
            () ->
                page.access(
                    () -> {
                      if (view.isAttached()) {
                        refresh.run();
                      }
                    }));
    view.addDetachListener(
        event -> {
          stop.run();
          event.unregisterListener();
        });
  }
}
