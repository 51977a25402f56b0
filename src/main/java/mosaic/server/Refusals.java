package mosaic.server;

import mosaic.files.BadInputException;
import mosaic.hosting.ForbiddenException;
import mosaic.hosting.NotFoundException;
import mosaic.hosting.StaleException;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;

/** Answers bad input with its reason, as problem+json, as Spring does its own refusals. */
@RestControllerAdvice
class Refusals extends ResponseEntityExceptionHandler {
  @ExceptionHandler
  ProblemDetail refuse(BadInputException fault) {
    return ProblemDetail.forStatusAndDetail(statusOf(fault), fault.reason());
  }

  private static HttpStatus statusOf(BadInputException fault) {
    if (fault instanceof NotFoundException) {
      return HttpStatus.NOT_FOUND;
    } else if (fault instanceof ForbiddenException) {
      return HttpStatus.FORBIDDEN;
    }
    return fault instanceof StaleException
        ? HttpStatus.PRECONDITION_FAILED
        : HttpStatus.BAD_REQUEST;
  }
}
