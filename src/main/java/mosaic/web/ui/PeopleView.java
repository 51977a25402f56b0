package mosaic.web.ui;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.RolesAllowed;
import mosaic.service.account.Account;
import mosaic.service.account.Invitations;
import mosaic.service.account.OpenRegistration;
import mosaic.service.account.UserAdmin;

/** The owner's page of users and invitations. */
@Route("people")
@PageTitle("People · Mosaic")
@RolesAllowed("OWNER")
public class PeopleView extends Main {
  private final Account owner;
  private final UserAdmin userAdmin;
  private final Invitations invitations;
  private final Div list = Widgets.box("list");
  private final Div open = Widgets.box("row");

  PeopleView(
      CurrentUser current,
      UserAdmin userAdmin,
      Invitations invitations,
      OpenRegistration registration) {
    this.owner = current.get();
    this.userAdmin = userAdmin;
    this.invitations = invitations;
    var openToAll =
        new Checkbox("Anybody who can reach this server may sign up", registration.isOpen());
    openToAll.addValueChangeListener(event -> registration.setOpen(owner, event.getValue()));
    addClassNames("page", "narrow");
    add(
        Widgets.box(
            "page-head",
            new H1("People"),
            Widgets.button("Invite somebody", "primary", this::invite)),
        Widgets.note(
            "Everybody hears only their own songs. A curator can publish corrected beats and chords"
                + " for all."),
        list,
        open,
        new LinkSignUpBox(owner, registration),
        openToAll);
    refresh();
  }

  private void refresh() {
    list.removeAll();
    userAdmin.list(owner).forEach(person -> list.add(row(person)));
    int count = invitations.countOpen(owner);
    open.removeAll();
    open.setVisible(count > 0);
    open.add(
        Widgets.note(DisplayText.count(count, "unused invitation")),
        Widgets.button(
            "Revoke",
            "quiet",
            () -> {
              invitations.revokeAll(owner);
              refresh();
            }));
  }

  private Div row(UserAdmin.Person listed) {
    Account person = listed.account();
    Div row = Widgets.box("row", Widgets.box("grow", new Span(person.name())));
    if (person.owner()) {
      row.add(Widgets.note("Owner"));
      return row;
    }
    var curator = new Checkbox("Curator", person.curator());
    curator.addValueChangeListener(
        event -> userAdmin.setCurator(owner, person.id(), event.getValue()));
    var disabled = new Checkbox("Disabled", listed.disabled());
    disabled.addValueChangeListener(
        event -> userAdmin.setDisabled(owner, person.id(), event.getValue()));
    NativeButton reset = Widgets.button("Reset password", "quiet", () -> reset(person));
    reset.setAriaLabel("Reset the password of " + person.name());
    row.add(curator, disabled, reset);
    return row;
  }

  private void reset(Account person) {
    showSecret(
        "A new password for " + person.name(),
        "They are signed out everywhere. Give them this, and they can then choose their own.",
        CopyField.ofText("New password", userAdmin.resetPassword(owner, person.id())));
  }

  private void invite() {
    showSecret(
        "Invite somebody",
        "Send them this link. It makes one account, within %s days."
            .formatted(Invitations.VALID_FOR.toDays()),
        CopyField.ofLink("Invitation link", "join/" + invitations.create(owner)));
  }

  private void showSecret(String title, String advice, CopyField secret) {
    var dialog = new Dialog(title);
    dialog.add(Widgets.box("form", Widgets.note(advice), secret));
    dialog.getFooter().add(Widgets.button("Close", "", dialog::close));
    dialog.open();
    refresh();
  }
}
