package mosaic.ui;

import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.VaadinServletRequest;
import com.vaadin.flow.server.VaadinServletResponse;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.util.UUID;
import mosaic.account.Accounts;
import mosaic.account.Secrets;
import mosaic.files.BadInputException;
import mosaic.remix.FirstVisit;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.authentication.RememberMeServices;

/** The first visit: one form that makes the owner's account, and then opens the demo. */
@Route(value = "welcome", autoLayout = false)
@PageTitle("Welcome · Mosaic")
@AnonymousAllowed
public class WelcomeView extends Main implements BeforeEnterObserver {

  private final FirstVisit firstVisit;
  private final RememberMeServices rememberMe;
  private final TextField name = new TextField("Name");
  private final PasswordField password = new PasswordField("Password");
  private final TextField token = new TextField("Token");
  private final Button start = new Button("Start remixing", click -> createOwner());
  private final Paragraph error = new Paragraph();

  WelcomeView(FirstVisit firstVisit, Secrets secrets, RememberMeServices rememberMe) {
    this.firstVisit = firstVisit;
    this.rememberMe = rememberMe;
    name.setAutofocus(true);
    name.setAutocomplete(Autocomplete.USERNAME);
    password.setAutocomplete(Autocomplete.NEW_PASSWORD);
    password.setHelperText("At least " + Accounts.SHORTEST_PASSWORD + " characters");
    token.setHelperText("Printed in the terminal where Mosaic was started");
    token.setVisible(secrets.setupToken().isPresent());
    start.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
    start.setDisableOnClick(true);
    start.addClickShortcut(Key.ENTER).resetFocusOnActiveElement();
    error.addClassName("error");
    error.getElement().setAttribute("role", "alert");
    addClassName("door");
    var intro = new Paragraph("Make the owner's account. A demo remix opens next.");
    add(
        Widgets.box(
            "card", Frame.logo(), new H1("Welcome"), intro, name, password, token, error, start));
  }

  @Override
  public void beforeEnter(BeforeEnterEvent event) {
    if (!firstVisit.isDue()) {
      event.forwardTo(SignInView.class);
    }
  }

  private void createOwner() {
    try {
      UUID demo = firstVisit.createOwner(name.getValue(), password.getValue(), token.getValue());
      signIn();
      UI.getCurrent().getPage().setLocation("remixes/" + demo);
    } catch (BadInputException e) {
      error.setText(Wording.sentence(e.reason()));
      start.setEnabled(true);
    }
  }

  private void signIn() {
    HttpServletRequest request = VaadinServletRequest.getCurrent().getHttpServletRequest();
    try {
      request.login(name.getValue(), password.getValue());
    } catch (ServletException e) {
      throw new IllegalStateException("A new account was refused its own password", e);
    }
    request.changeSessionId();
    rememberMe.loginSuccess(
        request,
        VaadinServletResponse.getCurrent().getHttpServletResponse(),
        SecurityContextHolder.getContext().getAuthentication());
  }
}
