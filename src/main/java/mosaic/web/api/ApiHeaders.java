package mosaic.web.api;

import java.net.URI;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/** The headers that several routes share. */
final class ApiHeaders {
  private ApiHeaders() {}

  /** The ETag in If-Match. It is required, so that an update cannot overwrite somebody else's. */
  static String tagOf(@Nullable String ifMatch) {
    if (ifMatch == null || ifMatch.strip().equals("*")) {
      throw new ResponseStatusException(
          HttpStatus.PRECONDITION_REQUIRED, "send the ETag that you read in an If-Match header");
    }
    // A proxy that compresses an answer marks its tag as weak.
    return ifMatch.strip().replaceAll("^W/|\"", "");
  }

  static URI locationOf(String collection, UUID id) {
    return ServletUriComponentsBuilder.fromCurrentContextPath()
        .pathSegment("api", "v1", collection, id.toString())
        .build()
        .toUri();
  }
}
