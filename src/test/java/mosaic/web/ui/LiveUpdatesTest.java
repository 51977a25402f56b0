package mosaic.web.ui;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.server.VaadinSession;
import java.util.List;
import mosaic.io.json.Json;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LiveUpdatesTest {
  private final UI page = new UI();
  private final Div element = new Div();

  @BeforeEach
  void attach() {
    page.getInternals()
        .setSession(
            new VaadinSession(null) {
              @Override
              public void checkHasLock(String message) {}
            });
    element.addAttachListener(event -> LiveUpdates.call(element, "whole", Json.object()));
    page.add(element);
    assertThat(sentCalls()).containsExactly("whole");
  }

  @Test
  void callsAreSentInOrder() {
    LiveUpdates.call(element, "first", Json.object());
    LiveUpdates.call(element, "second", Json.object());
    assertThat(sentCalls()).containsExactly("first", "second");
  }

  @Test
  void anUpdateQueuedBeforeAResynchronisationDoesNotReachTheNewElement() {
    LiveUpdates.call(element, "increment", Json.object());
    page.getInternals().getStateTree().prepareForResync();
    assertThat(sentCalls()).containsExactly("whole");
  }

  /** The methods that the next response to the browser calls. */
  private List<String> sentCalls() {
    page.getInternals().getStateTree().runExecutionsBeforeClientResponse();
    page.getInternals().getStateTree().collectChanges(change -> {});
    return page.getInternals().dumpPendingJavaScriptInvocations().stream()
        .map(call -> String.valueOf(call.getInvocation().getParameters().get(0)))
        .toList();
  }
}
