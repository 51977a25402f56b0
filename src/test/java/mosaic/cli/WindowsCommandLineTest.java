package mosaic.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mosaic.io.OperatingSystem.LINUX;
import static mosaic.io.OperatingSystem.WINDOWS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mosaic.io.AtomicFile;
import mosaic.testing.WindowsRules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class WindowsCommandLineTest {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  @Test
  void onlyALineThatTheCodePageLacksIsSplitAgain() {
    assertThat(WindowsArguments.recover(List.of("?? 1.mp3"), "\"東京 1.mp3\"", WESTERN))
        .containsExactly("東京 1.mp3");
    assertThat(WindowsArguments.recover(List.of("é1", "é2"), "é*", WESTERN))
        .containsExactly("é1", "é2");
    assertThat(WindowsArguments.recover(List.of("a"), null, WESTERN)).containsExactly("a");
  }

  @Test
  void quotesAndBackslashesFollowTheCRuntime() {
    assertThat(WindowsArguments.split(" \"a b\"\t\"\"  C:\\d\\ "))
        .containsExactly("a b", "", "C:\\d\\");
    assertThat(WindowsArguments.split("\\\\host\\x y\"z w\"v"))
        .containsExactly("\\\\host\\x", "yz wv");
    assertThat(WindowsArguments.split("\"D:\\a b\\\\\" c\\\\\\\"d"))
        .containsExactly("D:\\a b\\", "c\\\"d");
    assertThat(WindowsArguments.split("\"12\"\" mix\" \"open")).containsExactly("12\" mix", "open");
  }

  @Test
  void anyQuotedArgumentsComeBack() {
    var random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      List<String> arguments = Stream.generate(() -> text(random)).limit(3).toList();
      String line =
          arguments.stream()
              .map(it -> it.replaceAll("(\\\\*)\"", "$1$1\\\\\"").replaceAll("(\\\\+)$", "$1$1"))
              .collect(Collectors.joining("\" \"", "\"", "\""));
      assertThat(WindowsArguments.split(line)).isEqualTo(arguments);
    }
  }

  @Test
  void onlyAWindowsConsoleGetsAnotherEncodingThanUtf8() {
    var java17 = new Properties();
    java17.setProperty("sun.stderr.encoding", "cp850");
    var java21 = new Properties();
    java21.setProperty("stdout.encoding", "ms932");

    assertThat(ConsoleEncoding.of("stderr", WINDOWS, java17, false).name()).isEqualTo("IBM850");
    assertThat(ConsoleEncoding.of("stdout", WINDOWS, java17, false)).isEqualTo(UTF_8);
    assertThat(ConsoleEncoding.of("stderr", LINUX, java17, true)).isEqualTo(UTF_8);
    assertThat(ConsoleEncoding.of("stdout", WINDOWS, java21, true).name()).isEqualTo("windows-31j");
    assertThat(ConsoleEncoding.of("stdout", WINDOWS, java21, false)).isEqualTo(UTF_8);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void noTrackIsReplacedWhileOneIsOpenInAnotherProgram(@TempDir Path real) throws IOException {
    Path first = Files.writeString(WindowsRules.on(real).resolve("01.wav"), "old");
    Path second = Files.writeString(first.resolveSibling("02.wav"), "old");

    try (InputStream player = Files.newInputStream(second)) {
      assertThatThrownBy(() -> replace(first, second)).hasMessageContaining("02.wav: it is open");
      assertThat(player).hasContent("old");
    }
    assertThat(real.resolve("01.wav")).hasContent("old");

    replace(first, second);
    assertThat(real.toFile().listFiles())
        .hasSize(2)
        .allSatisfy(it -> assertThat(it).hasContent("new"));
  }

  private static void replace(Path... files) {
    try (var staging = new StagingFolder(files[0])) {
      for (Path file : files) {
        staging.add(file, staged -> AtomicFile.write(staged, "new".getBytes(UTF_8)));
      }
      staging.commit();
    }
  }

  private static String text(Random random) {
    return random
        .ints(random.nextInt(6), 0, 5)
        .mapToObj(i -> "曲a \"\\".substring(i, i + 1))
        .collect(Collectors.joining());
  }
}
