package mosaic.bench;

import static mosaic.audio.Pcm.MIX_RATE;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.recipe.arrange.TrackGestures;
import mosaic.service.account.Account;
import mosaic.service.account.Accounts;
import mosaic.service.library.ingest.DemoLibrary;
import mosaic.service.remix.RemixEditing;
import mosaic.service.remix.RemixRole;
import mosaic.service.remix.Sharing;
import mosaic.testing.HttpUser;
import mosaic.testing.InProcessServer;
import mosaic.testing.Postgres;
import mosaic.testing.Programs;
import mosaic.testing.ProtocolClient;
import mosaic.testing.RemoteUser;
import mosaic.testing.RunningServer;
import mosaic.testing.Signals;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.FileSystemUtils;

/**
 * Finds how many listeners and how many editors one node can serve, and how one user's 500 uploads
 * affect another user. The node is a separate process on the same machine as the load generator.
 */
public final class LoadBench {
  private static final int MOST_PEOPLE = 400;
  private static final int BAND = 4;
  private static final int STEP_SECONDS = 20;
  private static final double SLOWEST_EDIT_MILLIS = 300;
  private static final int UPLOADS = 500;

  private final Path folder;
  private final List<String> remixes = new ArrayList<>();
  private final Map<Integer, HttpUser> browsers = new ConcurrentHashMap<>();
  private final ExecutorService people = Executors.newCachedThreadPool();
  private RunningServer server;
  private int seconds;

  private LoadBench(Path folder) {
    this.folder = folder;
  }

  /**
   * The arguments may name the database, "postgres", and some of "listeners", "editors" and
   * "uploads".
   */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("mosaic-bench");
    Path data = folder.resolve("data");
    var parts = new HashSet<>(List.of(args));
    var variables = new HashMap<>(Map.of("MOSAIC_DATA", data.toString()));
    if (parts.remove("postgres")) {
      variables.put("MOSAIC_DATABASE", Postgres.addressFor(data));
    }
    var bench = new LoadBench(folder);
    bench.prepare(data, variables);
    try (var server = RunningServer.with(variables)) {
      bench.server = server;
      if (parts.isEmpty() || parts.contains("listeners")) {
        bench.ramp("listeners", 4, bench::listen);
      }
      if (parts.isEmpty() || parts.contains("editors")) {
        bench.ramp("editors", 72, bench::edit);
      }
      if (parts.isEmpty() || parts.contains("uploads")) {
        bench.flood();
      }
    } finally {
      FileSystemUtils.deleteRecursively(folder);
    }
    System.exit(0); // Vaadin's push threads outlive the server.
  }

  /** Gives every user the demo songs, and each group of four a shared copy of the demo remix. */
  private void prepare(Path data, Map<String, String> variables) {
    RemoteUser.createAccounts(
        data,
        variables,
        IntStream.range(0, MOST_PEOPLE).mapToObj(i -> "p" + i).toArray(String[]::new));
    try (var hosted = new InProcessServer(data, null, variables)) {
      hosted.service(DemoLibrary.class).addTo(hosted.owner());
      await()
          .atMost(Duration.ofMinutes(5))
          .until(
              () ->
                  hosted
                      .service(JdbcClient.class)
                      .sql("select id from song where grooves is null")
                      .query()
                      .listOfRows()
                      .isEmpty());
      String same =
          "origin, location, file_name, stamp, audio_hash, recording_id, title, search_text, state,"
              + " bpm, music_key, meter, seconds, edition, style_edition, style_library";
      hosted
          .service(JdbcClient.class)
          .sql(
              "insert into song (id, owner_id, %s) select %s, a.id, %s from song, account a where a.is_owner is null"
                  .formatted(
                      same,
                      variables.containsKey("MOSAIC_DATABASE")
                          ? "gen_random_uuid()"
                          : "random_uuid()",
                      same))
          .update();
      Recipe demo = RecipeJson.read(Programs.ROOT.resolve("recipes/night-walk.recipe.json"));
      seconds = (int) demo.seconds();
      for (int i = 0; i < MOST_PEOPLE; i += BAND) {
        Account leader = hosted.service(Accounts.class).named("p" + i);
        UUID remix = hosted.service(RemixEditing.class).open(leader, demo);
        IntStream.range(i + 1, i + BAND)
            .forEach(
                j -> hosted.service(Sharing.class).share(leader, remix, "p" + j, RemixRole.EDITOR));
        IntStream.range(0, BAND)
            .forEach(
                j -> hosted.service(RemixEditing.class).apply(leader, remix, TrackGestures.add()));
        remixes.add(remix.toString());
      }
    }
  }

  /**
   * Raises the load by 50% at each step, until a step fails. The first step runs twice, to warm up.
   */
  private void ramp(String who, int first, IntPredicate holds) {
    System.out.println(
        holds.test(first) ? "That was to warm up." : "That was to warm up, and failed.");
    int held = 0;
    for (int count = first; count <= MOST_PEOPLE && holds.test(count); count = count * 3 / 2) {
      held = count;
    }
    System.out.println("One node held " + held + " " + who + ".");
  }

  private boolean listen(int count) {
    IntStream.range(0, count).forEach(this::browser);
    var chunks = new Timings();
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(STEP_SECONDS + 5);
    Duration before = processorTime();
    int gaps =
        together(
                count,
                i -> {
                  LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(5) * i / count);
                  return listener(i).playUntil(end, chunks);
                })
            .stream()
            .mapToInt(Integer::intValue)
            .sum();
    System.out.printf(
        Locale.ROOT,
        "%d listeners: %d gaps; a second of sound takes %d ms of a core; its chunk, %s%n",
        count,
        gaps,
        processorTime().minus(before).toMillis() / chunks.count(),
        chunks);
    return gaps == 0;
  }

  private boolean edit(int count) {
    List<ProtocolClient> tabs =
        IntStream.range(0, count)
            .parallel()
            .mapToObj(i -> new ProtocolClient(browser(i), "remixes/" + remixes.get(i / BAND)))
            .toList();
    var edits = new TrackRenamers();
    int tracks = tabs.get(0).latest("show").get("tracks").size();
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(STEP_SECONDS);
    Duration before = processorTime();
    together(count, i -> edits.make(tabs.get(i), tracks - 1 - i % BAND, 2, end));
    tabs.forEach(ProtocolClient::leave);
    System.out.printf(
        Locale.ROOT,
        "%d editors: an edit takes %d ms of a core, and reaches the others in %s%n",
        count,
        processorTime().minus(before).toMillis() / edits.count(),
        edits.arrivals());
    return edits.arrivals().percentile(95) < SLOWEST_EDIT_MILLIS;
  }

  /**
   * One user sends 500 songs, six at a time as a browser can, while another listens and sends one.
   */
  private void flood() {
    var other = new RemoteUser(server.address(), "p1");
    uploadAndWait(other, 97); // To warm up.
    var hoarder = new RemoteUser(server.address(), "p4");

    var next = new AtomicInteger();
    var chunks = new Timings();
    CompletableFuture<List<Boolean>> sending =
        CompletableFuture.supplyAsync(
            () ->
                together(
                    6,
                    thread -> {
                      for (int i = next.getAndIncrement();
                          i < UPLOADS;
                          i = next.getAndIncrement()) {
                        hoarder.upload(Signals.writeWav(folder.resolve(thread + ".wav"), hits(i)));
                      }
                      return true;
                    }),
            people);
    int gaps = 0;
    while (!sending.isDone()) {
      gaps +=
          listener(0).playUntil(System.nanoTime() + TimeUnit.SECONDS.toNanos(STEP_SECONDS), chunks);
    }
    sending.join();
    Timings one = Timings.of(1, i -> uploadAndWait(other, 133));
    long waiting =
        IntStream.of(0, 200, 400)
            .mapToLong(
                from ->
                    Collections.frequency(
                        hoarder.get("songs?limit=200&offset=" + from).findValuesAsText("state"),
                        "waiting"))
            .sum();
    System.out.printf(
        Locale.ROOT,
        "During %d uploads, a listener had %d gaps in %d s (a chunk: %s).%nAnother user's upload"
            + " was ready in %.0f ms, with %d of them still waiting.%n",
        UPLOADS,
        gaps,
        chunks.count(),
        chunks,
        one.percentile(100),
        waiting);
  }

  private void uploadAndWait(RemoteUser member, int bpm) {
    member.whenReady(
        "songs/" + member.upload(Signals.writeWav(folder.resolve("one.wav"), hits(1000 + bpm))));
  }

  /** A minute of audio that is different for every number. */
  private static Pcm hits(int number) {
    float[] sound = Signals.hits(Signals.grid(80 + number % 1000 * 0.17, 200, 0), 60);
    return Pcm.of(MIX_RATE, sound, sound);
  }

  private SimulatedListener listener(int person) {
    return new SimulatedListener(browser(person), remixes.get(person / BAND), seconds);
  }

  private HttpUser browser(int person) {
    return browsers.computeIfAbsent(
        person, key -> new RemoteUser(server.address(), "p" + key).browser());
  }

  private <T> List<T> together(int count, IntFunction<T> work) {
    return IntStream.range(0, count)
        .mapToObj(i -> CompletableFuture.supplyAsync(() -> work.apply(i), people))
        .toList()
        .stream()
        .map(CompletableFuture::join)
        .toList();
  }

  private Duration processorTime() {
    return server.process().info().totalCpuDuration().orElseThrow();
  }
}
