package mosaic.web;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import mosaic.io.json.Json;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/** Writes problem+json from servlet filters, which run outside Spring MVC's handlers. */
final class ProblemResponse {
  private ProblemResponse() {}

  static void send(HttpServletResponse response, HttpStatus status, String detail)
      throws IOException {
    response.setStatus(status.value());
    response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
    if (status == HttpStatus.TOO_MANY_REQUESTS) {
      response.setHeader(HttpHeaders.RETRY_AFTER, "1");
    }
    response
        .getOutputStream()
        .write(
            Json.readable(
                Json.object()
                    .put("title", status.getReasonPhrase())
                    .put("status", status.value())
                    .put("detail", detail)));
  }
}
