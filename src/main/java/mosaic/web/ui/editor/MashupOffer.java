package mosaic.web.ui.editor;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.UUID;
import mosaic.service.account.Account;
import mosaic.service.remix.Suggestions;
import mosaic.web.ui.Widgets;

/** Offers another mashup in place of one that has just been made. */
final class MashupOffer extends Div {
  MashupOffer(Account user, UUID remix, UUID song, Suggestions suggestions) {
    addClassNames("update-offer", "mashup-offer");
    add(
        new Span("Press Space to hear it. Undo brings the last one back."),
        Widgets.button(
            "Another",
            "primary",
            () -> Widgets.attempt(() -> suggestions.another(user, remix, song))),
        Widgets.button("Keep this one", "quiet", this::removeFromParent));
  }
}
