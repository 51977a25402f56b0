package mosaic.ui;

import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.login.LoginForm;
import com.vaadin.flow.component.login.LoginI18n;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import mosaic.remix.Newcomers;

/** The sign-in form. */
@Route(value = "login", autoLayout = false)
@PageTitle("Sign in · Mosaic")
@AnonymousAllowed
public class SignInView extends Main implements BeforeEnterObserver {

  private final Newcomers newcomers;
  private final LoginForm form = new LoginForm();

  SignInView(Newcomers newcomers) {
    this.newcomers = newcomers;
    LoginI18n words = LoginI18n.createDefault();
    words.getForm().setTitle("Sign in");
    words.getForm().setUsername("Name");
    words.getForm().setSubmit("Sign in");
    words.getErrorMessage().setTitle("That name and password do not match");
    words.getErrorMessage().setMessage("Check both, and try again.");
    form.setI18n(words);
    form.setAction("login");
    form.setForgotPasswordButtonVisible(false);
    addClassName("door");
    add(Widgets.box("card", Frame.logo(), form));
  }

  @Override
  public void beforeEnter(BeforeEnterEvent event) {
    if (newcomers.isOwnerDue()) {
      event.forwardTo(WelcomeView.class);
    }
    form.setError(event.getLocation().getQueryParameters().getParameters().containsKey("error"));
  }
}
