package mosaic.web.ui;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.BeforeEvent;
import com.vaadin.flow.router.HasUrlParameter;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import java.util.Optional;
import mosaic.service.account.Account;
import mosaic.service.account.OpenRegistration;
import mosaic.service.remix.EditingLinks;
import mosaic.service.remix.Onboarding;

/** Where an editing link leads: through signing in or making an account, into its remix. */
@Route(value = EditingLinkView.ROUTE, autoLayout = false)
@PageTitle("Edit together · Mosaic")
@AnonymousAllowed
public class EditingLinkView extends Main implements HasUrlParameter<String> {
  public static final String ROUTE = "edit";

  private final EditingLinks links;
  private final OpenRegistration registration;
  private final Onboarding onboarding;
  private final CurrentUser current;

  EditingLinkView(
      EditingLinks links,
      OpenRegistration registration,
      Onboarding onboarding,
      CurrentUser current) {
    this.links = links;
    this.registration = registration;
    this.onboarding = onboarding;
    this.current = current;
    addClassName("door");
  }

  @Override
  public void setParameter(BeforeEvent event, String token) {
    Optional<EditingLinks.Offer> offer = links.offerOf(token);
    Optional<Account> user = current.find();
    if (offer.isEmpty()) {
      show(
          JoinView.refusal(
              "This link no longer works",
              "It has expired, or has been revoked. Ask for another. If you have used it before,"
                  + " the remix is under Shared with me.",
              user.isPresent() ? "Go to your remixes" : "Sign in"));
    } else if (user.isPresent()) {
      event.forwardTo("remixes", links.accept(user.get(), token).toString());
    } else {
      current.returnAfterSignIn(ROUTE + "/" + token);
      String invitation =
          "%s invites you to edit “%s”.".formatted(offer.get().owner(), offer.get().title());
      if (registration.admitsLinkHolders()) {
        showSignUp(invitation, token);
      } else {
        showSignIn(invitation, token);
      }
    }
  }

  private void showSignUp(String invitation, String token) {
    var form =
        new NewAccountForm(
            invitation + " Make your account, and it opens next.",
            (name, password) ->
                onboarding.signUpByLink(
                    name, password, VaadinRequest.getCurrent().getRemoteAddr(), token),
            current);
    form.add(Widgets.button("I have an account", "quiet", () -> showSignIn(invitation, token)));
    show(form);
  }

  private void showSignIn(String invitation, String token) {
    show(
        Widgets.box(
            "card",
            MainLayout.logo(),
            new H1("Welcome"),
            new Paragraph(invitation + " Sign in, and it opens next."),
            new SignInForm(""),
            registration.admitsLinkHolders()
                ? Widgets.button("Make an account", "quiet", () -> showSignUp(invitation, token))
                : Widgets.note(
                    "If you have no account here, ask the owner of this server for an invitation,"
                        + " and then open this link again.")));
  }

  private void show(Div card) {
    removeAll();
    add(card);
  }
}
