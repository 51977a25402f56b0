package mosaic.service.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
  @TempDir Path root;

  @Test
  void aLocationLeadsBackToItsFile() {
    var data = new DataFolder(root);
    for (String name : new String[] {"uploads/a b", "../Cafe\u0301 #1 100%+/曲?.mp3"}) {
      Path file = root.resolve(name).normalize();
      assertThat(data.fileAt(data.locationOf(file))).isEqualTo(file);
    }
  }

  @Test
  void theLocationsInABackupFromWindowsAreRead() {
    var data = new DataFolder(root);

    assertThat(data.fileAt("file:///C:/Mu\u0301sica/曲%201.mp3").toString())
        .endsWith("Mu\u0301sica/曲 1.mp3");
    assertThat(data.fileAt("file://nas/music/曲.mp3").toString()).endsWith("nas/music/曲.mp3");
  }
}
