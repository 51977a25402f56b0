package mosaic.songs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mosaic.audio.Pcm.MIX_RATE;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import mosaic.analysis.Analyzer;
import mosaic.analysis.Evidence;
import mosaic.audio.AudioFile;
import mosaic.audio.Codecs;
import mosaic.audio.Pcm;
import mosaic.files.BadInputException;
import mosaic.files.FileNames;
import mosaic.files.Progress;
import mosaic.fingerprint.Alignment;
import mosaic.fingerprint.Copy;
import mosaic.fingerprint.Fingerprint;
import mosaic.fingerprint.FingerprintIndex;
import mosaic.fingerprint.MetadataFile;
import mosaic.fingerprint.Search;
import mosaic.json.Field;
import mosaic.json.Json;
import mosaic.music.MetadataJson;
import mosaic.music.SongMetadata;

/**
 * Gets the sound, the metadata and the fingerprint out of song files, and keeps them in a cache on
 * disk. Its faults give the cause, and leave naming the file to the caller. Safe to share between
 * threads.
 */
public final class SongReader {
  private static final long MAX_SOUND_BYTES = 4L << 30;
  private static final long MAX_ANALYSIS_BYTES = 2L << 30;
  private static final long MAX_NAME_BYTES = 32L << 20;
  private static final double SHORT_SECONDS = 5;
  private static final double DECODING_SHARE = 0.1;

  private final Codecs codecs;
  private final Path scratch;
  private final CacheFolder sounds;
  private final CacheFolder analyses;
  private final CacheFolder names;
  private final FingerprintIndex index;

  /**
   * What listening to a song found.
   *
   * @param warning what its owner should know, or empty
   */
  public record Analysis(SongMetadata metadata, String warning) {
    public static Analysis of(SongMetadata metadata, boolean whole) {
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
    this.names = new CacheFolder(cacheFolder.resolve("files"), MAX_NAME_BYTES);
    this.index = new FingerprintIndex(cacheFolder);
  }

  public AudioFile open(Path file, String name) {
    return codecs.probe(file, name);
  }

  /** Opens a file without reading it again, if its size and date are as they were last time. */
  AudioFile openKnown(Path file) {
    String stamp = file.toAbsolutePath().toUri() + " " + FileNames.stamp(file);
    Path entry =
        names.get(
            UUID.nameUUIDFromBytes(stamp.getBytes(UTF_8)) + ".json",
            draft -> {
              AudioFile song = open(file, String.valueOf(file.getFileName()));
              Files.writeString(
                  draft,
                  Json.compact(
                      Json.object()
                          .put("hash", song.audioHash())
                          .put("title", song.title())
                          .put("artist", song.artist())));
            });
    return Json.read(
        entry,
        it ->
            new AudioFile(
                file, it.get("hash").text(), it.get("title").text(), it.get("artist").text()));
  }

  /** The song in stereo, at the rate of the mix. */
  public Pcm sound(AudioFile song) {
    return decoded(song, song.audioHash() + ".f32", MIX_RATE, 2);
  }

  /** A small finding, which is worked out only if the cache lacks it. */
  <T> T remembered(String name, Supplier<ObjectNode> finding, Function<Field, T> reader) {
    return Json.read(
        analyses.get(
            name + ".json", draft -> Files.writeString(draft, Json.compact(finding.get()))),
        reader);
  }

  /** The song as fingerprints are taken from it. */
  public Pcm lowSound(AudioFile song) {
    return decoded(song, song.audioHash() + "-low.f32", Fingerprint.SAMPLE_RATE, 1);
  }

  /** Deletes all that could be listened to of a song. */
  public void forgetSound(String audioHash) {
    sounds.removeStartingWith(audioHash);
  }

  /** What the analyser hears in the song, for a curator. */
  public Evidence evidence(AudioFile song) {
    return new Evidence(decoded(song, song.audioHash() + "-mono.f32", Analyzer.SAMPLE_RATE, 1));
  }

  /** Does something with the song as the analyser hears it, which is not kept. */
  public <T> T withMono(AudioFile song, Function<Pcm, T> work) {
    return withDecoded(song, Analyzer.SAMPLE_RATE, (mono, whole) -> work.apply(mono));
  }

  /** A file that is to be searched for, of which nothing is kept. */
  public Pcm clip(Path file) {
    Pcm clip = withDecoded(open(file, ""), Fingerprint.SAMPLE_RATE, (mono, whole) -> mono);
    if (clip.seconds() < Search.SHORTEST_SECONDS) {
      throw new BadInputException("it is too short to search for; that takes two seconds");
    }
    return clip;
  }

  /** The fingerprint of the whole song, which is in the {@link #index} from then on. */
  public Fingerprint fingerprint(AudioFile song) {
    Path cached =
        analyses.get(
            song.audioHash() + "-" + Fingerprint.VERSION + ".bits",
            draft -> Files.write(draft, Fingerprint.of(lowSound(song)).bytes()));
    try {
      Fingerprint whole = Fingerprint.fromBytes(0, Files.readAllBytes(cached));
      index.add(song.audioHash(), whole);
      return whole;
    } catch (IOException e) {
      throw BadInputException.of(cached, e);
    }
  }

  /** The fingerprints that have been taken, by the files' hashes. */
  public FingerprintIndex index() {
    return index;
  }

  public void addToIndex(AudioFile song) {
    if (!index.contains(song.audioHash())) {
      fingerprint(song);
    }
  }

  /** The song as something to find stretches of a recording in. */
  public Copy copy(AudioFile song) {
    addToIndex(song);
    return index.copy(song.audioHash(), () -> lowSound(song));
  }

  /**
   * A metadata file on the song's own time line, if its fingerprint shows that it is of the song.
   */
  public Optional<SongMetadata> fitted(MetadataFile file, AudioFile song) {
    return file.fingerprint()
        .flatMap(
            whole ->
                whole.equals(fingerprint(song))
                    ? Optional.of(Alignment.SAME)
                    : copy(song).matchWhole(whole))
        .map(found -> found.apply(file.metadata(), lowSound(song).seconds()));
  }

  /** The song's metadata: from the file beside it as it is, or else by analysis. */
  public Analysis describe(AudioFile song, Optional<Path> metadataFile, Progress progress) {
    if (metadataFile.isPresent()) {
      MetadataFile file = Json.read(metadataFile.get(), MetadataFile::read);
      SongMetadata given = fitted(file, song).orElse(file.metadata());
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

  private Pcm decoded(AudioFile song, String name, int rate, int channels) {
    Path decoded = sounds.get(name, draft -> codecs.decode(song, draft, rate, channels));
    try {
      return Pcm.map(decoded, rate, channels);
    } catch (IOException e) {
      throw BadInputException.of(decoded, e);
    }
  }

  /** Returns a cache entry, which has no tags in it: the same sound may have others elsewhere. */
  private String analyse(AudioFile song, Progress progress) {
    progress.report("Decoding", 0);
    return withDecoded(
        song,
        Analyzer.SAMPLE_RATE,
        (mono, whole) -> {
          SongMetadata metadata = new Analyzer().analyze(mono, progress.between(DECODING_SHARE, 1));
          return Json.compact(
              Json.object().put("whole", whole).set("metadata", MetadataJson.write(metadata)));
        });
  }

  /** The work is given one channel, which is not cached, and whether the file was whole. */
  private <T> T withDecoded(AudioFile song, int rate, BiFunction<Pcm, Boolean, T> work) {
    try {
      Path decoded = Files.createTempFile(Files.createDirectories(scratch), ".", ".f32");
      try {
        boolean whole = codecs.decode(song, decoded, rate, 1);
        return work.apply(Pcm.map(decoded, rate, 1), whole);
      } finally {
        // Windows keeps a mapped file; the cache drops it later, as an abandoned draft.
        decoded.toFile().delete();
      }
    } catch (IOException e) {
      throw BadInputException.of(scratch, e);
    }
  }
}
