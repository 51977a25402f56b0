package mosaic.bench;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import mosaic.audio.Pcm;
import mosaic.demo.DemoScore;
import mosaic.fingerprint.Fingerprint;
import mosaic.fingerprint.FingerprintIndex;
import mosaic.folder.SongReader;
import mosaic.io.AtomicFile;
import mosaic.io.Digests;
import mosaic.io.FileNames;
import mosaic.io.json.Json;
import mosaic.music.BeatGrid;
import mosaic.music.ChordChange;
import mosaic.music.ChordNames;
import mosaic.music.Key;
import mosaic.music.MetadataJson;
import mosaic.music.Meter;
import mosaic.music.Section;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Zone;
import mosaic.service.library.Song;
import mosaic.service.library.SongQuery;
import mosaic.service.library.search.SongStyles;
import mosaic.service.platform.DataFolder;
import mosaic.testing.InProcessServer;
import mosaic.testing.Signals;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * A data folder whose owner has a large music folder. Each song has distinct metadata for three and
 * a half minutes, an empty file and a stub fingerprint.
 */
final class SyntheticLibrary {
  static final List<String> WORDS =
      List.of(
          "night river gold paper winter signal ember harbour violet engine lantern tide copper orbit meadow static"
              .split(" "));
  private static final List<String> CHORDS = List.of("C", "Dm", "Em", "F", "G", "Am", "G7", "Am7");
  private static final int BEATS = 420;

  private final Random random = new Random(1);
  private final Path music;
  private final DataFolder data;
  private final JdbcClient db;

  private SyntheticLibrary(Path music, DataFolder data, JdbcClient db) {
    this.music = music;
    this.data = data;
    this.db = db;
  }

  /**
   * Creates {@code data} and {@code music} in a folder. Every song gets the style rankings of one
   * real song.
   */
  static void write(Path folder, int songs) throws IOException {
    var data = new DataFolder(folder.resolve("data"));
    try (var server = new InProcessServer(data.root(), null)) {
      DemoScore score = Signals.song("Real", 120, "C");
      Song real =
          server.add(
              server.owner(),
              Signals.writeWav(folder.resolve("a.wav"), score.render()),
              score.metadata());
      await()
          .atMost(Duration.ofMinutes(3))
          .until(
              () -> !server.service(SongStyles.class).sectionRankingsOf(real).sections().isEmpty());
      var made =
          new SyntheticLibrary(folder.resolve("music"), data, server.service(JdbcClient.class));
      FingerprintIndex index = server.service(SongReader.class).index();
      Fingerprint stub =
          Fingerprint.of(
              Pcm.of(
                  Fingerprint.SAMPLE_RATE,
                  Arrays.copyOf(Signals.left(score.render()), 3 * Fingerprint.SAMPLE_RATE)));
      for (int i = 0; i < songs; i++) {
        int number = i;
        server
            .service(TransactionTemplate.class)
            .executeWithoutResult(status -> index.add(made.add(number, real.id()), stub));
      }
    }
  }

  /** Returns the song's audio hash. */
  private String add(int number, UUID model) {
    String title = word() + " " + word() + " " + number;
    String artist = "The " + word() + "s";
    String name = artist + "/" + title + ".mp3";
    Path file = music.resolve(name);
    AtomicFile.write(file, new byte[0]);
    SongMetadata metadata = metadata();
    UUID recording = UUID.randomUUID();
    String hash = Digests.of(name);
    db.sql("insert into recording (id, revision) values (?, 1)").param(recording).update();
    db.sql("insert into recording_revision (recording_id, revision, metadata) values (?, 1, ?)")
        .params(recording, Json.compact(MetadataJson.write(metadata)))
        .update();
    String lent =
        "owner_id, state, meter, edition, style_edition, style_library, style_words, style_ranking,"
            + " grooves";
    db.sql(
            "insert into song (id, origin, location, file_name, stamp, audio_hash, recording_id,"
                + " title, artist, search_text, bpm, music_key, seconds, "
                + lent
                + ") select ?, 'FOLDER', ?, ?, ?, ?, ?, ?, ?, ?, ?, 'C major', ?, "
                + lent
                + " from song where id = ?")
        .params(
            UUID.randomUUID(),
            data.locationOf(file),
            name,
            FileNames.stamp(file),
            hash,
            recording,
            title,
            artist)
        .params(
            SongQuery.searchable(title + " " + artist + " " + name),
            metadata.grid().bpm(),
            metadata.duration(),
            model)
        .update();
    return hash;
  }

  private SongMetadata metadata() {
    BeatGrid grid = Signals.grid(random.nextDouble(90, 150), BEATS, 0.01);
    var chords = new ArrayList<ChordChange>();
    var sections = new ArrayList<Section>();
    for (int beat = 0; beat < BEATS; beat += 4) {
      double time = grid.beats().get(beat).time();
      chords.add(
          new ChordChange(time, ChordNames.parse(CHORDS.get(random.nextInt(CHORDS.size())))));
      if (beat % 32 == 0) {
        sections.add(new Section(time, beat % 64 == 0 ? "verse" : "chorus", null));
      }
    }
    double seconds = grid.beats().get(BEATS - 1).time() + 1;
    return new SongMetadata(
        SongInfo.of(seconds, 0),
        List.of(new Zone(0, Key.C_MAJOR, Meter.FOUR_FOUR)),
        grid,
        chords,
        sections);
  }

  private String word() {
    return WORDS.get(random.nextInt(WORDS.size()));
  }
}
