package mosaic.separation.models;

import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The proxies that {@code HTTPS_PROXY}, {@code HTTP_PROXY}, {@code ALL_PROXY} and {@code NO_PROXY}
 * name, in either case. Without them, Java's own proxy settings apply.
 */
record ProxySettings(Map<String, String> environment) {
  private static final int USUAL_PORT = 1080;

  /** Java refuses by default to give a proxy its password for a tunnel. */
  private static final String DISABLED_SCHEMES = "jdk.http.auth.tunneling.disabledSchemes";

  HttpURLConnection open(URI address) throws IOException {
    Optional<String> named =
        variable(address.getScheme() + "_proxy").or(() -> variable("all_proxy"));
    if (named.isEmpty() || isExempt(String.valueOf(address.getHost()))) {
      return (HttpURLConnection) address.toURL().openConnection();
    }
    URI proxy = parse(named.get());
    var type = proxy.getScheme().startsWith("socks") ? Proxy.Type.SOCKS : Proxy.Type.HTTP;
    var host =
        new InetSocketAddress(proxy.getHost(), proxy.getPort() < 0 ? USUAL_PORT : proxy.getPort());
    System.getProperties().putIfAbsent(DISABLED_SCHEMES, "");
    var connection = (HttpURLConnection) address.toURL().openConnection(new Proxy(type, host));
    if (proxy.getUserInfo() != null) {
      connection.setAuthenticator(authenticator(proxy.getUserInfo().split(":", 2)));
    }
    return connection;
  }

  private boolean isExempt(String host) {
    String dotted = "." + host.toLowerCase(Locale.ROOT);
    return Stream.of(variable("no_proxy").orElse("").toLowerCase(Locale.ROOT).split("[,\\s]+"))
        .anyMatch(
            name -> name.equals("*") || dotted.endsWith("." + name.replaceFirst("^\\*?\\.", "")));
  }

  private Optional<String> variable(String name) {
    return Stream.of(name.toLowerCase(Locale.ROOT), name.toUpperCase(Locale.ROOT))
        .map(spelling -> environment.getOrDefault(spelling, "").strip())
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  /** The message leaves the value out, since it may hold a password. */
  private static URI parse(String value) {
    String reason = "the proxy variable must be an address such as http://proxy.example:3128";
    try {
      var proxy = new URI(value.contains("://") ? value : "http://" + value);
      if (proxy.getHost() == null) {
        throw new ModelException(reason);
      }
      return proxy;
    } catch (URISyntaxException e) {
      throw new ModelException(reason);
    }
  }

  private static Authenticator authenticator(String[] nameAndPassword) {
    String password = nameAndPassword.length > 1 ? nameAndPassword[1] : "";
    return new Authenticator() {
      @Override
      protected @Nullable PasswordAuthentication getPasswordAuthentication() {
        return getRequestorType() == RequestorType.PROXY
            ? new PasswordAuthentication(nameAndPassword[0], password.toCharArray())
            : null;
      }
    };
  }
}
