package mosaic.assist.style;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import mosaic.backing.Style;
import mosaic.backing.StyleLibrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StyleTemplateCacheTest {
  private static final List<Style> STYLES = StyleLibrary.BUILT_IN.all().subList(0, 3);
  private static final SyntheticSong SONG = SyntheticSong.of(STYLES.get(1), new Random(1));
  private static final SongStyleRankings UNCACHED = rankWith(new StyleTemplates(STYLES));

  @TempDir Path folder;

  @Test
  void storedTemplatesAreReusedAndRankAsFreshOnesDo() throws IOException {
    new StyleTemplateCache(folder).get(STYLES);
    Path file = folder.resolve(StyleFinder.editionOf(STYLES) + ".gz");
    Path original = Files.createLink(folder.resolve("original"), file);

    assertThat(rankWith(new StyleTemplateCache(folder).get(STYLES))).isEqualTo(UNCACHED);
    assertThat(Files.isSameFile(file, original)).as("the file was not replaced").isTrue();
  }

  @Test
  void otherStylesGetTheirOwnTemplates() {
    new StyleTemplateCache(folder).get(StyleLibrary.BUILT_IN.all().subList(1, 4));
    assertThat(rankWith(new StyleTemplateCache(folder).get(STYLES))).isEqualTo(UNCACHED);
  }

  @Test
  void aDamagedFileIsMadeAgain() throws IOException {
    new StyleTemplateCache(folder).get(STYLES);
    Path file = folder.resolve(StyleFinder.editionOf(STYLES) + ".gz");
    byte[] whole = Files.readAllBytes(file);
    byte[] damaged = whole.clone();
    damaged[damaged.length / 2] ^= 1;
    Files.write(file, damaged);

    assertThat(rankWith(new StyleTemplateCache(folder).get(STYLES))).isEqualTo(UNCACHED);
    assertThat(file).hasBinaryContent(whole);
  }

  @Test
  void aCacheThatCannotBeWrittenOnlyCostsTime() throws IOException {
    Path notAFolder = Files.createFile(folder.resolve("file"));
    assertThat(rankWith(new StyleTemplateCache(notAFolder).get(STYLES))).isEqualTo(UNCACHED);
  }

  private static SongStyleRankings rankWith(StyleTemplates templates) {
    return new StyleFinder(templates, GenrePrior.learned()).find(SONG.mono(), SONG.metadata());
  }
}
