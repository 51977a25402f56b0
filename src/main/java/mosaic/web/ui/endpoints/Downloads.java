package mosaic.web.ui.endpoints;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.ZipOutputStream;
import mosaic.audio.AudioFormat;
import mosaic.service.library.separation.SongStems;
import org.springframework.core.io.InputStreamResource;
import org.springframework.core.io.Resource;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** Answers that a browser saves as files. */
public final class Downloads {
  private Downloads() {}

  public static ResponseEntity.BodyBuilder named(String name, String mediaType) {
    return ResponseEntity.ok()
        .contentType(MediaType.parseMediaType(mediaType))
        .header(HttpHeaders.CONTENT_DISPOSITION, disposition(name));
  }

  public static ResponseEntity<Resource> of(SongStems.Saved stem) {
    return named(stem.name(), AudioFormat.FLAC.mediaType())
        .contentLength(stem.bytes())
        .body(new InputStreamResource(stem.content()));
  }

  /** Starts a zip file that is written as it is sent. The caller closes it. */
  static ZipOutputStream zip(String name, HttpServletResponse response) throws IOException {
    return new ZipOutputStream(stream(name, "application/zip", response));
  }

  /** Starts a file that is written as it is sent. */
  static OutputStream stream(String name, String mediaType, HttpServletResponse response)
      throws IOException {
    response.setContentType(mediaType);
    response.setHeader(HttpHeaders.CONTENT_DISPOSITION, disposition(name));
    return response.getOutputStream();
  }

  private static String disposition(String name) {
    return ContentDisposition.attachment().filename(name, UTF_8).build().toString();
  }
}
