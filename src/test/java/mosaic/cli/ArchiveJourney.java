package mosaic.cli;

import static mosaic.audio.Pcm.MIX_RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import mosaic.io.FileNames;
import mosaic.testing.BrowserUser;
import mosaic.testing.Programs;
import mosaic.testing.ProtocolClient;
import mosaic.testing.RemoteUser;
import mosaic.testing.RunningServer;
import mosaic.testing.Signals;
import org.springframework.util.FileSystemUtils;

/** What {@code bin/check-package} runs: a new user's way through an archive, on two real songs. */
public final class ArchiveJourney {
  private static final String LIBRARY = "音楽 é";
  private static final double AUDIBLE = 0.01;
  private static final Duration TIMEOUT = Duration.ofMinutes(5);

  private final UnpackedArchive archive;
  private final Path root;
  private final Path voice;
  private final Path backing;
  private String token = "";
  private String remix = "";

  private ArchiveJourney(UnpackedArchive archive, Path root, Path voice, Path backing)
      throws IOException {
    this.archive = archive;
    this.root = root;
    Path library = Files.createDirectory(root.resolve(LIBRARY));
    this.voice = copy(voice, library, "東京の歌");
    this.backing = copy(backing, library, "Été & café");
  }

  /** Takes the archive, a sung song, another song, and a folder with Spleeter's files. */
  public static void main(String[] args) throws IOException {
    Path root = Files.createTempDirectory("mosaic-archive");
    System.out.println("Working in " + root + ", which is kept after a failure");
    try (var archive = new UnpackedArchive(Path.of(args[0]).toAbsolutePath(), root)) {
      var journey = new ArchiveJourney(archive, root, Path.of(args[1]), Path.of(args[2]));
      journey.useCommands(Path.of(args[3]).toAbsolutePath());
      journey.restore(journey.useServer());
    }
    FileSystemUtils.deleteRecursively(root);
    System.out.println("check-package: passed");
  }

  private void useCommands(Path models) throws IOException {
    assertThat(archive.run("--version")).containsPattern("^Mosaic \\d");
    archive.run("models", "get", "spleeter", "--from", models.toString());
    assertThat(archive.data().resolve("models")).isNotEmptyDirectory();

    assertThat(archive.run("analyze", LIBRARY, "--out", LIBRARY)).contains("東京の歌.mosaic.json");
    archive.run("separate", root.relativize(voice).toString(), "--out", "分離");
    float[] vocals = Programs.decoded(root.resolve("分離/東京の歌.vocals.flac"));
    assertThat(Signals.rms(vocals)).isBetween(AUDIBLE, Signals.rms(Programs.decoded(voice)));

    String singer = voice.getFileName().toString();
    String band = backing.getFileName().toString();
    archive.run(
        "mashup", "--library", LIBRARY, "--voice", singer, "--backing", band, "--out", "混ぜ.json");
    assertThat(Files.readString(root.resolve("混ぜ.json")))
        .contains(singer, band, "\"vocals\"")
        .doesNotContain("\r");
    archive.run("render", "混ぜ.json", "--library", LIBRARY, "--out", "混ぜ é.mp3");
    audible(root.resolve("混ぜ é.mp3"));
    assertThat(archive.cache().resolve("sound").toFile().list())
        .isNotEmpty()
        .noneMatch(name -> name.endsWith(".scratch"));
  }

  /** Returns the digest of the remix's export. */
  private String useServer() throws IOException {
    Path music = Files.createDirectories(archive.home().resolve("Music/アルバム"));
    Files.copy(voice, music.resolve(voice.getFileName()));
    Files.copy(root.resolve(LIBRARY + "/東京の歌.mosaic.json"), music.resolve("東京の歌.mosaic.json"));
    copy(voice, Files.createDirectory(music.resolveSibling("$RECYCLE.BIN")), "deleted");
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      System.out.println("mosaic, on a port that is taken, and then again");
      ProcessBuilder doubleClick = archive.mosaic();
      doubleClick.environment().put("MOSAIC_PORT", Integer.toString(taken.getLocalPort()));
      try (var server = new RunningServer(port -> doubleClick)) {
        String address = server.address();
        assertThat(archive.run()).contains("already running at " + address);
        await()
            .atMost(TIMEOUT)
            .untilAsserted(() -> assertThat(archive.visits()).hasContent(address + "\n" + address));
        becomeOwner(address);
        String export = makeRemix(new RemoteUser(address, "Owner", token));
        archive.run("backup", "控え é.zip");
        assertThat(server.log()).doesNotContain("Exception", "ERROR");
        return export;
      } finally {
        archive.close();
      }
    }
  }

  private void becomeOwner(String address) {
    try (var user = new BrowserUser(address)) {
      user.becomeOwner("Add the songs in my Music folder");
      user.page().navigate("/account");
      user.labelled("What it is for").fill("Journey");
      user.button("Make a token").click();
      token = user.labelled("New token").inputValue();
      assertThat(user.scriptErrors()).isEmpty();
    }
  }

  private String makeRemix(RemoteUser user) throws IOException {
    System.out.println("In the server: add, separate, make a mashup, edit, play and export");
    String band = user.upload(backing);
    assertThat(user.whenReady("songs/" + band).get("file").asText()).contains("Été & café");
    String singer =
        user.when("songs?q=東京", it -> it.get("items").size() == 1).at("/items/0/id").asText();
    user.whenReady("songs/" + singer);
    assertThat(user.get("songs?q=deleted").get("items")).isEmpty();
    remix = user.post("mashups?voice=" + singer + "&backing=" + band, "");
    assertThat(user.call("POST", "songs/" + singer + "/separation", "").status()).isLessThan(300);
    user.whenReady("songs/" + singer + "/separation");

    try (ProtocolClient editor = user.edit(remix)) {
      assertThat(editor.gesture("title", "'type': 'title', 'value': '夏 été'")).isEmpty();
    }
    assertThat(user.get("remixes/" + remix).get("title").asText()).isEqualTo("夏 été");

    String sound = "app/remixes/%s/sound?stream=a&frame=%s&frames=%s";
    byte[] played = user.browser().get(sound.formatted(remix, 20 * MIX_RATE, MIX_RATE)).bytes();
    ShortBuffer samples = ByteBuffer.wrap(played).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    float[] left = new float[MIX_RATE];
    for (int frame = 0; frame < left.length; frame++) {
      left[frame] = samples.get(2 * frame) / 32768f;
    }
    assertThat(Signals.rms(left)).isGreaterThan(AUDIBLE);

    String render = user.render(remix);
    String digest = user.soundOf(render);
    byte[] wav = user.call("GET", "renders/" + render + "/audio", "").bytes();
    assertThat(audible(Files.write(root.resolve("export.wav"), wav)))
        .isCloseTo(user.get("remixes/" + remix).get("seconds").asDouble(), within(5.0));
    return digest;
  }

  private void restore(String export) throws IOException {
    archive.run("restore", "控え é.zip", "--data", "復元");
    try (var server = new RunningServer(port -> archive.mosaic("--port", "0", "--data", "復元"))) {
      var user = new RemoteUser(server.address(), "Owner", token);
      assertThat(user.get("remixes/" + remix).get("title").asText()).isEqualTo("夏 été");
      assertThat(user.soundOf(user.render(remix))).as("the restored export").isEqualTo(export);
      assertThat(server.log()).doesNotContain("Exception", "ERROR");
    }
  }

  /** Returns the file's length in seconds. */
  private static double audible(Path file) throws IOException {
    double seconds = (double) Programs.decoded(file).length / MIX_RATE;
    double loudness = Programs.ebur128(file, "I");
    System.out.printf("%s: %.1f s at %.1f LUFS%n", file.getFileName(), seconds, loudness);
    assertThat(seconds).isGreaterThan(20);
    assertThat(loudness).isBetween(-30.0, -5.0);
    return seconds;
  }

  private static Path copy(Path song, Path folder, String name) throws IOException {
    return Files.copy(song, folder.resolve(name + "." + FileNames.extension(song.toString())));
  }
}
