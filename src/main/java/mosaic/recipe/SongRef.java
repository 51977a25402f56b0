package mosaic.recipe;

import static java.util.Objects.requireNonNullElse;

import java.util.Objects;
import mosaic.json.Extras;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import org.jspecify.annotations.Nullable;

/**
 * How a recipe names a song: by a file in the reader's library, or by its sound.
 *
 * @param file relative to the library; null in a recipe that is meant to be shared
 * @param audioHash see {@link mosaic.audio.AudioFile}; where it is given, a namesake will not do
 * @param metadata what the remix was made with; null to use the reader's own
 */
public record SongRef(
    @Nullable String file,
    @Nullable String audioHash,
    String title,
    String artist,
    @Nullable SongMetadata metadata,
    Extras extras) {

  /** A song by its sound, with the metadata that keeps the remix sounding as it was made. */
  public static SongRef pinned(String audioHash, SongMetadata metadata) {
    SongInfo song = metadata.song();
    return new SongRef(null, audioHash, song.title(), song.artist(), metadata, Extras.NONE);
  }

  /** Whether both the sound and the metadata are fixed. */
  public boolean isPinned() {
    return audioHash != null && metadata != null;
  }

  /** This song as {@code copy} names it, keeping what the recipe itself says. */
  public SongRef linkedTo(SongRef copy) {
    return new SongRef(
        null,
        copy.audioHash,
        title.isEmpty() ? copy.title : title,
        artist.isEmpty() ? copy.artist : artist,
        metadata == null ? copy.metadata : metadata,
        extras);
  }

  /** Whether a block would sound the same from either, whatever they are called. */
  public boolean isSameMusicAs(SongRef other) {
    return Objects.equals(file, other.file)
        && Objects.equals(audioHash, other.audioHash)
        && Objects.equals(music(), other.music());
  }

  /** What to call the song on a screen. */
  public String name() {
    return title.isEmpty() ? requireNonNullElse(file, "Untitled") : title;
  }

  /** All that could help somebody to find a copy. */
  public String description() {
    String named = artist.isEmpty() ? name() : name() + " by " + artist;
    return file == null || title.isEmpty() ? named : named + " (" + file + ")";
  }

  private @Nullable SongMetadata music() {
    return metadata == null ? null : metadata.named("", "");
  }
}
