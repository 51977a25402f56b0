package mosaic.folder;

import java.nio.file.Path;
import mosaic.audio.AudioFile;
import mosaic.audio.Samples;
import mosaic.io.CacheFolder;
import mosaic.io.UserFolders;
import mosaic.separation.SeparatedSong;
import mosaic.separation.models.InstalledModel;

/** The separated stems on disk. The least recently used go first, and can be made again. */
public final class StemCache {
  /** The user of the commands, whose cache is their own. */
  public static final String LOCAL_USER = "local";

  /** About 13 hours of songs in two stems, or 4 hours in four. */
  private static final long MAX_BYTES = 8L << 30;

  private final SongReader reader;
  private final CacheFolder chunks;

  /** Keeps them in {@code stems}, inside a cache's folder. */
  public StemCache(SongReader reader, Path cacheFolder) {
    this.reader = reader;
    this.chunks = new CacheFolder(cacheFolder.resolve("stems"), MAX_BYTES);
  }

  /** A command's cache. */
  public static StemCache ofUser(SongReader reader) {
    return new StemCache(reader, UserFolders.current().cache());
  }

  /**
   * One user's separation of a song. Nothing is shared between users, even for identical files.
   *
   * @param sound the song as {@link SongReader#sound} gives it
   */
  public SeparatedSong of(String user, AudioFile song, Samples sound, InstalledModel model) {
    return new SeparatedSong(
        chunks, user + "-" + song.audioHash(), model, sound, () -> reader.soundFile(song));
  }

  /** Deletes a user's stems of one song. */
  public void forget(String user, String audioHash) {
    chunks.removeStartingWith(user + "-" + audioHash);
  }

  /** Deletes all of a user's stems. */
  public void forget(String user) {
    forget(user, "");
  }
}
