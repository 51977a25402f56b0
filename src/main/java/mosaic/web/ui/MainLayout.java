package mosaic.web.ui;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.Image;
import com.vaadin.flow.component.html.Nav;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.AfterNavigationEvent;
import com.vaadin.flow.router.Layout;
import com.vaadin.flow.router.RouterLayout;
import com.vaadin.flow.router.RouterLink;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import java.util.List;
import mosaic.service.account.Account;
import mosaic.service.curation.Proposals;
import mosaic.service.platform.ChangeNotifier;
import mosaic.web.ui.authoring.ProposalsView;
import mosaic.web.ui.library.LibraryView;
import mosaic.web.ui.library.StylesView;
import mosaic.web.ui.remixes.DjView;
import mosaic.web.ui.remixes.GalleryView;
import mosaic.web.ui.remixes.MashupView;
import mosaic.web.ui.remixes.RemixesView;

/** The bar at the top of every page. */
@Layout
@AnonymousAllowed
public class MainLayout extends Div implements RouterLayout {

  MainLayout(CurrentUser current, Proposals proposals, ChangeNotifier changes) {
    addClassName("frame");
    add(
        current
            .find()
            .map(user -> signedIn(user, current, proposals, changes))
            .orElseGet(MainLayout::signedOut));
  }

  private static Header signedIn(
      Account user, CurrentUser current, Proposals proposals, ChangeNotifier changes) {
    var remixes = new RouterLink("Remixes", RemixesView.class);
    remixes.setHighlightCondition(
        (link, event) -> isIn(event, "", "remixes", "shared", "gallery", "r"));
    var library = new RouterLink("Library", LibraryView.class);
    library.setHighlightCondition(
        (link, event) -> isIn(event, "library", "playlists", "songs", "correct"));
    var nav =
        new Nav(
            remixes,
            library,
            new RouterLink("Mashup", MashupView.class),
            new RouterLink("Auto-DJ", DjView.class),
            new RouterLink("Styles", StylesView.class),
            ProposalsView.link(user, proposals, changes));
    if (user.owner()) {
      nav.add(new RouterLink("People", PeopleView.class));
    }
    var account = new RouterLink(user.name(), AccountView.class);
    account.getElement().setAttribute("title", "Your account");
    var header =
        new Header(
            logo(),
            nav,
            Widgets.box("page-tools"),
            Widgets.box("user", account, Widgets.button("Sign out", "quiet", current::signOut)));
    LiveUpdates.keepUp(header, changes, user.id(), () -> closeIfSignedOut(current));
    return header;
  }

  private static Header signedOut() {
    var signIn = new Anchor("login", "Sign in");
    signIn.addClassName("button");
    return new Header(logo(), new Nav(new RouterLink("Gallery", GalleryView.class)), signIn);
  }

  /** An open page must not outlast its sign-in. Closing it also closes its push channel. */
  private static void closeIfSignedOut(CurrentUser current) {
    if (current.find().isEmpty()) {
      UI page = UI.getCurrent();
      page.getPage().reload();
      page.close();
    }
  }

  private static boolean isIn(AfterNavigationEvent event, String... parts) {
    return List.of(parts).contains(event.getLocation().getFirstSegment());
  }

  static Div logo() {
    return Widgets.box("logo", new Image("ui/logo.svg", ""), new Span("Mosaic"));
  }
}
