package mosaic.ui;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.RolesAllowed;
import mosaic.account.Account;
import mosaic.account.Invitations;
import mosaic.account.People;

/** The owner's page of users and invitations. */
@Route("people")
@PageTitle("People · Mosaic")
@RolesAllowed("OWNER")
public class PeopleView extends Main {
  private final Account owner;
  private final People people;
  private final Invitations invitations;
  private final Div list = Widgets.box("list");
  private final Div open = Widgets.box("row");

  PeopleView(CurrentUser current, People people, Invitations invitations) {
    this.owner = current.get();
    this.people = people;
    this.invitations = invitations;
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
        open);
    refresh();
  }

  private void refresh() {
    list.removeAll();
    people.list(owner).forEach(person -> list.add(row(person)));
    int count = invitations.countOpen(owner);
    open.removeAll();
    open.setVisible(count > 0);
    open.add(
        Widgets.note(Wording.count(count, "unused invitation")),
        Widgets.button(
            "Revoke",
            "quiet",
            () -> {
              invitations.revokeAll(owner);
              refresh();
            }));
  }

  private Div row(Account person) {
    Div row = Widgets.box("row", Widgets.box("grow", new Span(person.name())));
    if (person.owner()) {
      row.add(Widgets.note("Owner"));
    } else {
      var curator = new Checkbox("Curator", person.curator());
      curator.addValueChangeListener(
          event -> people.setCurator(owner, person.id(), event.getValue()));
      row.add(curator);
    }
    return row;
  }

  private void invite() {
    var dialog = new Dialog("Invite somebody");
    dialog.add(
        Widgets.box(
            "form",
            Widgets.note(
                "Send them this link. It makes one account, within %s days."
                    .formatted(Invitations.VALID_FOR.toDays())),
            CopyField.ofLink("Invitation link", "join/" + invitations.create(owner))));
    dialog.getFooter().add(Widgets.button("Close", "", dialog::close));
    dialog.open();
    refresh();
  }
}
