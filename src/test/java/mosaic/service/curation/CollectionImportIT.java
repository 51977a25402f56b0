package mosaic.service.curation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.UUID;
import mosaic.authoring.formats.AnnotationReader;
import mosaic.authoring.formats.DjCollection;
import mosaic.authoring.formats.ImportHints;
import mosaic.demo.DemoScore;
import mosaic.service.account.Account;
import mosaic.service.library.Playlists;
import mosaic.service.library.Song;
import mosaic.service.library.drafts.Drafts;
import mosaic.testing.InProcessServer;
import mosaic.testing.Programs;
import mosaic.testing.Signals;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A song at 120 BPM whose first beat is at 0.25 s, and what DJ programs make of its copies. */
@Tag("services")
class CollectionImportIT {
  @TempDir static Path scratch;
  private static InProcessServer server;
  private static Account dj;
  private static Path wav;
  private static Song song;

  @BeforeAll
  static void start() throws IOException {
    server = new InProcessServer(scratch.resolve("data"), null);
    dj = server.newUser();
    DemoScore score = Signals.song("Shared song", 120, "C");
    wav = Signals.writeWav(scratch.resolve("master.wav"), score.render());
    song = server.add(dj, wav, score.metadata());
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  /**
   * An MP3 without its encoder's header decodes 1,105 frames late. A DJ program may count the
   * header as a frame of sound (26 ms), keep the encoder's delay (25 ms), or do both or neither.
   */
  @Test
  void eachMp3OfACollectionLandsOnItsOwnBeats() throws IOException {
    double[] programDelays = {0.051, 0.026, 0, 0.025};
    var xml = new StringBuilder("<DJ_PLAYLISTS><COLLECTION>");
    var delays = new HashMap<UUID, Double>();
    for (int i = 0; i < programDelays.length; i++) {
      boolean hasHeader = i < 2;
      Path mp3 = scratch.resolve("take" + i + ".mp3");
      Programs.ffmpeg(
          "-i {} -compression_level 9 -b:a {} -write_xing {} {}",
          wav,
          (128 + 32 * i) + "k",
          hasHeader ? 1 : 0,
          mp3);
      delays.put(server.add(dj, mp3).id(), hasHeader ? 0 : 1105.0 / 44_100);
      xml.append(
          "<TRACK TotalTime='38' Location='file:///take%s.mp3'><TEMPO Inizio='%s' Bpm='120'/></TRACK>"
              .formatted(i, 0.25 + programDelays[i]));
    }
    byte[] file = xml.append("</COLLECTION></DJ_PLAYLISTS>").toString().getBytes(UTF_8);
    CollectionImport imports = server.service(CollectionImport.class);
    List<CollectionImport.Pair> pairs =
        imports.match(dj, AnnotationReader.read("", file, ImportHints.NONE));
    assertThat(pairs).hasSize(4);
    for (CollectionImport.Pair pair : pairs) {
      double offset =
          imports.take(dj, pair, pair.track().layers(), OptionalDouble.empty()).orElseThrow();
      double first = 0.25 + delays.get(pair.song().id());
      assertThat(pair.track().content().grid().beats().get(0).time() + offset)
          .isCloseTo(first, within(0.003));
      assertThat(server.service(Drafts.class).get(dj, pair.song().id()).metadata().grid().beats())
          .hasSizeGreaterThan(70)
          .allMatch(beat -> Math.abs(Math.IEEEremainder(beat.time() - first, 0.5)) < 0.003);
    }
  }

  @Test
  void anImportedPlaylistHasOnlyTheUsersSongsAndListsTheRest() throws IOException {
    Path outside = Files.writeString(scratch.resolve("outside.wav"), "not in the library");
    byte[] m3u = (outside + "\nD:\\Music\\" + song.copy().name() + "\n").getBytes(UTF_8);
    CollectionImport imports = server.service(CollectionImport.class);
    List<DjCollection.TrackList> lists =
        AnnotationReader.collection("Friday.m3u", m3u, ImportHints.NONE).playlists();
    UUID id = imports.take(dj, imports.matchPlaylists(dj, lists).get(0)).id();

    Playlists playlists = server.service(Playlists.class);
    assertThat(playlists.songsOf(dj, id)).map(Song::id).containsExactly(song.id());
    assertThat(playlists.missingFrom(dj, id)).containsExactly("outside.wav");
    assertThat(imports.matchPlaylists(dj, lists).get(0).replaces()).isTrue();
  }
}
