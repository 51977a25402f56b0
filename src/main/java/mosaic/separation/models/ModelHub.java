package mosaic.separation.models;

import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_PARTIAL;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import mosaic.io.BadInputException;
import mosaic.io.Digests;
import mosaic.io.Progress;
import mosaic.separation.models.SeparationModel.ModelFile;

/**
 * Downloads files from Hugging Face, or from the mirror that {@code HF_ENDPOINT} names. It uses
 * {@link HttpURLConnection} because Java's newer client cannot time out in the middle of a body.
 */
public final class ModelHub {
  private static final String USUAL_ENDPOINT = "https://huggingface.co";
  private static final int TIMEOUT_MILLIS = 30_000;
  private static final int MAX_REDIRECTS = 8;

  /** Tries in a row that may add nothing to the file. */
  private static final int MAX_FRUITLESS_TRIES = 3;

  private final String endpoint;
  private final ProxySettings proxies;

  /** Takes the environment's variables. */
  public ModelHub(Map<String, String> environment) {
    String given = environment.getOrDefault("HF_ENDPOINT", "").strip().replaceAll("/+$", "");
    endpoint = given.isEmpty() ? USUAL_ENDPOINT : given;
    proxies = new ProxySettings(environment);
  }

  /** Completes {@code partial}, which may hold the start of the file, and checks its hash. */
  void fetch(SeparationModel model, ModelFile file, Path partial, Progress progress)
      throws IOException {
    URI address = addressOf(model, file);
    boolean resumed = partial.toFile().length() > 0;
    try (var out = FileChannel.open(partial, CREATE, WRITE)) {
      long furthest = out.size();
      for (int fruitless = 1; out.size() < file.bytes(); fruitless++) {
        try {
          append(address, out, file.bytes(), progress);
          break;
        } catch (IOException e) {
          fruitless = out.size() > furthest ? 0 : fruitless;
          furthest = Math.max(furthest, out.size());
          if (fruitless == MAX_FRUITLESS_TRIES) {
            throw failure(address, "the download broke off (" + describe(e) + ")");
          }
        }
      }
      out.force(true);
    }
    if (!Digests.of(partial).equals(file.sha256())) {
      Files.delete(partial);
      if (!resumed) {
        throw failure(address, "what came is not the published file: its checksum is wrong");
      }
      fetch(model, file, partial, progress);
    }
  }

  private URI addressOf(SeparationModel model, ModelFile file) {
    String path = "/" + model.repository() + "/resolve/" + model.revision() + "/" + file.name();
    if (!endpoint.matches("(?i)https?://[\\w.~%:@\\[\\]/-]+")) {
      throw new ModelException("HF_ENDPOINT must be an address such as " + USUAL_ENDPOINT);
    }
    return URI.create(endpoint + path);
  }

  private void append(URI address, FileChannel out, long bytes, Progress progress)
      throws IOException {
    HttpURLConnection answer = get(address, out.size());
    try (InputStream in = answer.getInputStream()) {
      if (answer.getResponseCode() != HTTP_PARTIAL) {
        out.truncate(0);
      }
      out.position(out.size());
      long promised = out.size() + answer.getContentLengthLong();
      byte[] buffer = new byte[1 << 16];
      // What is longer than the published file is wrong, so there is no need to read it all.
      for (int count = in.read(buffer);
          count >= 0 && out.size() <= bytes;
          count = in.read(buffer)) {
        out.write(ByteBuffer.wrap(buffer, 0, count));
        progress.report("Downloading", Math.min(1, (double) out.size() / bytes));
      }
      if (out.size() < Math.min(bytes, promised)) {
        throw new EOFException("the connection was closed");
      }
    } finally {
      answer.disconnect();
    }
  }

  /** Follows redirects itself, since the hub's files are on other hosts, with other proxies. */
  private HttpURLConnection get(URI start, long firstByte) throws IOException {
    URI address = start;
    for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      HttpURLConnection connection = proxies.open(address);
      connection.setConnectTimeout(TIMEOUT_MILLIS);
      connection.setReadTimeout(TIMEOUT_MILLIS);
      connection.setInstanceFollowRedirects(false);
      if (firstByte > 0) {
        connection.setRequestProperty("Range", "bytes=" + firstByte + "-");
      }
      int status = connection.getResponseCode();
      if (status == HTTP_OK || status == HTTP_PARTIAL) {
        return connection;
      }
      String location = connection.getHeaderField("Location");
      connection.disconnect();
      if (status / 100 != 3 || location == null) {
        throw failure(start, "the server answered " + status);
      }
      address = redirected(address, location);
    }
    throw failure(start, "the server redirects without end");
  }

  private static URI redirected(URI from, String location) throws IOException {
    try {
      URI target = from.resolve(new URI(location));
      if (String.valueOf(target.getScheme()).matches("(?i)https?") && target.getHost() != null) {
        return target;
      }
      throw new IOException("a redirect to " + location);
    } catch (URISyntaxException e) {
      throw new IOException("a redirect to " + location, e);
    }
  }

  private static String describe(IOException fault) {
    return fault instanceof UnknownHostException
        ? fault.getMessage() + " cannot be found"
        : BadInputException.describe(fault);
  }

  private static ModelException failure(URI address, String reason) {
    return new ModelException(
        "%s: %s. Try again, or get the model's files elsewhere and run 'mosaic models get NAME --from DIR'"
            .formatted(address.toString().replaceFirst("//[^/]*@", "//"), reason));
  }
}
