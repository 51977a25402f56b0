package mosaic.web;

import java.util.Optional;
import mosaic.io.BadInputException;
import mosaic.io.SystemFailureException;
import mosaic.service.platform.ForbiddenException;
import mosaic.service.platform.LimitException;
import mosaic.service.platform.NotFoundException;
import mosaic.service.platform.Outage;
import mosaic.service.platform.StaleException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;

/** Maps {@link BadInputException} and outages to problem+json responses. */
@RestControllerAdvice
class BadInputAdvice extends ResponseEntityExceptionHandler {
  private static final String WAIT_SECONDS = "10";

  /** Rethrows anything else, which is a bug, so that it is logged. */
  @ExceptionHandler
  ResponseEntity<ProblemDetail> refuse(RuntimeException fault) {
    Optional<Outage> outage = OutageHandler.logged(fault);
    if (outage.isPresent()) {
      return answer(OutageHandler.statusOf(outage.get()), outage.get().reason());
    } else if (fault instanceof BadInputException refusal) {
      return answer(statusOf(refusal), refusal.reason());
    }
    throw fault;
  }

  private static ResponseEntity<ProblemDetail> answer(HttpStatus status, String reason) {
    ResponseEntity.BodyBuilder answer = ResponseEntity.status(status);
    if (status == HttpStatus.TOO_MANY_REQUESTS) {
      answer.header(HttpHeaders.RETRY_AFTER, WAIT_SECONDS);
    }
    return answer.body(ProblemDetail.forStatusAndDetail(status, reason));
  }

  private static HttpStatus statusOf(BadInputException fault) {
    if (fault instanceof NotFoundException) {
      return HttpStatus.NOT_FOUND;
    } else if (fault instanceof ForbiddenException) {
      return HttpStatus.FORBIDDEN;
    } else if (fault instanceof SystemFailureException) {
      return HttpStatus.SERVICE_UNAVAILABLE;
    } else if (fault instanceof LimitException limit) {
      return switch (limit.kind()) {
        case SIZE -> HttpStatus.PAYLOAD_TOO_LARGE;
        case RATE -> HttpStatus.TOO_MANY_REQUESTS;
        case ROOM -> HttpStatus.INSUFFICIENT_STORAGE;
      };
    }
    return fault instanceof StaleException
        ? HttpStatus.PRECONDITION_FAILED
        : HttpStatus.BAD_REQUEST;
  }
}
