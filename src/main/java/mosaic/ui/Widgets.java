package mosaic.ui;

import com.fasterxml.jackson.databind.JsonNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.notification.Notification;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import mosaic.files.BadInputException;
import mosaic.hosting.Changes;
import mosaic.json.Json;
import org.springframework.core.task.SimpleAsyncTaskExecutor;

/** Small pieces that several views use. */
public final class Widgets {
  private static final int TOAST_MILLIS = 8000;

  /** Not the common pool, whose few threads must never wait for a file or a lock. */
  private static final Executor WORKERS = new SimpleAsyncTaskExecutor("page-work-");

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

  /** Does something that may be refused, and shows the reason if it is. */
  public static void attempt(Paragraph alert, Runnable action) {
    try {
      alert.setText("");
      action.run();
    } catch (BadInputException e) {
      alert.setText(Wording.sentence(e.reason()));
    }
  }

  /** As the other, for an action that has no place of its own for the reason. */
  public static void attempt(Runnable action) {
    try {
      action.run();
    } catch (BadInputException e) {
      tell(e);
    }
  }

  public static void tell(BadInputException refusal) {
    Notification.show(
        Wording.sentence(refusal.reason()), TOAST_MILLIS, Notification.Position.BOTTOM_START);
  }

  public static Anchor download(String text, String address) {
    var link = new Anchor(address, text);
    link.addClassName("button");
    link.setRouterIgnore(true);
    link.getElement().setAttribute("download", "");
    return link;
  }

  /**
   * Does slow work away from the page, and then shows the result, or the fault in {@code place}.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The fault is shown.
  public static <T> void later(Div place, Supplier<T> work, Consumer<T> show) {
    UI page = UI.getCurrent();
    CompletableFuture.supplyAsync(work, WORKERS)
        .whenComplete(
            (result, fault) ->
                page.access(
                    () -> {
                      if (fault == null) {
                        show.accept(result);
                      } else if (fault.getCause() instanceof BadInputException refusal) {
                        place.setText(Wording.sentence(refusal.reason()));
                      } else {
                        place.setText("Mosaic failed on this; the log says why.");
                        throw new IllegalStateException(fault);
                      }
                    }));
  }

  /** Calls a method of one of our own elements, once the browser has loaded its code. */
  public static void call(Component element, String method, JsonNode message) {
    element
        .getElement()
        .executeJs(
            "customElements.whenDefined(this.localName).then(() => this[$0](JSON.parse($1)))",
            method,
            Json.compact(message));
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

  /** As {@link #follow}, from whenever {@code view} is on the page. */
  public static void keepUp(Component view, Changes changes, UUID subject, Runnable refresh) {
    view.addAttachListener(event -> follow(view, changes, subject, refresh));
    if (view.isAttached()) {
      follow(view, changes, subject, refresh);
    }
  }
}
