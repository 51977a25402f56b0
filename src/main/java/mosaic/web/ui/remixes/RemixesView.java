package mosaic.web.ui.remixes;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import java.util.UUID;
import mosaic.recipe.arrange.TrackGestures;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.remix.Forks;
import mosaic.service.remix.Remix;
import mosaic.service.remix.Remixes;
import mosaic.web.ui.CurrentUser;
import mosaic.web.ui.Widgets;
import mosaic.web.ui.editor.EditorView;

/** The user's own remixes. */
@Route("")
@PageTitle("Remixes · Mosaic")
@PermitAll
public class RemixesView extends Main {
  private final Account user;
  private final Remixes remixes;
  private final Forks forks;
  private final RemixCards cards;

  RemixesView(CurrentUser current, Remixes remixes, Forks forks, Library library) {
    this.user = current.get();
    this.remixes = remixes;
    this.forks = forks;
    this.cards = new RemixCards(user, library, most -> remixes.list(user, 0, most), this::actions);
    addClassName("page");
    add(
        Widgets.box(
            "page-head",
            RemixCards.tabs(user),
            Widgets.picker("Open recipe", "", "recipe"),
            Widgets.button("Make a mashup", "", () -> UI.getCurrent().navigate(MashupView.class)),
            Widgets.button("New remix", "primary", this::create)),
        cards);
    cards.show("No remixes yet. Press New remix, and drag a chorus to a track.");
  }

  private List<Component> actions(Remix remix) {
    return List.of(
        RemixCards.action("Duplicate", remix, () -> duplicate(remix)),
        RemixCards.action("Delete", remix, () -> delete(remix)));
  }

  private void create() {
    UUID id = remixes.create(user, TrackGestures.emptyRemix("Untitled remix"));
    UI.getCurrent().navigate(EditorView.class, id.toString());
  }

  private void duplicate(Remix remix) {
    forks.fork(user, remix.id().toString());
    cards.refresh();
  }

  private void delete(Remix remix) {
    setRemoved(remix, true);
    Widgets.offerUndo("Deleted " + remix.recipe().title(), () -> setRemoved(remix, false));
  }

  private void setRemoved(Remix remix, boolean removed) {
    remixes.setRemoved(user, remix.id(), removed);
    cards.refresh();
  }
}
