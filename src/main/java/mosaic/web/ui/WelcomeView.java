package mosaic.web.ui;

import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import mosaic.service.account.ServerSecrets;
import mosaic.service.remix.Onboarding;

/** The first visit: one form that makes the owner's account, and then opens the demo. */
@Route(value = "welcome", autoLayout = false)
@PageTitle("Welcome · Mosaic")
@AnonymousAllowed
public class WelcomeView extends Main implements BeforeEnterObserver {
  private final Onboarding onboarding;

  WelcomeView(Onboarding onboarding, ServerSecrets secrets, CurrentUser current) {
    this.onboarding = onboarding;
    var token = new TextField("Token");
    token.setHelperText("Printed in the terminal where Mosaic was started");
    token.setVisible(secrets.setupToken().isPresent());
    addClassName("door");
    add(
        new NewAccountForm(
            "Make the owner's account. A demo remix opens next.",
            (name, password) -> onboarding.createOwner(name, password, token.getValue()),
            current,
            token));
  }

  @Override
  public void beforeEnter(BeforeEnterEvent event) {
    if (!onboarding.isOwnerDue()) {
      event.forwardTo(SignInView.class);
    }
  }
}
