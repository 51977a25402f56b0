package mosaic.ui;

import com.vaadin.flow.spring.security.AuthenticationContext;
import java.util.Optional;
import mosaic.account.Account;
import mosaic.account.Accounts;
import org.springframework.stereotype.Component;

/** Who is signed in. */
@Component
public class CurrentUser {
  private final AuthenticationContext authentication;
  private final Accounts accounts;

  CurrentUser(AuthenticationContext authentication, Accounts accounts) {
    this.authentication = authentication;
    this.accounts = accounts;
  }

  public Account get() {
    return find().orElseThrow();
  }

  public Optional<Account> find() {
    return authentication.getPrincipalName().map(accounts::named);
  }

  void signOut() {
    authentication.logout();
  }
}
