package mosaic.recipe;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mosaic.backing.Backing;
import mosaic.fingerprint.Fingerprint;
import mosaic.io.json.UnknownFields;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import org.jspecify.annotations.Nullable;

/**
 * How a recipe names a song: by a file in the reader's library, or by its sound.
 *
 * @param file relative to the library; null in a recipe that is meant to be shared
 * @param audioHash see {@link mosaic.audio.AudioFile}; with this or a fingerprint, a matching file
 *     name is not enough
 * @param metadata what the remix was made with; null to use the reader's own
 * @param fingerprint stretches of the song, by which other copies of it are found
 * @param backing a style that is played in place of any song; see {@link #of}
 */
public record SongRef(
    @Nullable String file,
    @Nullable String audioHash,
    String title,
    String artist,
    @Nullable SongMetadata metadata,
    List<Fingerprint> fingerprint,
    @Nullable Backing backing,
    UnknownFields extras) {
  public SongRef {
    fingerprint = List.copyOf(fingerprint);
  }

  public SongRef(
      @Nullable String file,
      @Nullable String audioHash,
      String title,
      String artist,
      @Nullable SongMetadata metadata,
      List<Fingerprint> fingerprint,
      UnknownFields extras) {
    this(file, audioHash, title, artist, metadata, fingerprint, null, extras);
  }

  /** A backing needs no file, so everybody has it. */
  public static SongRef of(Backing backing, UnknownFields extras) {
    return new SongRef(
        null, null, backing.style().name(), "", backing.metadata(), List.of(), backing, extras);
  }

  /** A song by its sound, with the metadata that keeps the remix sounding as it was made. */
  public static SongRef pinned(String audioHash, SongMetadata metadata) {
    SongInfo song = metadata.song();
    return new SongRef(
        null, audioHash, song.title(), song.artist(), metadata, List.of(), UnknownFields.NONE);
  }

  public SongRef withFingerprint(Fingerprint whole) {
    return new SongRef(file, audioHash, title, artist, metadata, List.of(whole), extras);
  }

  public SongRef withMetadata(SongMetadata other) {
    return new SongRef(file, audioHash, title, artist, other, fingerprint, extras);
  }

  /**
   * The part that has most of a span or, for a block that was moved out of them all, is nearest.
   */
  public Optional<Fingerprint> fingerprintNearest(Span span) {
    return fingerprint.stream()
        .max(
            Comparator.comparingDouble(
                part ->
                    Math.min(span.end(), part.span().end())
                        - Math.max(span.start(), part.span().start())));
  }

  /** Whether both the sound and the metadata are fixed. */
  public boolean isPinned() {
    return (audioHash != null || !fingerprint.isEmpty() || backing != null) && metadata != null;
  }

  /** This song as {@code copy} names it, keeping what the recipe itself says. */
  public SongRef linkedTo(SongRef copy) {
    return new SongRef(
        copy.file,
        copy.audioHash,
        title.isEmpty() ? copy.title : title,
        artist.isEmpty() ? copy.artist : artist,
        metadata == null ? copy.metadata : metadata,
        fingerprint.isEmpty() ? copy.fingerprint : fingerprint,
        extras);
  }

  /** Whether a block would sound the same from either, whatever they are called. */
  public boolean isSameMusicAs(SongRef other) {
    return Objects.equals(backing, other.backing)
        && Objects.equals(file, other.file)
        && Objects.equals(audioHash, other.audioHash)
        && fingerprint.equals(other.fingerprint)
        && Objects.equals(music(), other.music());
  }

  /** What to call the song on a screen. */
  public String name() {
    return title.isEmpty() ? requireNonNullElse(file, "Untitled") : title;
  }

  /** A sentence that names some songs, for a file's tags; empty if there are none. */
  public static String credits(Stream<SongRef> songs) {
    String names = songs.map(SongRef::byline).distinct().collect(Collectors.joining("; "));
    return names.isEmpty() ? "" : "Made from " + names;
  }

  private String byline() {
    return artist.isEmpty() ? name() : name() + " by " + artist;
  }

  /** All that could help somebody to find a copy. */
  public String description() {
    String named = byline();
    return file == null || title.isEmpty() ? named : named + " (" + file + ")";
  }

  private @Nullable SongMetadata music() {
    return metadata == null ? null : metadata.named("", "");
  }
}
