package mosaic.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import mosaic.music.MetadataJson;
import mosaic.testing.HttpUser;
import mosaic.testing.Programs;
import mosaic.testing.Programs.Result;
import mosaic.testing.Recipes;
import mosaic.testing.RemoteUser;
import mosaic.testing.RunningServer;
import mosaic.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class LauncherIT {
  @TempDir Path folder;

  @Test
  void theScriptTakesAnyNameInAPlainLocaleFromAnyFolder() {
    Signals.writeWav(folder.resolve("曲 é.wav"), Signals.song("Locale", 120, "C").render());
    var script =
        new ProcessBuilder(
            Programs.ROOT.resolve("bin/mosaic").toString(), "analyze", "曲 é.wav", "--out", "出");
    script.environment().put("LC_ALL", "C");
    script.environment().put("JAVA_TOOL_OPTIONS", "-Duser.language=de -Duser.country=DE");
    Result result = Programs.run(script.directory(folder.toFile()));
    assertThat(result.out()).as(result.err()).isEqualTo("出/曲 é.mosaic.json\n");
    assertThat(MetadataJson.read(folder.resolve("出/曲 é.mosaic.json")).grid().bpm())
        .isCloseTo(120, within(0.2));
  }

  @Test
  void theJarAloneNeedsOnlyJavaAndAHome() throws IOException {
    Files.copy(Programs.ROOT.resolve("target/mosaic.jar"), folder.resolve("alone.jar"));
    Signals.writeWav(folder.resolve("a.wav"), Signals.song("Alone", 120, "C").render());
    Files.writeString(
        folder.resolve("recipe.json"),
        Recipes.text("'bpm': 120", Recipes.track(Recipes.block(1, 1, 4))));
    ProcessBuilder jar =
        Programs.jar("render", "recipe.json", "--library", ".", "--out", "mix.mp3");
    jar.command().set(jar.command().indexOf("-jar") + 1, "alone.jar");
    jar.environment().clear();
    jar.environment().put("HOME", folder.resolve("home").toString());

    Result result = Programs.run(jar.directory(folder.toFile()));

    assertThat(result.status()).as(result.err()).isZero();
    assertThat(Programs.decoded(folder.resolve("mix.mp3"))).hasSize(88_200);
    assertThat(folder.resolve("home/.cache/mosaic/natives")).isNotEmptyDirectory();
  }

  @Test
  void theBareJarSaysWhatToDoInAPlainLocale() {
    ProcessBuilder jar = Programs.jar("analyze", folder.resolve("曲.wav"), "--out", folder);
    jar.environment().put("LC_ALL", "C");
    Result result = Programs.run(jar);
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("LC_ALL=C.UTF-8").doesNotContain("Exception");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void openAvoidsATakenPortAndASecondStartOpensTheFirst() throws IOException {
    Path data = folder.resolve("data");
    RemoteUser.createAccounts(data, Map.of(), "Owner");
    Files.writeString(data.resolve("server.lock"), "http://127.0.0.1:1/left-by-a-killed-server");
    Path visits = folder.resolve("visits");
    Path browser = Files.writeString(folder.resolve("xdg-open"), "#!/bin/sh\necho $1 >>" + visits);
    assertThat(browser.toFile().setExecutable(true)).isTrue();

    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      ProcessBuilder open =
          Programs.extractedJar("open", "--port", taken.getLocalPort(), "--data", data);
      open.environment().put("PATH", folder.toString());
      try (var server = new RunningServer(port -> open)) {
        Result second = Programs.run(open);

        String address = server.address();
        assertThat(second.status()).as(second.err()).isZero();
        assertThat(second.out()).isEqualTo("Mosaic is already running at " + address + "\n");
        assertThat(new HttpUser(address).get("actuator/health").text()).contains("UP");
        await()
            .untilAsserted(
                () -> assertThat(Files.readAllLines(visits)).containsExactly(address, address));
      }
    }
  }

  @Test
  void theVersionIsOneLineAndStartsNoServer() {
    assertThat(Programs.run(Programs.jar("--version")).out()).matches("Mosaic .+\n");
  }

  @Test
  void aPortInUseIsOneLine() throws IOException {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Result result = Programs.run(Programs.jar("--port", taken.getLocalPort(), "--data", folder));
      assertThat(result.status()).isEqualTo(1);
      assertThat(result.err()).contains("choose another with --port").doesNotContain("Exception");
    }
  }
}
