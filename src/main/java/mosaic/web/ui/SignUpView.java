package mosaic.web.ui;

import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import mosaic.service.account.SignUp;
import mosaic.service.remix.Newcomers;

/** Where anybody makes an account, on a server that allows it. */
@Route(value = "sign-up", autoLayout = false)
@PageTitle("Sign up · Mosaic")
@AnonymousAllowed
public class SignUpView extends Main implements BeforeEnterObserver {
  private final SignUp signUp;
  private final CurrentUser current;

  SignUpView(SignUp signUp, Newcomers newcomers, CurrentUser current) {
    this.signUp = signUp;
    this.current = current;
    addClassName("door");
    add(
        new NewAccountForm(
            "Make your account. A demo remix opens next.",
            (name, password) ->
                newcomers.signUp(name, password, VaadinRequest.getCurrent().getRemoteAddr()),
            current));
  }

  @Override
  public void beforeEnter(BeforeEnterEvent event) {
    if (current.find().isPresent()) {
      event.forwardTo("");
    } else if (!signUp.isOpen()) {
      event.forwardTo(SignInView.class);
    }
  }
}
