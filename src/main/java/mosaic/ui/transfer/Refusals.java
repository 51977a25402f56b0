package mosaic.ui.transfer;

import mosaic.files.BadInputException;
import mosaic.hosting.ForbiddenException;
import mosaic.hosting.NotFoundException;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** Answers bad input with its reason, as problem+json. */
@RestControllerAdvice(basePackageClasses = Refusals.class)
class Refusals {
  @ExceptionHandler
  ProblemDetail refuse(BadInputException fault) {
    var status =
        fault instanceof NotFoundException
            ? HttpStatus.NOT_FOUND
            : fault instanceof ForbiddenException ? HttpStatus.FORBIDDEN : HttpStatus.BAD_REQUEST;
    return ProblemDetail.forStatusAndDetail(status, fault.reason());
  }
}
