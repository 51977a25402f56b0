package mosaic.web.ui;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.login.LoginForm;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import mosaic.service.account.OpenRegistration;
import mosaic.service.remix.Onboarding;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.DisabledException;
import org.springframework.security.authentication.LockedException;
import org.springframework.security.web.WebAttributes;

/** The sign-in form. */
@Route(value = "login", autoLayout = false)
@PageTitle("Sign in · Mosaic")
@AnonymousAllowed
public class SignInView extends Main implements BeforeEnterObserver {

  private final Onboarding onboarding;
  private final LoginForm form = new SignInForm("Sign in");

  SignInView(Onboarding onboarding, OpenRegistration registration) {
    this.onboarding = onboarding;
    addClassName("door");
    var join = new Anchor("sign-up", "Make an account");
    join.setVisible(registration.isOpen());
    add(
        Widgets.box(
            "card",
            MainLayout.logo(),
            form,
            Widgets.box("row ways", join, new Anchor("gallery", "Look at the gallery"))));
  }

  @Override
  public void beforeEnter(BeforeEnterEvent event) {
    if (onboarding.isOwnerDue()) {
      event.forwardTo(WelcomeView.class);
    }
    if (event.getLocation().getQueryParameters().getParameters().containsKey("error")) {
      explain(
          VaadinSession.getCurrent()
              .getSession()
              .getAttribute(WebAttributes.AUTHENTICATION_EXCEPTION));
    }
  }

  private void explain(@Nullable Object fault) {
    if (fault instanceof LockedException) {
      form.showErrorMessage("There were too many wrong passwords", "Wait a minute, and try again.");
    } else if (fault instanceof DisabledException) {
      form.showErrorMessage("This account is disabled", "Ask the owner of this server.");
    } else {
      form.showErrorMessage(
          "That name and password do not match",
          "The owner of this server can reset a password, and their own with mosaic"
              + " reset-password.");
    }
  }
}
