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
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import mosaic.service.account.Account;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.remix.RemixRole;
import mosaic.service.remix.Sharing;
import mosaic.web.ui.LiveUpdates;
import mosaic.web.ui.Widgets;

/** Lets a remix's owner say who else has access to it. */
final class ShareDialog extends Dialog {
  private final Account owner;
  private final UUID remix;
  private final Sharing sharing;
  private final TextField name = new TextField();
  private final Select<RemixRole> role = roleMenu("What they can do", RemixRole.EDITOR);
  private final Div members = Widgets.box("stack");
  private final Checkbox listed = new Checkbox("List it in this server's gallery");
  private final Paragraph error = Widgets.alert();
  private List<Sharing.Member> shown = List.of();

  ShareDialog(
      Account owner, UUID remix, Sharing sharing, ChangeNotifier changes, ShareLinks links) {
    this.owner = owner;
    this.remix = remix;
    this.sharing = sharing;
    name.setAriaLabel("Somebody's name");
    name.setPlaceholder("Somebody's name");
    name.addClassName("grow");
    Widgets.onEnter(name, this::invite);
    onChoice(listed, on -> sharing.setListed(owner, remix, on));
    setHeaderTitle("Share");
    add(
        Widgets.box(
            "form",
            Widgets.note(
                "No audio is shared. Everybody hears it on their own copies of the songs."),
            links,
            listed,
            new H3("People"),
            Widgets.box("row", name, role, Widgets.button("Add", "", this::invite)),
            error,
            members));
    getFooter().add(Widgets.button("Done", "", this::close));
    refresh();
    // Somebody may follow a link while this is open.
    LiveUpdates.keepUp(members, changes, remix, () -> Widgets.attempt(this::refresh));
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
    if (!audience.members().equals(shown)) {
      shown = audience.members();
      members.removeAll();
      shown.forEach(member -> members.add(row(member)));
    }
    listed.setValue(audience.listed());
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
