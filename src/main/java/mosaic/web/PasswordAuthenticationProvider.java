package mosaic.web;

import mosaic.service.account.AccountDetailsService;
import mosaic.service.account.LoginThrottle;
import mosaic.service.account.Passwords;
import mosaic.service.platform.ForbiddenException;
import org.springframework.security.authentication.AccountStatusUserDetailsChecker;
import org.springframework.security.authentication.LockedException;
import org.springframework.security.authentication.dao.DaoAuthenticationProvider;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.authentication.WebAuthenticationDetails;

/** Checks a name and a password, unless there have been too many wrong guesses. */
final class PasswordAuthenticationProvider extends DaoAuthenticationProvider {
  private final LoginThrottle throttle;

  PasswordAuthenticationProvider(AccountDetailsService accountDetails, LoginThrottle throttle) {
    super(accountDetails::byName);
    this.throttle = throttle;
    setPasswordEncoder(Passwords.ENCODER);
    // Only somebody who knows the password learns that the account is disabled.
    setPreAuthenticationChecks(user -> {});
    setPostAuthenticationChecks(new AccountStatusUserDetailsChecker());
  }

  @Override
  public Authentication authenticate(Authentication guess) {
    String source =
        guess.getDetails() instanceof WebAuthenticationDetails web ? web.getRemoteAddress() : "";
    try {
      Runnable refund = throttle.guess(guess.getName(), source);
      Authentication user = super.authenticate(guess);
      refund.run();
      return user;
    } catch (ForbiddenException e) {
      throw new LockedException(e.reason(), e);
    }
  }
}
