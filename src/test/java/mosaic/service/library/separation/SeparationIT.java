package mosaic.service.library.separation;

import static mosaic.audio.Pcm.MIX_RATE;
import static mosaic.separation.models.SeparationModel.SPLEETER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.audio.AudioFormat;
import mosaic.music.Stem;
import mosaic.recipe.Recipe;
import mosaic.separation.models.SeparationModel;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.ingest.SongUploads;
import mosaic.service.library.separation.HeardStem.Source;
import mosaic.service.library.separation.SeparationStatus.State;
import mosaic.service.platform.ForbiddenException;
import mosaic.service.remix.AccountData;
import mosaic.service.remix.Export;
import mosaic.service.remix.Exports;
import mosaic.service.remix.Playback;
import mosaic.service.remix.RemixEditing;
import mosaic.testing.InProcessServer;
import mosaic.testing.Programs;
import mosaic.testing.Recipes;
import mosaic.testing.TestHub;
import mosaic.testing.TestModels;
import mosaic.testing.TwoTones;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Separation jobs. Most tests stop the runner and step it, so that the order can be seen. */
@Tag("services")
class SeparationIT {
  private static final Duration TIMEOUT = Duration.ofMinutes(1);

  /** Three of Spleeter's chunks, which last 11.1 s. Bar 3 is in the first, bar 14 in the last. */
  private static final int SECONDS = 33;

  @TempDir static Path folder;
  private static TestHub hub;
  private static InProcessServer server;

  private Account user;
  private Song song;

  @BeforeAll
  static void start() throws IOException {
    hub = new TestHub(SPLEETER);
    startServer();
  }

  @AfterAll
  static void stop() {
    stopServer();
    hub.close();
  }

  @BeforeEach
  void addSong() throws IOException {
    service(SeparationRunner.class).stop();
    service(JdbcClient.class).sql("delete from separation").update();
    if (separations().stemsOffered().isEmpty()) {
      TestModels.install(folder.resolve("data/models"), SPLEETER);
    }
    user = server.newUser();
    song = add(user, "a.wav", SECONDS);
  }

  @Test
  void theBarsInUseComeFirstAndReplaceTheEstimate() throws IOException {
    Song backlog = add(user, "b.wav", 5);
    separations().request(backlog);
    Recipe late = recipe(14, "vocals");
    assertThat(voiceShareOf(late)).isBetween(0.3, 0.7);

    step();
    assertThat(heard(late).source()).isEqualTo(Source.SEPARATION);
    assertThat(voiceShareOf(late)).isGreaterThan(0.999);
    assertThat(voiceShareOf(recipe(14, "instrumental"))).isLessThan(0.001);
    assertThat(separations().statusOf(song)).isEqualTo(waiting(1));
    assertThat(separations().statusOf(backlog)).isEqualTo(waiting(0));
    assertThat(separations().finished(song, Stem.VOCALS)).isEmpty();

    finish();
    assertThat(separations().statusOf(backlog).state()).isEqualTo(State.READY);
    assertThat(separations().finished(song, Stem.VOCALS).orElseThrow().frames())
        .isEqualTo(SECONDS * MIX_RATE);
  }

  @Test
  void usersTakeTurnsAndShareNoStems() throws IOException {
    Song sameFile = add(server.newUser(), "a.wav", SECONDS);
    separations().request(song);
    step();
    separations().request(sameFile);
    step();
    assertThat(separations().statusOf(sameFile)).isEqualTo(waiting(1));
    step();
    assertThat(separations().statusOf(song)).isEqualTo(waiting(2));
    assertThat(separations().statusOf(sameFile)).isEqualTo(waiting(1));
  }

  @Test
  void aStemThatTheModelLacksIsEstimatedAndQueuesNothing() {
    assertThat(heard(recipe(3, "drums")).explanation(user))
        .isEqualTo("An estimate: Spleeter gives no drums, bass or other");
    assertThat(step()).isFalse();
  }

  @Test
  void aCancelledJobStaysCancelledUntilItIsAskedFor() {
    Recipe recipe = recipe(3, "vocals");
    heard(recipe);
    separations().cancel(song);
    assertThat(heard(recipe).status().state()).isEqualTo(State.CANCELLED);
    assertThat(step()).isFalse();

    separations().request(song);
    step();
    assertThat(heard(recipe).source()).isEqualTo(Source.SEPARATION);
  }

  @Test
  void aJobGoesOnAfterARestart() throws IOException {
    separations().request(song);
    step();
    Path first = chunks().get(0);
    Object identity = Files.getAttribute(first, "fileKey");
    stopServer();
    startServer();

    await().atMost(TIMEOUT).until(() -> separations().statusOf(song).state() == State.READY);
    assertThat(Files.getAttribute(first, "fileKey")).isEqualTo(identity);
  }

  @Test
  void lostChunksAreMadeAgainAndDeletedOnesStayGone() throws IOException {
    separations().request(song);
    finish();
    Files.delete(chunks().get(0));
    assertThat(separations().statusOf(song).state()).isEqualTo(State.NONE);
    assertThat(heard(recipe(3, "vocals")).isComing()).isTrue();
    finish();
    assertThat(chunks()).hasSize(3);

    separations().request(add(user, "b.wav", 5));
    finish();
    service(Library.class).setRemoved(user, song.id(), true);
    service(SongUploads.class).purgeRemoved(user);
    assertThat(chunks()).hasSize(1);
    service(AccountData.class).deleteAccount(user, InProcessServer.PASSWORD);
    assertThat(chunks()).isEmpty();
  }

  @Test
  void anExportWaitsForTheStems() throws IOException {
    UUID export = export(recipe(3, "vocals"));
    await()
        .atMost(TIMEOUT)
        .until(() -> exported(export).note().equals("Waiting for the stems of a (0%)"));
    step();

    Export done = finished(export);
    assertThat(done.note()).isEmpty();
    Path file = Files.copy(service(Exports.class).fileOf(done), folder.resolve("export.wav"));
    assertThat(TwoTones.voiceShare(Programs.decoded(file))).isGreaterThan(0.999);
  }

  @Test
  void anExportSaysWhenItUsesAnEstimate() {
    UUID export = export(recipe(3, "vocals"));
    separations().cancel(song);
    assertThat(finished(export).note())
        .isEqualTo("a, vocals. An estimate: the separation was cancelled");
  }

  @Test
  void aModelThatWillNotLoadIsTriedOnce() throws IOException {
    Song second = add(user, "b.wav", 5);
    Files.writeString(folder.resolve("data/models/spleeter/vocals.onnx"), "not a graph");
    Recipe recipe = recipe(3, "vocals");
    heard(recipe);
    separations().request(second);
    step();

    assertThat(heard(recipe).explanation(user)).contains("vocals.onnx");
    assertThat(voiceShareOf(recipe)).isBetween(0.3, 0.7);
    assertThat(separations().statusOf(second).state()).isEqualTo(State.FAILED);
    assertThat(step()).isFalse();
    TestModels.install(folder.resolve("data/models"), SPLEETER);
    assertThat(heard(recipe).isComing()).isTrue();
  }

  @Test
  void songsWaitUntilTheOwnerGetsTheModel() {
    ModelInstaller installer = service(ModelInstaller.class);
    installer.remove(server.owner(), SPLEETER);
    assertThat(installer.offer()).isEmpty();
    assertThat(heard(recipe(3, "vocals")).explanation(user)).endsWith("owner can install one");
    SeparationModel offered = installer.offer().orElseThrow().model();
    assertThatThrownBy(() -> installer.download(user, offered))
        .isInstanceOf(ForbiddenException.class);
    assertThat(hub.requests).isEmpty();

    hub.content = file -> new byte[file.length];
    installer.download(server.owner(), offered);
    await().atMost(TIMEOUT).until(() -> installer.offer().orElseThrow().download().isEmpty());
    assertThat(installer.offer().orElseThrow().failure()).contains("checksum is wrong");

    hub.content = UnaryOperator.identity();
    service(SeparationRunner.class).start();
    installer.download(server.owner(), offered);
    await().atMost(TIMEOUT).until(() -> separations().statusOf(song).state() == State.READY);
    assertThat(installer.offer()).isEmpty();
  }

  private static void startServer() {
    var variables = new HashMap<>(InProcessServer.variables(folder.resolve("data")));
    variables.put("HF_ENDPOINT", hub.address());
    server = new InProcessServer(folder.resolve("data"), null, variables);
  }

  /** A runner that is stepped by hand leaves its worker process running. */
  private static void stopServer() {
    service(SeparationRunner.class).stop();
    service(SeparationRunner.class).unload();
    server.close();
  }

  private static Song add(Account owner, String name, int seconds) throws IOException {
    return server.add(
        owner, TwoTones.write(folder.resolve(name), seconds), TwoTones.metadata(seconds));
  }

  private static boolean step() {
    return service(SeparationRunner.class).step(() -> true);
  }

  private static void finish() {
    assertThat(IntStream.range(0, 10).anyMatch(attempt -> !step())).isTrue();
  }

  private static SeparationStatus waiting(int chunks) {
    return new SeparationStatus(State.WAITING, chunks / 3.0, "");
  }

  /** One bar of the song, as the user's own remix has it. */
  private Recipe recipe(int bar, String stem) {
    Recipe typed =
        Recipes.of(
            "'bpm': 120, 'key': 'C', 'scale': 'major'",
            Recipes.track(Recipes.block(1, bar, 4, "'stem': '" + stem + "'")));
    return typed.withSongs(Map.of("a", service(Library.class).refTo(song)));
  }

  private HeardStem heard(Recipe recipe) {
    return service(RecipeStems.class)
        .request(user, service(Library.class).sources(user, recipe))
        .get(0);
  }

  private double voiceShareOf(Recipe recipe) {
    var chunk = new Playback.Chunk(UUID.randomUUID().toString(), MIX_RATE / 2, MIX_RATE);
    ByteBuffer played =
        ByteBuffer.wrap(service(Playback.class).play(user, recipe, chunk))
            .order(ByteOrder.LITTLE_ENDIAN);
    float[] left = new float[MIX_RATE];
    IntStream.range(0, left.length).forEach(i -> left[i] = played.getShort(4 * i));
    return TwoTones.voiceShare(left);
  }

  private UUID export(Recipe recipe) {
    UUID remix = service(RemixEditing.class).open(user, recipe);
    return service(Exports.class)
        .start(user, remix, new Export.Order(AudioFormat.WAV, null, false));
  }

  private Export exported(UUID id) {
    return service(Exports.class).get(user, id);
  }

  private Export finished(UUID id) {
    return await()
        .atMost(TIMEOUT)
        .until(() -> exported(id), export -> export.state() == Export.State.READY);
  }

  private List<Path> chunks() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("data/cache/stems"))) {
      return files
          .filter(file -> file.getFileName().toString().startsWith(user.id().toString()))
          .sorted()
          .toList();
    }
  }

  private static Separations separations() {
    return service(Separations.class);
  }

  private static <T> T service(Class<T> type) {
    return server.service(type);
  }
}
