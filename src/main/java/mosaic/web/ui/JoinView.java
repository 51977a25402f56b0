package mosaic.web.ui;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.BeforeEvent;
import com.vaadin.flow.router.HasUrlParameter;
import com.vaadin.flow.router.OptionalParameter;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import mosaic.service.account.Invitations;
import mosaic.service.remix.Onboarding;
import org.jspecify.annotations.Nullable;

/** Where an invitation's link leads. */
@Route(value = "join", autoLayout = false)
@PageTitle("Join · Mosaic")
@AnonymousAllowed
public class JoinView extends Main implements HasUrlParameter<String> {
  private final Onboarding onboarding;
  private final Invitations invitations;
  private final CurrentUser current;

  JoinView(Onboarding onboarding, Invitations invitations, CurrentUser current) {
    this.onboarding = onboarding;
    this.invitations = invitations;
    this.current = current;

    addClassName("door");
  }

  @Override
  public void setParameter(BeforeEvent event, @OptionalParameter @Nullable String parameter) {
    String token = requireNonNullElse(parameter, "");
    removeAll();
    if (current.find().isPresent()) {
      refuse(
          "You are signed in already",
          "This link is for somebody who has no account yet.",
          "Go to your remixes");
    } else if (!invitations.isOpen(token)) {
      refuse(
          "This invitation is not open",
          "It has been used, or has run out. Ask the owner of this server for another.",
          "Sign in");
    } else {
      add(
          new NewAccountForm(
              "Make your account. A demo remix opens next.",
              (name, password) -> onboarding.join(name, password, token),
              current));
    }
  }

  private void refuse(String title, String text, String way) {
    add(refusal(title, text, way));
  }

  /** A card that says why a link leads nowhere, with a link to the home page. */
  static Div refusal(String title, String text, String way) {
    return Widgets.box(
        "card", MainLayout.logo(), new H1(title), new Paragraph(text), new Anchor("", way));
  }
}
