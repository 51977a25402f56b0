package mosaic.songs;

import static mosaic.audio.Pcm.MIX_RATE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import mosaic.analysis.Analyzer;
import mosaic.audio.AudioFile;
import mosaic.audio.Codecs;
import mosaic.audio.Pcm;
import mosaic.files.BadInputException;
import mosaic.files.Progress;
import mosaic.json.Json;
import mosaic.music.MetadataJson;
import mosaic.music.SongMetadata;

/**
 * Gets the sound and the metadata out of song files, and keeps both in a cache on disk. Its faults
 * give the cause, and leave naming the file to the caller. Safe to share between threads.
 */
public final class SongReader {
  private static final long MAX_SOUND_BYTES = 4L << 30;
  private static final long MAX_ANALYSIS_BYTES = 1L << 30;
  private static final double SHORT_SECONDS = 5;
  private static final double DECODING_SHARE = 0.1;

  private final Codecs codecs;
  private final Path scratch;
  private final CacheFolder sounds;
  private final CacheFolder analyses;

  /**
   * What listening to a song found.
   *
   * @param warning what its owner should know, or empty
   */
  public record Analysis(SongMetadata metadata, String warning) {
    private static Analysis of(SongMetadata metadata, boolean whole) {
      if (!metadata.grid().hasPulse()) {
        return new Analysis(metadata, "it has no beat to remix: " + whyNoBeat(metadata));
      }
      if (!whole) {
        return new Analysis(metadata, "the file is cut short; the part that is there can be used");
      }
      return new Analysis(
          metadata,
          metadata.grid().isDoubtful() ? "its pulse is weak, so its beats are doubtful" : "");
    }

    private static String whyNoBeat(SongMetadata metadata) {
      if (metadata.duration() < SHORT_SECONDS) {
        return "it is too short";
      }
      return metadata.song().valid() == null ? "it is silent" : "it sounds like speech or noise";
    }
  }

  public SongReader(Codecs codecs, Path cacheFolder) {
    this.codecs = codecs;
    this.scratch = cacheFolder.resolve("sound");
    this.sounds = new CacheFolder(scratch, MAX_SOUND_BYTES);
    this.analyses = new CacheFolder(cacheFolder.resolve("analysis"), MAX_ANALYSIS_BYTES);
  }

  public AudioFile open(Path file, String name) {
    return codecs.probe(file, name);
  }

  /** The song in stereo, at the rate of the mix. */
  public Pcm sound(AudioFile song) {
    Path decoded =
        sounds.get(song.audioHash() + ".f32", draft -> codecs.decode(song, draft, MIX_RATE, 2));
    try {
      return Pcm.map(decoded, MIX_RATE, 2);
    } catch (IOException e) {
      throw BadInputException.of(decoded, e);
    }
  }

  /** The song's metadata: from the file beside it as it is, or else by analysis. */
  public Analysis describe(AudioFile song, Optional<Path> metadataFile, Progress progress) {
    if (metadataFile.isPresent()) {
      SongMetadata given = MetadataJson.read(metadataFile.get());
      return new Analysis(given, given.grid().hasPulse() ? "" : "its metadata file has no beats");
    }
    String name = song.audioHash() + "-" + Analyzer.VERSION + ".json";
    Path cached = analyses.get(name, draft -> Files.writeString(draft, analyse(song, progress)));
    return Json.read(
        cached,
        entry ->
            Analysis.of(
                MetadataJson.read(entry.get("metadata")).named(song.title(), song.artist()),
                entry.get("whole").bool()));
  }

  /** Returns a cache entry, which has no tags in it: the same sound may have others elsewhere. */
  private String analyse(AudioFile song, Progress progress) throws IOException {
    progress.report("Decoding", 0);
    Path decoded = Files.createTempFile(Files.createDirectories(scratch), ".", ".f32");
    try {
      boolean whole = codecs.decode(song, decoded, Analyzer.SAMPLE_RATE, 1);
      Pcm mono = Pcm.map(decoded, Analyzer.SAMPLE_RATE, 1);
      SongMetadata metadata = new Analyzer().analyze(mono, progress.between(DECODING_SHARE, 1));
      return Json.compact(
          Json.object().put("whole", whole).set("metadata", MetadataJson.write(metadata)));
    } finally {
      // Windows keeps a mapped file; the cache drops it later, as an abandoned draft.
      decoded.toFile().delete();
    }
  }
}
