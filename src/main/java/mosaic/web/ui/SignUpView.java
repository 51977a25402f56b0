package mosaic.web.ui;

import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import mosaic.service.account.OpenRegistration;
import mosaic.service.remix.Onboarding;

/** Where anybody makes an account, on a server that allows it. */
@Route(value = "sign-up", autoLayout = false)
@PageTitle("Sign up · Mosaic")
@AnonymousAllowed
public class SignUpView extends Main implements BeforeEnterObserver {
  private final OpenRegistration registration;
  private final CurrentUser current;

  SignUpView(OpenRegistration registration, Onboarding onboarding, CurrentUser current) {
    this.registration = registration;
    this.current = current;
    addClassName("door");
    add(
        new NewAccountForm(
            "Make your account. A demo remix opens next.",
            (name, password) ->
                onboarding.signUp(name, password, VaadinRequest.getCurrent().getRemoteAddr()),
            current));
  }

  @Override
  public void beforeEnter(BeforeEnterEvent event) {
    if (current.find().isPresent()) {
      event.forwardTo("");
    } else if (!registration.isOpen()) {
      event.forwardTo(SignInView.class);
    }
  }
}
