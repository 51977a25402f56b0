package mosaic.web.ui;

import com.vaadin.flow.server.VaadinServletRequest;
import com.vaadin.flow.server.VaadinServletResponse;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.spring.security.AuthenticationContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Optional;
import mosaic.service.account.Account;
import mosaic.service.account.AccountDetailsService;
import mosaic.service.platform.ForbiddenException;
import mosaic.service.remix.Onboarding;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.web.authentication.RememberMeServices;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;
import org.springframework.security.web.savedrequest.SimpleSavedRequest;
import org.springframework.stereotype.Component;

/** Who is signed in. */
@Component
public class CurrentUser {
  /** Where Spring Security's {@code HttpSessionRequestCache} keeps the page to return to. */
  private static final String SAVED_REQUEST = "SPRING_SECURITY_SAVED_REQUEST";

  private final AuthenticationContext authentication;
  private final AccountDetailsService accountDetails;
  private final Onboarding onboarding;
  private final RememberMeServices rememberMe;

  CurrentUser(
      AuthenticationContext authentication,
      AccountDetailsService accountDetails,
      Onboarding onboarding,
      RememberMeServices rememberMe) {
    this.authentication = authentication;
    this.accountDetails = accountDetails;
    this.onboarding = onboarding;
    this.rememberMe = rememberMe;
  }

  public Account get() {
    return find().orElseThrow(() -> new ForbiddenException("you have been signed out"));
  }

  public Optional<Account> find() {
    return authentication.getPrincipalName().flatMap(accountDetails::accountOf);
  }

  /** The signed-in user, or else the visitor account. */
  public Account orVisitor() {
    return find().orElseGet(onboarding::visitor);
  }

  /** Makes this browser's next sign-in lead to a page, in place of any that it asked for before. */
  public void returnAfterSignIn(String path) {
    VaadinSession.getCurrent()
        .getSession()
        .setAttribute(SAVED_REQUEST, new SimpleSavedRequest("/" + path));
  }

  /** Signs this browser in as somebody who has just chosen their password. */
  void signIn(String name) {
    UserDetails details = accountDetails.byName(name);
    SecurityContext context = SecurityContextHolder.createEmptyContext();
    context.setAuthentication(
        UsernamePasswordAuthenticationToken.authenticated(details, null, details.getAuthorities()));
    HttpServletRequest request = VaadinServletRequest.getCurrent().getHttpServletRequest();
    HttpServletResponse response = VaadinServletResponse.getCurrent().getHttpServletResponse();
    request.changeSessionId();
    SecurityContextHolder.setContext(context);
    new HttpSessionSecurityContextRepository().saveContext(context, request, response);
    rememberMe.loginSuccess(request, response, context.getAuthentication());
  }

  void signOut() {
    authentication.logout();
  }
}
