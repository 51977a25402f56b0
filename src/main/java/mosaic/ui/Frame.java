package mosaic.ui;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.Image;
import com.vaadin.flow.component.html.Nav;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.AfterNavigationEvent;
import com.vaadin.flow.router.Layout;
import com.vaadin.flow.router.RouterLayout;
import com.vaadin.flow.router.RouterLink;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import mosaic.curation.Proposals;
import mosaic.hosting.Changes;
import mosaic.ui.authoring.ProposalsView;

/** The bar at the top of every page for those who are signed in. */
@Layout
@PermitAll
public class Frame extends Div implements RouterLayout {

  Frame(CurrentUser user, Proposals proposals, Changes changes) {
    addClassName("frame");
    var remixes = new RouterLink("Remixes", RemixesView.class);
    remixes.setHighlightCondition((link, event) -> isIn(event, "", "remixes"));
    var library = new RouterLink("Library", LibraryView.class);
    library.setHighlightCondition((link, event) -> isIn(event, "library", "songs", "correct"));
    var nav = new Nav(remixes, library, ProposalsView.link(user.get(), proposals, changes));
    if (user.get().owner()) {
      nav.add(new RouterLink("People", PeopleView.class));
    }
    add(
        new Header(
            logo(),
            nav,
            Widgets.box(
                "user",
                new Span(user.get().name()),
                Widgets.button("Sign out", "quiet", user::signOut))));
  }

  private static boolean isIn(AfterNavigationEvent event, String... parts) {
    return List.of(parts).contains(event.getLocation().getFirstSegment());
  }

  static Div logo() {
    return Widgets.box("logo", new Image("ui/logo.svg", ""), new Span("Mosaic"));
  }
}
