package mosaic.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import mosaic.service.library.SongQuery;
import mosaic.testing.HttpUser;
import mosaic.testing.Programs;
import mosaic.testing.ProtocolClient;
import mosaic.testing.RemoteUser;
import mosaic.testing.RunningServer;
import org.springframework.util.FileSystemUtils;

/** The response times and memory use of a server process with a large library. */
public final class SizeBench {
  private static final int TRIES = 40;
  private static final List<SongQuery.Order> ORDERS = List.of(SongQuery.Order.values());

  private SizeBench() {}

  /** The arguments, if any, are numbers of songs. */
  public static void main(String[] args) throws IOException {
    for (String songs : args.length > 0 ? args : new String[] {"1000", "10000"}) {
      Path folder = Files.createTempDirectory("mosaic-bench");
      try {
        SyntheticLibrary.write(folder, Integer.parseInt(songs));
        System.out.println(songs + " songs");
        measure(folder);
      } finally {
        FileSystemUtils.deleteRecursively(folder);
      }
    }
    System.exit(0); // Vaadin's push threads outlive the server.
  }

  static void measure(Path folder) throws IOException {
    try (var server =
        new RunningServer(
            port ->
                Programs.launcher(
                    "--port",
                    port,
                    "--data",
                    folder.resolve("data"),
                    "--library",
                    folder.resolve("music")))) {
      var owner = new RemoteUser(server.address(), "Owner");
      HttpUser browser = owner.browser();
      try (ProtocolClient editor = owner.edit(owner.remix(1))) {
        report(
            "Shelf, search by chords",
            i ->
                shelf(
                    editor,
                    List.of("C G Am F", "Dm G C", "Am F C G", "F G Em Am").get(i % 4),
                    SongQuery.Order.ADDED));
        report("Shelf, sorted anew", i -> shelf(editor, "", ORDERS.get(i % ORDERS.size())));
        report(
            "Shelf, search by words",
            i -> shelf(editor, word(i) + " " + word(i / 3), SongQuery.Order.TITLE));
        report("Library page", i -> new ProtocolClient(browser, "library").close());
        report("Library, search through the API", i -> owner.get("songs?q=" + word(i)));
        report("Library, the last page", i -> owner.get("songs?offset=" + (950 + i)));
      }
      System.out.println(
          "  Memory at its highest: "
              + Files.readString(Path.of("/proc/" + server.process().pid() + "/status"))
                  .replaceAll("(?s).*VmHWM:\\s*([^\\n]*).*", "$1"));
    }
  }

  private static void report(String name, IntConsumer request) {
    Timings first = Timings.of(1, request);
    System.out.printf(
        Locale.ROOT,
        "  %s: %s; the very first %.0f ms%n",
        name,
        Timings.of(TRIES, i -> request.accept(i + 1)),
        first.percentile(100));
  }

  private static void shelf(ProtocolClient editor, String words, SongQuery.Order order) {
    editor.fire(
        editor.editorNode(),
        "shelf",
        "{'words': '%s', 'order': '%s', 'rows': 20}".formatted(words, order));
    assertThat(editor.latest("showShelf").get("ids")).isNotEmpty();
    editor.takeReceived();
  }

  private static String word(int number) {
    return SyntheticLibrary.WORDS.get(number % SyntheticLibrary.WORDS.size());
  }
}
