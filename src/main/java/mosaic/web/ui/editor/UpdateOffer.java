package mosaic.web.ui.editor;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import mosaic.io.BadInputException;
import mosaic.music.MetadataLayer;
import mosaic.service.account.Account;
import mosaic.service.curation.RemixUpdates;
import mosaic.service.platform.ChangeNotifier;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.LiveUpdates;
import mosaic.web.ui.Widgets;

/** Says that a remix's songs have been corrected since it was made, and offers to update it. */
final class UpdateOffer extends Div {
  private static final int MOST_NAMED = 3;

  private final Account user;
  private final UUID remix;
  private final RemixUpdates updates;
  private final Span text = new Span();
  private String putOff = "";

  UpdateOffer(Account user, UUID remix, RemixUpdates updates, ChangeNotifier changes) {
    this.user = user;
    this.remix = remix;
    this.updates = updates;
    addClassName("update-offer");
    getElement().setAttribute("role", "status");
    NativeButton accept = Widgets.button("Update the remix", "primary", this::accept);
    accept.setTitle("Each block stays on the same music, and undo takes it back");
    add(text, accept, Widgets.button("Not now", "quiet", this::putOff));
    setVisible(false);
    addAttachListener(
        event -> {
          LiveUpdates.follow(this, changes, user.id(), this::refresh);
          refresh();
        });
  }

  private void accept() {
    try {
      updates.accept(user, remix);
      refresh();
    } catch (BadInputException e) {
      text.setText(DisplayText.sentence(e.reason()));
    }
  }

  private void putOff() {
    putOff = text.getText();
    setVisible(false);
  }

  private void refresh() {
    List<RemixUpdates.Update> offered;
    try {
      offered = updates.offered(user, remix);
    } catch (BadInputException e) {
      offered = List.of(); // The editor itself reports a remix that has been removed.
    }
    String songs =
        offered.stream()
            .limit(MOST_NAMED)
            .map(
                update ->
                    update.title()
                        + " ("
                        + update.layers().stream()
                            .map(MetadataLayer::toString)
                            .collect(Collectors.joining(", "))
                        + ")")
            .collect(Collectors.joining(", "));
    text.setText(
        "Corrected since this remix was made: "
            + songs
            + (offered.size() > MOST_NAMED ? " and more." : "."));
    setVisible(!offered.isEmpty() && !text.getText().equals(putOff));
  }
}
