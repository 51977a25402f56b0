package mosaic.authoring.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mosaic.music.MetadataLayer.BEATS;
import static mosaic.music.MetadataLayer.KEYS;
import static mosaic.music.MetadataLayer.SECTIONS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mosaic.music.Beat;
import mosaic.music.SongMetadata;
import mosaic.testing.DjFiles;
import mosaic.testing.Songs;
import mosaic.testing.TagBytes;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DjFormatsTest {
  @Test
  void traktorsGridRunsBothWaysFromItsMarkers() {
    DjCollection collection = read("", DjFiles.TRAKTOR.getBytes(UTF_8));
    assertThat(collection.tracks()).hasSize(1);
    SongMetadata tide = collection.tracks().get(0).content();
    assertThat(Songs.shown(tide, BEATS)).isEqualTo("0.1 4, 1.1 1, 2.1 2, 3.1 1, 3.6 2, 4.1 3");
    assertThat(Songs.shown(tide, KEYS)).isEqualTo("0 A minor");
    assertThat(Songs.shown(tide, SECTIONS)).isEqualTo("3.1 Drop");
    assertThat(shown(collection)).containsExactly("Gigs / Friday: Horn, Band – Tide <b>, gone.mp3");
  }

  @Test
  void mixxxGivesSteadyGridsBeatMapsHotCuesPlaylistsAndCrates() {
    DjCollection collection = read("", DjFiles.mixxx());
    List<Annotation> tracks = collection.tracks();
    assertThat(tracks).map(it -> it.song().title()).containsExactly("Tide", "Live", "Damaged");
    SongMetadata tide = tracks.get(0).content();
    assertThat(tide.grid().beats()).map(Beat::time).containsExactly(0.25, 0.75, 1.25, 1.75, 2.25);
    assertThat(tide.grid().beats()).map(Beat::place).containsOnly(Beat.UNCOUNTED);
    assertThat(Songs.shown(tide, KEYS)).isEqualTo("0 A minor");
    assertThat(Songs.shown(tide, SECTIONS)).isEqualTo("1.25 Drop");
    SongMetadata live = tracks.get(1).content();
    assertThat(live.grid().beats()).map(Beat::time).containsExactly(0.1, 0.6, 1.2, 1.8);
    assertThat(Songs.shown(live, KEYS)).isEqualTo("0 C major");
    assertThat(tracks.get(2).layers()).containsExactly(KEYS);
    assertThat(tracks.get(2).notes()).singleElement().asString().contains("grid cannot be read");
    assertThat(shown(collection))
        .containsExactly("Friday: Live, Zoë – Tide, Band – Never analysed", "(2) Friday: Live");
  }

  @Test
  void aDatabaseThatIsCutShortOrLoopsIsRefused() {
    byte[] cut = Arrays.copyOf(DjFiles.mixxx(), 2048);
    byte[] looped = DjFiles.mixxx();
    // The first page is an interior one. Its last child becomes itself.
    assertThat(looped[100]).isEqualTo((byte) 5);
    ByteBuffer.wrap(looped).putInt(108, 1);
    for (byte[] file : List.of(cut, looped)) {
      assertThatThrownBy(() -> read("", file))
          .hasMessageContaining("damaged or incomplete database");
    }
  }

  @Test
  void seratosTagsAreTheSameInEveryContainer(@TempDir Path folder) throws IOException {
    byte[] wav =
        TagBytes.joined(
            TagBytes.ascii("RIFF\0\0\0\0WAVE"), TagBytes.chunk("id3 ", DjFiles.seratoId3()));
    for (byte[] bytes :
        List.of(DjFiles.seratoId3(), wav, DjFiles.seratoFlac(), DjFiles.seratoMp4())) {
      Path file = Files.write(folder.resolve("song"), bytes);
      SongMetadata song =
          SeratoFormat.read(file, new ListedTrack("a", "", "", 4.5)).orElseThrow().content();
      assertThat(Songs.shown(song, BEATS))
          .isEqualTo("0.25 4, 1.25 1, 2.25 2, 3.25 3, 3.75 4, 4.25 1");
      assertThat(Songs.shown(song, SECTIONS)).isEqualTo("3.25 Drop");
    }
    assertThat(shown(read("Gigs%%Friday.crate", DjFiles.crate())))
        .containsExactly("Gigs / Friday: Zoë.mp3");
  }

  @Test
  void rekordboxGivesItsNamedCuesAndItsPlaylistsByIdOrByLocation() {
    String xml =
        """
        <DJ_PLAYLISTS><COLLECTION>
          <TRACK TrackID="7" Name="Tide" TotalTime="9" Location="file://localhost/a%20b.mp3">
            <POSITION_MARK Name="" Type="0" Start="1"/><POSITION_MARK Name="Drop" Type="0" Start="2.5"/>
            <POSITION_MARK Name="Roll" Type="4" Start="4"/>
          </TRACK>
        </COLLECTION><PLAYLISTS><NODE Type="0" Name="ROOT">
          <NODE Name="A" Type="1" KeyType="0"><TRACK Key="7"/><TRACK Key="8"/></NODE>
          <NODE Name="B" Type="1" KeyType="1"><TRACK Key="file://localhost/a%20b.mp3"/></NODE>
        </NODE></PLAYLISTS></DJ_PLAYLISTS>
        """;
    DjCollection collection = read("", xml.getBytes(UTF_8));
    assertThat(Songs.shown(collection.tracks().get(0).content(), SECTIONS)).isEqualTo("2.5 Drop");
    assertThat(shown(collection)).containsExactly("A: Tide, Unknown track 8", "B: Tide");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void anM3uGivesPathsNamesAndLengths(Charset encoding) {
    DjCollection list = read("Friday.m3u", DjFiles.M3U.replace("\n", "\r\n").getBytes(encoding));
    assertThat(list.playlists().get(0).name()).isEqualTo("Friday");
    assertThat(list.playlists().get(0).entries())
        .containsExactly(
            new ListedTrack("C:/Music/01 Tide.mp3", "Tide, at Night", "Zoë", 184),
            new ListedTrack("file:///home/a/My Horn+1.wav", "", "", 0),
            new ListedTrack("../100%25.flac", "Radio", "", 0));
  }

  @ParameterizedTest
  @CsvSource({
    "D:\\Music\\Dusk\\01.MP3, 0, Dusk/01.mp3",
    "/elsewhere/01.mp3, 101, Dawn/01.mp3",
    "/elsewhere/01.mp3, 0,",
    "/Dawn/01.mp3, 150,",
    "/a/zoe\u0308.mp3, 0, Zoë.flac",
    "../../../etc/passwd, 0,"
  })
  void aPathFromAnotherComputerIsMatchedByNameFolderAndLength(
      String path, double seconds, @Nullable String match) {
    List<ListedTrack> songs =
        List.of(
            new ListedTrack("Dawn/01.mp3", "", "", 100),
            new ListedTrack("Dusk/01.mp3", "", "", 200),
            new ListedTrack("Zoë.flac", "", "", 300));
    assertThat(
            new TrackIndex<>(songs, song -> song)
                .find(new ListedTrack(path, "", "", seconds))
                .map(ListedTrack::path))
        .isEqualTo(Optional.ofNullable(match));
  }

  private static DjCollection read(String name, byte[] bytes) {
    return AnnotationReader.collection(name, bytes, ImportHints.NONE);
  }

  private static Stream<String> shown(DjCollection collection) {
    return collection.playlists().stream()
        .map(
            list ->
                list.name()
                    + ": "
                    + String.join(
                        ", ", list.entries().stream().map(ListedTrack::displayName).toList()));
  }
}
