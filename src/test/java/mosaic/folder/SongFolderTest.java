package mosaic.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SongFolderTest {
  @TempDir Path top;
  private Path library;

  @BeforeEach
  void makeLibrary() throws IOException {
    library = Files.createDirectory(top.resolve("library"));
  }

  @Test
  void namesAgreeWhateverTheirCaseAccentsOrSlashes() throws IOException {
    SongFolder folder = scan("Été/Cafe\u0301.WAV", "Été/CAFÉ.Mosaic.JSON");

    Path song = folder.find(".\\e\u0301te\u0301\\café.wav").orElseThrow();

    assertThat(folder.metadataBeside(song)).contains(library.resolve("Été/CAFÉ.Mosaic.JSON"));
  }

  @Test
  void noNameLeadsOutOfTheFolderButItsOwnersLinksAreFollowed() throws IOException {
    Path outside = Files.createFile(top.resolve("secret.wav"));
    Path album = Files.createDirectory(top.resolve("album"));
    Files.createFile(album.resolve("linked.wav"));
    Files.createSymbolicLink(library.resolve("album"), album);
    SongFolder folder = scan("a.wav");

    assertThat(folder.find("album/linked.wav")).isPresent();
    for (String name :
        List.of(
            "../secret.wav",
            "..\\secret.wav",
            "album/../secret.wav",
            "../library/a.wav",
            outside.toString(),
            outside.toUri().toString())) {
      assertThat(folder.find(name)).as(name).isEmpty();
    }
  }

  private SongFolder scan(String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(library.resolve(name).getParent());
      Files.createFile(library.resolve(name));
    }
    return SongFolder.scan(library);
  }
}
