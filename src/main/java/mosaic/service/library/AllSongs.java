package mosaic.service.library;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import mosaic.audio.AudioFile;
import org.springframework.stereotype.Repository;

/**
 * Look-ups across every user's songs, for background jobs and for changes to a shared recording.
 * What they return must never reach a user. {@code ArchitectureTest} keeps this class inside the
 * library's packages.
 */
@Repository
public class AllSongs {
  private final SongTable table;

  AllSongs(SongTable table) {
    this.table = table;
  }

  public Optional<Song> byId(UUID id) {
    return table.select("id = ?", id).stream().findAny();
  }

  /** A song with this audio that has a recording, preferably one whose file is present. */
  public Optional<Song> anyWithSound(String audioHash) {
    return table
        .select(
            "audio_hash = ? and recording_id is not null order by missing, added_at fetch first 1"
                + " row only",
            audioHash)
        .stream()
        .findAny();
  }

  public List<Song> byRecording(UUID recording) {
    return table.select("recording_id = ? order by id", recording);
  }

  public List<AudioFile> playableFiles() {
    return table.selectFiles(SongTable.PLAYABLE);
  }

  public List<Song> uploadsRemovedBefore(Instant time) {
    return table.select("origin = 'UPLOAD' and removed_at < ?", time.atOffset(ZoneOffset.UTC));
  }
}
