package mosaic.service.library;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import mosaic.audio.AudioFile;
import mosaic.fingerprint.Alignment;
import mosaic.io.BadInputException;
import mosaic.music.Key;
import mosaic.music.Meter;
import mosaic.music.SongMetadata;
import org.jspecify.annotations.Nullable;

/**
 * A song in somebody's library.
 *
 * @param note what is being done while it waits; afterwards a warning, or why it failed
 * @param progress of its analysis, from 0 to 1
 * @param missing whether its file has gone from the music folder
 */
public record Song(
    UUID id,
    String title,
    String artist,
    State state,
    String note,
    double progress,
    boolean missing,
    Copy copy,
    @Nullable Music music) {

  /** The state of a song's import. */
  public enum State {
    WAITING,
    READY,
    FAILED,
    /** It is taken for a stem of another song, and so is neither analysed nor listed. */
    STEM
  }

  /** How a song came into the library. */
  public enum Origin {
    UPLOAD,
    FOLDER,
    DEMO
  }

  /**
   * The file behind a song.
   *
   * @param name what its owner calls it; in a folder, the path from the top
   * @param audioHash null until the file has been opened
   */
  public record Copy(
      UUID owner,
      Origin origin,
      String name,
      Path file,
      Optional<Path> metadataFile,
      String stamp,
      @Nullable String audioHash) {}

  /**
   * The recording that a song is a copy of, and what a list shows of it.
   *
   * @param alignment where the recording's moments are in the song's file
   * @param edition goes up whenever the song's metadata changes
   * @param isOwn whether its owner has set metadata in place of the recording's
   * @param flags how many places a curator should check
   */
  public record Music(
      UUID recording,
      Alignment alignment,
      int edition,
      boolean isOwn,
      double bpm,
      @Nullable Key key,
      Meter meter,
      double seconds,
      int flags) {
    /** Moves the recording's metadata onto the time line of the song's file. */
    public SongMetadata aligned(SongMetadata ofRecording) {
      return alignment.apply(ofRecording, seconds);
    }
  }

  public Song requirePlayable() {
    if (!isPlayable()) {
      throw new BadInputException(title + " cannot be played yet");
    }
    return this;
  }

  public Music requireMusic() {
    if (music == null) {
      throw new BadInputException(title + " has not been analysed yet");
    }
    return music;
  }

  /** The artist, if that is known, and the title. */
  public String fullName() {
    return artist.isEmpty() ? title : artist + " – " + title;
  }

  public boolean isPlayable() {
    return state == State.READY && !missing;
  }

  public AudioFile audioFile() {
    return new AudioFile(copy.file(), requireNonNull(copy.audioHash()), title, artist);
  }
}
