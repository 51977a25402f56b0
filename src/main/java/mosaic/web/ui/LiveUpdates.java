package mosaic.web.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.UIDetachedException;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.page.PendingJavaScriptResult;
import com.vaadin.flow.shared.Registration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import mosaic.io.BadInputException;
import mosaic.service.platform.ChangeNotifier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.task.SimpleAsyncTaskExecutor;

/** Messages, background work and server push between a view and its browser. */
public final class LiveUpdates {
  /** Not the common pool, whose few threads must never block on a file or a lock. */
  private static final Executor WORKERS = new SimpleAsyncTaskExecutor("page-work-");

  private LiveUpdates() {}

  /** Runs slow work in the background, then shows its result, or its error in {@code place}. */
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
                        place.setText(DisplayText.sentence(refusal.reason()));
                      } else {
                        place.setText("Mosaic failed on this; the log says why.");
                        throw new IllegalStateException(fault);
                      }
                    }));
  }

  /**
   * Calls a method of one of our own elements, once the browser has loaded its code.
   *
   * <p>A call that is still unsent when the element is detached is dropped. To resynchronise,
   * Vaadin detaches and attaches everything, and the browser creates a new element, which lacks the
   * state that an older incremental update builds on.
   */
  public static void call(Component element, String method, @Nullable Object message) {
    PendingJavaScriptResult call =
        element
            .getElement()
            .executeJs(
                "customElements.whenDefined(this.localName).then(() => this[$0](JSON.parse($1)))",
                method,
                BrowserJson.write(message));
    Registration cancellation = element.addDetachListener(event -> call.cancelExecution());
    element
        .getElement()
        .getNode()
        .runWhenAttached(page -> page.beforeClientResponse(element, sent -> cancellation.remove()));
  }

  /** Listens for a custom element's event, whose detail is JSON text for {@link BrowserJson}. */
  public static void listen(Component element, String event, Consumer<String> handler) {
    element
        .getElement()
        .addEventListener(
            event, sent -> handler.accept(sent.getEventData().getString("event.detail")))
        .addEventData("event.detail");
  }

  /** Calls {@code refresh} whenever the subject changes, until {@code view} leaves the page. */
  @SuppressWarnings("FutureReturnValueIgnored") // Vaadin logs what the page throws.
  public static void follow(
      Component view, ChangeNotifier changes, UUID subject, Runnable refresh) {
    UI page = view.getUI().orElseThrow();
    Runnable stop =
        changes.listen(
            subject,
            () -> {
              try {
                page.access(
                    () -> {
                      if (view.isAttached()) {
                        refresh.run();
                      }
                    });
              } catch (UIDetachedException closed) {
                // The page has just closed, which also unsubscribes it.
              }
            });
    view.addDetachListener(
        event -> {
          stop.run();
          event.unregisterListener();
        });
  }

  /** As {@link #follow}, starting each time that {@code view} is attached. */
  public static void keepUp(
      Component view, ChangeNotifier changes, UUID subject, Runnable refresh) {
    view.addAttachListener(event -> follow(view, changes, subject, refresh));
    if (view.isAttached()) {
      follow(view, changes, subject, refresh);
    }
  }
}
