package mosaic.io;

import static mosaic.io.OperatingSystem.LINUX;
import static mosaic.io.OperatingSystem.MACOS;
import static mosaic.io.OperatingSystem.WINDOWS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class UserFoldersTest {
  @TempDir Path home;

  @ParameterizedTest
  @CsvSource({
    "WINDOWS, Local/Mosaic/Data, Local/Mosaic/Cache",
    "MACOS, Library/Application Support/Mosaic, Library/Caches/Mosaic",
    "LINUX, .local/share/mosaic, .cache/mosaic"
  })
  void eachSystemHasItsOwnPlaces(OperatingSystem system, String data, String cache) {
    UserFolders folders = folders(system, "LOCALAPPDATA", "Local");

    assertThat(folders.data()).isEqualTo(home.resolve(data));
    assertThat(folders.cache()).isEqualTo(home.resolve(cache));
  }

  @ParameterizedTest
  @EnumSource
  void theDataOfTheFirstReleaseIsStillFound(OperatingSystem system) throws IOException {
    Path released = Files.createDirectories(home.resolve(".local/share/mosaic"));
    Files.createDirectories(folders(system).cache());

    assertThat(folders(system).data()).isEqualTo(released);
    assertThat(folders(system, "XDG_DATA_HOME", "d").data()).isEqualTo(home.resolve("d/mosaic"));
    assertThat(folders(system, "XDG_CACHE_HOME", "c").cache()).isEqualTo(home.resolve("c/mosaic"));
  }

  @Test
  void dataInTheSystemsOwnPlaceIsNotGivenUpForAnOldFolder() throws IOException {
    Path own = Files.createDirectories(folders(MACOS).data());
    Files.createDirectories(home.resolve(".local/share/mosaic"));

    assertThat(folders(MACOS).data()).isEqualTo(own);
  }

  @Test
  void theMusicFolderIsOneThatExists() throws IOException {
    Path synced = Files.createDirectories(home.resolve("OneDrive/Music"));
    assertThat(folders(MACOS).music()).isEmpty();
    assertThat(folders(WINDOWS, "USERPROFILE", "", "OneDrive", "OneDrive").music())
        .contains(synced);

    Path music = Files.createDirectory(home.resolve("Music"));
    for (OperatingSystem system : OperatingSystem.values()) {
      assertThat(folders(system, "USERPROFILE", "").music()).contains(music);
    }
  }

  @Test
  void aLinuxDesktopNamesTheMusicFolderInItsLanguage() throws IOException {
    Path music = Files.createDirectory(home.resolve("ミュージック $1"));
    Path settings = Files.createDirectory(home.resolve(".config")).resolve("user-dirs.dirs");

    for (String line :
        new String[] {
          "# XDG_MUSIC_DIR=\"$HOME/\"\nXDG_MUSIC_DIR=\"$HOME/ミュージック \\$1\"\n",
          "\uFEFFXDG_MUSIC_DIR=\"" + home + "/ミュージック \\$1\" \r\n"
        }) {
      Files.writeString(settings, line);
      assertThat(folders(LINUX).music()).contains(music);
    }
    Files.writeString(settings, "XDG_MUSIC_DIR=\"$HOME/\"\n");
    assertThat(folders(LINUX).music()).isEmpty();
  }

  /** Takes variables' names, each followed by a folder in the home. */
  private UserFolders folders(OperatingSystem system, String... more) {
    var variables = new HashMap<>(Map.of("HOME", home.toString()));
    for (int i = 0; i < more.length; i += 2) {
      variables.put(more[i], home.resolve(more[i + 1]).toString());
    }
    return new UserFolders(system, variables);
  }
}
