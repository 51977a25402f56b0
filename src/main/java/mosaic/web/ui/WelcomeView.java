package mosaic.web.ui;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import java.nio.file.Path;
import java.util.Optional;
import mosaic.service.account.ServerSecrets;
import mosaic.service.library.ingest.MusicFolderSetting;
import mosaic.service.remix.Onboarding;

/** The first visit: one form that makes the owner's account, and then opens the demo. */
@Route(value = "welcome", autoLayout = false)
@PageTitle("Welcome · Mosaic")
@AnonymousAllowed
public class WelcomeView extends Main implements BeforeEnterObserver {
  private final Onboarding onboarding;

  WelcomeView(
      Onboarding onboarding, ServerSecrets secrets, MusicFolderSetting music, CurrentUser current) {
    this.onboarding = onboarding;
    var token = new TextField("Token");
    token.setHelperText("Printed in the terminal where Mosaic was started");
    token.setVisible(secrets.setupToken().isPresent());
    Optional<Path> offered = music.suggestion().filter(folder -> onboarding.isOwnerDue());
    var useMusic = new Checkbox("Add the songs in my Music folder");
    useMusic.setVisible(offered.isPresent());
    offered.ifPresent(folder -> useMusic.setHelperText(folder + " is only read, never changed"));
    addClassName("door");
    add(
        new NewAccountForm(
            "Make the owner's account. A demo remix opens next.",
            (name, password) ->
                onboarding.createOwner(
                    name,
                    password,
                    token.getValue(),
                    useMusic.getValue() ? offered.orElse(null) : null),
            current,
            token,
            useMusic));
  }

  @Override
  public void beforeEnter(BeforeEnterEvent event) {
    if (!onboarding.isOwnerDue()) {
      event.forwardTo(SignInView.class);
    }
  }
}
