package mosaic.web;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.util.Optional;
import mosaic.service.account.AccountDetailsService;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.web.filter.OncePerRequestFilter;

/** Signs a browser out once its account is disabled or deleted, or has another password. */
final class SessionExpiryFilter extends OncePerRequestFilter {
  private final AccountDetailsService accountDetails;

  SessionExpiryFilter(AccountDetailsService accountDetails) {
    this.accountDetails = accountDetails;
  }

  @Override
  protected boolean shouldNotFilter(HttpServletRequest request) {
    return request.getServletPath().startsWith("/ui/");
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    Authentication user = SecurityContextHolder.getContext().getAuthentication();
    if (user != null
        && user.getPrincipal() instanceof UserDetails details
        && accountDetails.accountOf(details.getUsername()).isEmpty()) {
      SecurityContextHolder.clearContext();
      Optional.ofNullable(request.getSession(false)).ifPresent(HttpSession::invalidate);
    }
    chain.doFilter(request, response);
  }
}
