package mosaic.ui;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.Image;
import com.vaadin.flow.component.html.Nav;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.Layout;
import com.vaadin.flow.router.RouterLayout;
import com.vaadin.flow.router.RouterLink;
import jakarta.annotation.security.PermitAll;

/** The bar at the top of every page for those who are signed in. */
@Layout
@PermitAll
public class Frame extends Div implements RouterLayout {

  Frame(CurrentUser user) {
    addClassName("frame");
    var remixes = new RouterLink("Remixes", RemixesView.class);
    remixes.setHighlightCondition(
        (link, event) -> !event.getLocation().getPath().equals("library"));
    var header =
        new Header(
            logo(),
            new Nav(remixes, new RouterLink("Library", LibraryView.class)),
            Widgets.box(
                "user",
                new Span(user.get().name()),
                Widgets.button("Sign out", "quiet", user::signOut)));
    add(header);
  }

  static Div logo() {
    return Widgets.box("logo", new Image("ui/logo.svg", ""), new Span("Mosaic"));
  }
}
