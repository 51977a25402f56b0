package mosaic.web.ui.editor;

import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import java.util.UUID;
import java.util.function.Consumer;
import mosaic.service.account.Account;
import mosaic.service.remix.RemixRole;
import mosaic.service.remix.Sharing;
import mosaic.web.ui.CopyField;
import mosaic.web.ui.Widgets;

/** Lets a remix's owner say who else has access to it. */
final class ShareDialog extends Dialog {
  private final Account owner;
  private final UUID remix;
  private final Sharing sharing;
  private final TextField name = new TextField();
  private final Select<RemixRole> role = roleMenu("What they can do", RemixRole.EDITOR);
  private final Div members = Widgets.box("stack");
  private final Checkbox linked = new Checkbox("Anybody with the link");
  private final Div link = Widgets.box("stack");
  private final Checkbox listed = new Checkbox("List it in this server's gallery");
  private final Paragraph error = Widgets.alert();

  ShareDialog(Account owner, UUID remix, Sharing sharing) {
    this.owner = owner;
    this.remix = remix;
    this.sharing = sharing;
    name.setAriaLabel("Somebody's name");
    name.setPlaceholder("Somebody's name");
    name.addClassName("grow");
    name.setAutofocus(true);
    Widgets.onEnter(name, this::invite);
    onChoice(linked, on -> sharing.setLinked(owner, remix, on));
    onChoice(listed, on -> sharing.setListed(owner, remix, on));
    setHeaderTitle("Share");
    add(
        Widgets.box(
            "form",
            Widgets.note(
                "No audio is shared. Everybody hears it on their own copies of the songs."),
            new H3("With people here"),
            Widgets.box("row", name, role, Widgets.button("Add", "", this::invite)),
            error,
            members,
            new H3("With anybody"),
            Widgets.note(
                "They can play it, fork it and download its recipe. To see it needs no account."),
            linked,
            link,
            listed));
    getFooter().add(Widgets.button("Done", "", this::close));
    refresh();
  }

  private void invite() {
    change(
        () -> {
          sharing.share(owner, remix, name.getValue(), role.getValue());
          name.clear();
        });
  }

  private void refresh() {
    Sharing.Audience audience = sharing.audience(owner, remix);
    members.removeAll();
    audience.members().forEach(member -> members.add(row(member)));
    linked.setValue(audience.link().isPresent());
    listed.setValue(audience.listed());
    link.removeAll();
    audience
        .link()
        .ifPresent(
            token ->
                link.add(
                    CopyField.ofLink("Link to this remix", "r/" + token),
                    Widgets.note("Untick the box to revoke this link for good.")));
  }

  private Div row(Sharing.Member member) {
    Select<RemixRole> menu = roleMenu("What " + member.name() + " can do", member.role());
    onChoice(menu, chosen -> sharing.share(owner, remix, member.name(), chosen));
    NativeButton remove =
        Widgets.button(
            "Remove", "quiet", () -> change(() -> sharing.unshare(owner, remix, member.id())));
    remove.setAriaLabel("Remove " + member.name());
    return Widgets.box("row", Widgets.box("grow", new Span(member.name())), menu, remove);
  }

  private <T> void onChoice(HasValue<?, T> field, Consumer<T> action) {
    Widgets.onChoice(field, value -> change(() -> action.accept(value)));
  }

  private void change(Runnable action) {
    Widgets.attempt(
        error,
        () -> {
          action.run();
          refresh();
        });
  }

  private static Select<RemixRole> roleMenu(String label, RemixRole chosen) {
    var menu = new Select<RemixRole>();
    menu.setAriaLabel(label);
    menu.setItems(RemixRole.EDITOR, RemixRole.VIEWER);
    menu.setItemLabelGenerator(each -> each == RemixRole.EDITOR ? "Can edit" : "Can view");
    menu.setValue(chosen);
    menu.setWidth("120px");
    return menu;
  }
}
