package mosaic.web.ui;

import com.vaadin.flow.component.checkbox.Checkbox;
import mosaic.service.account.Account;
import mosaic.service.account.OpenRegistration;

/** The server owner's choice of whether editing links may make accounts. */
public final class LinkSignUpBox extends Checkbox {
  public LinkSignUpBox(Account owner, OpenRegistration registration) {
    super("Anybody with an editing link may make an account", registration.isOpenToLinks());
    setHelperText("This holds for every user's links on this server");
    Widgets.onChoice(this, open -> registration.setOpenToLinks(owner, open));
  }
}
