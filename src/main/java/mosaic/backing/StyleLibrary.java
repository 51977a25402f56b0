package mosaic.backing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
import mosaic.io.TextDecoder;

/** A library of styles: Mosaic's own, and those of a folder. */
public final class StyleLibrary {
  private static final String FILES =
      "ballad blues country disco drum-and-bass folk funk hip-hop house jazz latin metal pop reggae"
          + " rock";
  private static final int MAX_FILE_BYTES = 1 << 20;
  private static final int MOST = 1000;

  public static final StyleLibrary BUILT_IN = builtIn();

  private final Map<String, Style> byName = new LinkedHashMap<>();
  private final List<String> faults = new ArrayList<>();

  private StyleLibrary() {}

  /** With the {@code .style} files of a folder, if it is there. A style replaces its namesake. */
  public static StyleLibrary with(Path folder) {
    var styles = new StyleLibrary();
    styles.byName.putAll(BUILT_IN.byName);
    File[] files =
        requireNonNullElse(
            folder
                .toFile()
                .listFiles(
                    (parent, name) ->
                        !name.startsWith(".") && name.matches("(?i).*\\.style(\\.txt)?")),
            new File[0]);
    Arrays.sort(files);
    for (File file : files) {
      try (InputStream in = Files.newInputStream(file.toPath())) {
        styles.add(in);
      } catch (IOException e) {
        styles.faults.add(BadInputException.of(file.toPath(), e).getMessage());
      } catch (BadInputException e) {
        styles.faults.add(e.in(file.getName()).getMessage());
      }
    }
    return styles;
  }

  public List<Style> all() {
    return List.copyOf(byName.values());
  }

  public List<String> genres() {
    return byName.values().stream().map(Style::genre).distinct().toList();
  }

  public Optional<Style> named(String name) {
    return Optional.ofNullable(byName.get(FileNames.comparable(name.strip())));
  }

  /** The files that could not be read, each with its line and the reason. */
  public List<String> faults() {
    return List.copyOf(faults);
  }

  private void add(InputStream in) throws IOException {
    List<Style> styles =
        StyleParser.read(TextDecoder.read(in, MAX_FILE_BYTES).whole().lines().toList());
    if (byName.size() + styles.size() > MOST) {
      throw new BadInputException("with it there would be more than " + MOST + " styles");
    }
    styles.forEach(style -> byName.put(FileNames.comparable(style.name()), style));
  }

  private static StyleLibrary builtIn() {
    var styles = new StyleLibrary();
    for (String name : FILES.split(" ", -1)) {
      try (InputStream in =
          requireNonNull(StyleLibrary.class.getResourceAsStream("styles/" + name + ".style"))) {
        styles.add(in);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return styles;
  }
}
