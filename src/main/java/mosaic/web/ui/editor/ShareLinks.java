package mosaic.web.ui.editor;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.NativeButton;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import mosaic.service.account.Account;
import mosaic.service.account.OpenRegistration;
import mosaic.service.remix.EditingLinks;
import mosaic.service.remix.Sharing;
import mosaic.web.ui.CopyField;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.EditingLinkView;
import mosaic.web.ui.LinkSignUpBox;
import mosaic.web.ui.Widgets;

/** The part of the {@link ShareDialog} that makes, shows and revokes a remix's two links. */
final class ShareLinks extends Div {
  private final Account owner;
  private final UUID remix;
  private final Sharing sharing;
  private final EditingLinks editingLinks;
  private final OpenRegistration registration;
  private final Div editing = Widgets.box("stack");
  private final Div viewing = Widgets.box("stack");

  ShareLinks(
      Account owner,
      UUID remix,
      Sharing sharing,
      EditingLinks editingLinks,
      OpenRegistration registration) {
    this.owner = owner;
    this.remix = remix;
    this.sharing = sharing;
    this.editingLinks = editingLinks;
    this.registration = registration;
    addClassName("stack");
    add(new H3("Edit together"), editing, new H3("Let anybody listen"), viewing);
    showEditing();
    showViewing();
  }

  /** Returns the button that makes or revokes the link. */
  private NativeButton showEditing() {
    editing.removeAll();
    EditingLinks.Link link = editingLinks.of(owner, remix).orElse(null);
    if (link == null) {
      NativeButton make = Widgets.button("Make an editing link", "primary", () -> setEditing(true));
      editing.add(Widgets.box("row", make, Widgets.note("It takes a friend straight in.")));
      return make;
    }
    NativeButton revoke = revokeButton("editing", () -> setEditing(false));
    editing.add(
        row(CopyField.ofLink("Editing link", EditingLinkView.ROUTE + "/" + link.token()), revoke),
        Widgets.note(
            "Whoever opens it in the next %s becomes an editor, until you remove them below."
                .formatted(timeUntil(link.expires()))),
        accountAdvice());
    return revoke;
  }

  private NativeButton showViewing() {
    viewing.removeAll();
    String token = sharing.audience(owner, remix).link().orElse(null);
    NativeButton button;
    if (token == null) {
      button = Widgets.button("Make a viewing link", "", () -> setViewing(true));
      viewing.add(Widgets.box("row", button, Widgets.note("It needs no account.")));
    } else {
      button = revokeButton("viewing", () -> setViewing(false));
      viewing.add(
          row(CopyField.ofLink("Viewing link", "r/" + token), button),
          Widgets.note("They can play it and download its recipe, until you revoke the link."));
    }
    return button;
  }

  private void setEditing(boolean linked) {
    Widgets.attempt(
        () -> {
          if (linked) {
            editingLinks.create(owner, remix);
          } else {
            editingLinks.revoke(owner, remix);
          }
          showEditing().focus();
        });
  }

  private void setViewing(boolean linked) {
    Widgets.attempt(
        () -> {
          sharing.setLinked(owner, remix, linked);
          showViewing().focus();
        });
  }

  private Component accountAdvice() {
    if (owner.owner() && !registration.isOpen()) {
      return new LinkSignUpBox(owner, registration);
    }
    return Widgets.note(
        registration.admitsLinkHolders()
            ? "If they have no account here, they can make one."
            : "They need an account here. The owner of this server can let links make accounts.");
  }

  private static NativeButton revokeButton(String kind, Runnable action) {
    NativeButton button = Widgets.button("Revoke", "quiet", action);
    button.setAriaLabel("Revoke the " + kind + " link");
    return button;
  }

  private static Div row(CopyField link, NativeButton revoke) {
    return Widgets.box("row", Widgets.box("grow", link), revoke);
  }

  private static String timeUntil(Instant end) {
    double hours = Duration.between(Instant.now(), end).toMinutes() / 60.0;
    return hours < 36
        ? DisplayText.count(Math.max(1, Math.round(hours)), "hour")
        : DisplayText.count(Math.round(hours / 24), "day");
  }
}
