package mosaic.web.ui.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mosaic.io.json.Json;
import mosaic.music.MetadataJson;
import mosaic.separation.models.ModelFolder;
import mosaic.separation.models.SeparationModel;
import mosaic.testing.BrowserUser;
import mosaic.testing.SharedServer;
import mosaic.testing.Signals;
import mosaic.testing.TestModels;
import mosaic.testing.TwoTones;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Choosing stems in the editor, and what is then heard. */
@ExtendWith(SharedServer.Provider.class)
@Tag("browser")
class StemsIT {
  @Test
  void vocalsOnOneBlockAndInstrumentalOnAnotherGiveThatSound(
      SharedServer server, @TempDir Path folder) throws IOException {
    Path metadata =
        Files.write(
            folder.resolve("Tones.mosaic.json"),
            Json.readable(MetadataJson.write(TwoTones.metadata(10))));
    try (BrowserUser user = server.newUser("Stella")) {
      user.newRemix();
      user.choose("Add songs", TwoTones.write(folder.resolve("Tones.wav"), 10), metadata);
      user.strip("Tones").waitFor();
      user.labelled("Part of Tones").selectOption("vocals");
      user.drag(user.strip("Tones"), 1, 1);
      user.press("Control+d", "3");
      user.seesBlocks("; vocals \\(estimate\\);", "; instrumental \\(estimate\\);");
      user.page().getByText("The server's owner can install one").waitFor();

      TestModels.install(server.models(), SeparationModel.SPLEETER);
      user.seesBlocks("; vocals;", "; instrumental;");
      user.page().getByText("Separated by Spleeter").waitFor();
      user.button("Play").click();
      float[] heard = user.listen(3.7);

      double start = Signals.onsets(heard, 0.01).get(0);
      assertThat(TwoTones.voiceShare(Signals.between(heard, start + 0.5, start + 1.5)))
          .isGreaterThan(0.99);
      assertThat(TwoTones.voiceShare(Signals.between(heard, start + 2.5, start + 3.5)))
          .isLessThan(0.01);
      assertThat(user.scriptErrors()).isEmpty();
    } finally {
      new ModelFolder(server.models()).remove(SeparationModel.SPLEETER);
    }
  }
}
