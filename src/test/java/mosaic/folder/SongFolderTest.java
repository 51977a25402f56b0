package mosaic.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mosaic.io.FileNames;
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

  @Test
  void onlyTheFoldersOfSystemsAndProgramsAreLeftOut() throws IOException {
    SongFolder folder =
        scan(".38 Live/a.wav", ".hush/.b.wv", ".Trash-1000/c.wav", ".git/d.wav", "._e.wav");

    assertThat(folder.audioFiles().stream().map(folder::nameOf))
        .containsExactly(".38 Live/a.wav", ".hush/.b.wv");
  }

  @Test
  void neighboursWithSimilarNamesAreKeptApart() throws IOException {
    List<String> names = List.of("Tide", "tide", "caf\u00e9", "cafe\u0301", "a/b", "a\\b");
    for (String name : names) {
      scan(name + ".wav", name + ".mosaic.json");
    }
    SongFolder folder = scan("TIDE.wav");

    for (String name : names) {
      Path song = library.resolve(name + ".wav");
      assertThat(folder.find("./" + name + ".wav")).contains(song);
      assertThat(folder.metadataBeside(song)).contains(library.resolve(name + ".mosaic.json"));
    }
    assertThat(folder.metadataBeside(library.resolve("TIDE.wav"))).isEmpty();
  }

  @Test
  void namesInACodePageAreReadAndKeptApart() throws IOException {
    for (String name : List.of("caf%E9.wav", "caf%E8.wav", "caf%E8.mosaic.json", "caf%C3%A9.wav")) {
      Files.createFile(Path.of(URI.create(library.toUri() + name)));
    }
    SongFolder folder = scan();

    assertThat(folder.audioFiles().stream().map(folder::nameOf))
        .containsExactlyInAnyOrder("café.wav", "café (2).wav", "cafè.wav");
    Path song = folder.find("cafè.wav").orElseThrow();
    assertThat(folder.metadataBeside(song))
        .contains(FileNames.withSuffix(FileNames.withoutExtension(song), ".mosaic.json"));
  }

  private SongFolder scan(String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(library.resolve(name).getParent());
      Files.createFile(library.resolve(name));
    }
    return SongFolder.scan(library);
  }
}
