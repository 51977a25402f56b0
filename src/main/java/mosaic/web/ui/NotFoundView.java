package mosaic.web.ui;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.ErrorParameter;
import com.vaadin.flow.router.HasErrorParameter;
import com.vaadin.flow.router.NotFoundException;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import jakarta.servlet.http.HttpServletResponse;

/** The 404 page. */
@PageTitle("No such page · Mosaic")
@AnonymousAllowed
public class NotFoundView extends Main implements HasErrorParameter<NotFoundException> {
  NotFoundView() {
    addClassName("door");
    add(
        Widgets.box(
            "card",
            MainLayout.logo(),
            new H1("There is no such page"),
            new Anchor("", "Go to your remixes")));
  }

  @Override
  public int setErrorParameter(BeforeEnterEvent event, ErrorParameter<NotFoundException> fault) {
    return HttpServletResponse.SC_NOT_FOUND;
  }
}
