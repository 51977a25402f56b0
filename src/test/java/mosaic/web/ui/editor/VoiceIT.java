package mosaic.web.ui.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mosaic.io.json.Json;
import mosaic.music.MetadataJson;
import mosaic.music.Phrase;
import mosaic.music.Section;
import mosaic.music.Singing;
import mosaic.music.SongMetadata;
import mosaic.testing.BrowserUser;
import mosaic.testing.SharedServer;
import mosaic.testing.Songs;
import mosaic.testing.TwoTones;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Placing and resizing vocals by their phrases. A beat of the song lasts a second. */
@ExtendWith(SharedServer.Provider.class)
@Tag("browser")
class VoiceIT {
  private static final SongMetadata SONG =
      Songs.ofChords("C F G C F")
          .withSections(
              List.of(
                  new Section(0, "verse", null),
                  new Section(4, "chorus", null),
                  new Section(12, "outro", null)))
          .withSinging(
              new Singing(List.of(new Phrase(3, 7), new Phrase(9, 13)), Singing.Origin.PERSON));

  @Test
  void aChorusKeepsItsPickupAndItsLastNote(SharedServer server, @TempDir Path folder)
      throws IOException {
    Path metadata =
        Files.write(folder.resolve("Sung.mosaic.json"), Json.readable(MetadataJson.write(SONG)));
    try (BrowserUser user = server.newUser("Vera")) {
      user.newRemix();
      user.choose("Add songs", TwoTones.write(folder.resolve("Sung.wav"), 20), metadata);
      user.strip("Sung").waitFor();
      user.labelled("Part of Sung").selectOption("vocals");

      user.drag(user.section("Sung", "Chorus"), 1, 1);
      user.press("Control+d");
      String first = "Chorus, bars 2–3; vocals.*Track 1, at bar 2, 10.3 beats";
      user.seesBlocks(first, "Track 1, at bar 4, 10.3 beats");
      user.page().getByTitle("Two voices sing at once").nth(1).waitFor();

      user.press("Shift+ArrowLeft");
      user.seesBlocks(first, "Track 1, at bar 4, 4.3 beats");

      user.strip("Sung").focus();
      user.press("]", "]", "Enter");
      user.seesBlocks("bar 3; vocals.*Track 1, at bar 1, 4.3 beats", first, "at bar 4, 4.3 beats");

      user.button("Correct…").click();
      user.page().waitForURL("**/correct/*");
      assertThat(user.scriptErrors()).isEmpty();
    }
  }

  @Test
  void vocalsOverAFullSongOfferToTakeItsVoiceOut(SharedServer server, @TempDir Path folder)
      throws IOException {
    Path metadata =
        Files.write(folder.resolve("Sung.mosaic.json"), Json.readable(MetadataJson.write(SONG)));
    try (BrowserUser user = server.newUser("Otto")) {
      user.newRemix();
      user.choose("Add songs", TwoTones.write(folder.resolve("Sung.wav"), 20), metadata);
      user.drag(user.section("Sung", "Chorus"), 1, 2);
      user.labelled("Part of Sung").selectOption("vocals");
      user.drag(user.section("Sung", "Chorus"), 2, 2);

      user.button("Take its voice out").click();
      user.seesBlocks("instrumental.*Track 1", "vocals.*Track 2");
      user.press("Control+z");
      user.seesBlocks("^(?!.*instrumental).*Track 1", "vocals.*Track 2");
      assertThat(user.scriptErrors()).isEmpty();
    }
  }
}
