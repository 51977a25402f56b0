package mosaic.web.ui.remixes;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.remix.Remix;
import mosaic.service.remix.Remixes;
import mosaic.service.remix.Sharing;
import mosaic.web.ui.CurrentUser;
import mosaic.web.ui.Widgets;

/** The remixes that others have shared with the user. */
@Route("shared")
@PageTitle("Shared with me · Mosaic")
@PermitAll
public class SharedView extends Main {
  private final Account user;
  private final Sharing sharing;
  private final RemixCards cards;

  SharedView(CurrentUser current, Remixes remixes, Sharing sharing, Library library) {
    this.user = current.get();
    this.sharing = sharing;
    this.cards =
        new RemixCards(user, library, most -> remixes.sharedWith(user, 0, most), this::actions);
    addClassName("page");
    add(Widgets.box("page-head", RemixCards.tabs(user)), cards);
    cards.show("Nobody has shared a remix with you yet. They need your name: " + user.name() + ".");
  }

  private List<Component> actions(Remix remix) {
    return List.of(RemixCards.action("Leave", remix, () -> leave(remix)));
  }

  private void leave(Remix remix) {
    Widgets.attempt(() -> sharing.unshare(user, remix.id(), user.id()));
    cards.refresh();
  }
}
