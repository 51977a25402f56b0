package mosaic.web;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.github.bucket4j.Bucket;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import mosaic.service.account.Account;
import mosaic.service.platform.StorageAllowance;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.Authentication;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.util.UriComponentsBuilder;

/**
 * Limits each caller's request rate and concurrency on this node. A caller is an account or, for a
 * visitor, a network address. Runs after Spring Security, which identifies the account.
 */
@Component
public class RateLimitFilter extends OncePerRequestFilter {
  public static final int BURST = 2000;
  static final int PER_SECOND = 50;
  public static final int AT_ONCE = 16;

  /** An open page takes memory for as long as its session lasts. */
  private static final int COST_OF_A_PAGE = 20;

  private static final Duration VISITORS_SESSION = Duration.ofMinutes(15);
  private static final Duration MEMBERS_SESSION = Duration.ofHours(12);
  private static final long LARGEST_PAGE_MESSAGE = 4 << 20;
  private static final int MAX_TRACKED = 100_000;

  private final LoadingCache<String, Usage> callers =
      Caffeine.newBuilder()
          .maximumSize(MAX_TRACKED)
          .expireAfterAccess(Duration.ofHours(1))
          .build(caller -> new Usage());

  private static final class Usage {
    final Bucket requests =
        Bucket.builder()
            .addLimit(it -> it.capacity(BURST).refillGreedy(PER_SECOND, Duration.ofSeconds(1)))
            .build();
    final Semaphore underWay = new Semaphore(AT_ONCE);
  }

  /** Scripts, styles and health cost next to nothing, and a page cannot start without its files. */
  @Override
  protected boolean shouldNotFilter(HttpServletRequest request) {
    return request.getRequestURI().matches("/(ui/|VAADIN/(build|static)/|actuator/)[\\w/.-]*");
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    Optional<String> member = member(request);
    Usage usage = callers.get(member.orElseGet(request::getRemoteAddr));
    String vaadin = vaadinKind(request);
    long length = request.getContentLengthLong();
    if (vaadin.equals("uidl") && (length < 0 || length > LARGEST_PAGE_MESSAGE)) {
      ProblemResponse.send(
          response,
          HttpStatus.PAYLOAD_TOO_LARGE,
          StorageAllowance.ofFile(LARGEST_PAGE_MESSAGE).reason());
    } else if (!usage.requests.tryConsume(vaadin.equals("init") ? COST_OF_A_PAGE : 1)) {
      ProblemResponse.send(
          response,
          HttpStatus.TOO_MANY_REQUESTS,
          "that is more than " + PER_SECOND + " requests a second; slow down");
    } else if (!usage.underWay.tryAcquire()) {
      ProblemResponse.send(
          response,
          HttpStatus.TOO_MANY_REQUESTS,
          "you have " + AT_ONCE + " requests under way; wait for one to end");
    } else {
      try {
        chain.doFilter(request, response);
      } finally {
        usage.underWay.release();
      }
      limitSession(request, member.isPresent());
    }
  }

  /**
   * Parses the query string, since getParameter would consume a body that is declared as a form.
   */
  private static String vaadinKind(HttpServletRequest request) {
    String kind =
        UriComponentsBuilder.newInstance()
            .query(request.getQueryString())
            .build()
            .getQueryParams()
            .getFirst("v-r");
    return requireNonNullElse(kind, "");
  }

  /** Heartbeats keep an open page's session alive, so this timeout starts when it closes. */
  private static void limitSession(HttpServletRequest request, boolean member) {
    HttpSession session = request.getSession(false);
    if (session != null) {
      session.setMaxInactiveInterval(
          (int) (member ? MEMBERS_SESSION : VISITORS_SESSION).toSeconds());
    }
  }

  /** A user's programs are one caller, and their browsers another. */
  private static Optional<String> member(HttpServletRequest request) {
    return Optional.ofNullable(request.getUserPrincipal())
        .map(
            user ->
                user instanceof Authentication known
                        && known.getPrincipal() instanceof Account account
                    ? "token " + account.id()
                    : "browser " + user.getName());
  }
}
