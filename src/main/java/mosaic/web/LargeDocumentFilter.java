package mosaic.web;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Limits how many large recipes and metadata files are parsed at once, since the worst legal one
 * takes 200 MB of heap. Audio uploads stream to disk, and are exempt.
 */
@Component
class LargeDocumentFilter extends OncePerRequestFilter {
  private static final long LARGE = 1 << 20;
  private static final long HEAP_FOR_EACH = 512L << 20;
  private static final int TIMEOUT_SECONDS = 10;
  private static final Pattern AUDIO =
      Pattern.compile("/(app|api/v1)/(songs|clips|songs/[^/]+/stems/[^/]+)");
  private static final Pattern LARGE_METADATA = Pattern.compile("metadataBytes=\\d{7}");

  private final Semaphore permits =
      new Semaphore((int) Math.max(1, Runtime.getRuntime().maxMemory() / HEAP_FOR_EACH), true);

  @Override
  protected boolean shouldNotFilter(HttpServletRequest request) {
    if (request.getUserPrincipal() == null) {
      return true; // A visitor cannot send documents, and must not take a permit.
    } else if (AUDIO.matcher(request.getRequestURI()).matches()) {
      return !LARGE_METADATA.matcher(String.valueOf(request.getQueryString())).find();
    }
    return request.getContentLengthLong() < LARGE
        && request.getHeader(HttpHeaders.TRANSFER_ENCODING) == null;
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    if (!enter()) {
      ProblemResponse.send(
          response,
          HttpStatus.TOO_MANY_REQUESTS,
          "the server is reading other large files; try again");
      return;
    }
    try {
      chain.doFilter(request, response);
    } finally {
      permits.release();
    }
  }

  private boolean enter() {
    try {
      return permits.tryAcquire(TIMEOUT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
