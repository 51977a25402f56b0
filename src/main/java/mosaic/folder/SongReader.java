package mosaic.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static mosaic.audio.Pcm.MIX_RATE;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mosaic.analysis.Analyzer;
import mosaic.analysis.Evidence;
import mosaic.analysis.TagHints;
import mosaic.analysis.singing.SingingFinder;
import mosaic.audio.AudioFile;
import mosaic.audio.Codecs;
import mosaic.audio.CueTrack;
import mosaic.audio.Pcm;
import mosaic.audio.Samples;
import mosaic.audio.StereoSource;
import mosaic.audio.WavFile;
import mosaic.fingerprint.Alignment;
import mosaic.fingerprint.CopyAligner;
import mosaic.fingerprint.Fingerprint;
import mosaic.fingerprint.FingerprintIndex;
import mosaic.fingerprint.FingerprintSearch;
import mosaic.fingerprint.FingerprintedMetadata;
import mosaic.io.BadInputException;
import mosaic.io.CacheFolder;
import mosaic.io.FileNames;
import mosaic.io.Progress;
import mosaic.io.UserFolders;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.io.json.UnknownFields;
import mosaic.music.MetadataJson;
import mosaic.music.Singing;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.recipe.SongRef;
import org.jspecify.annotations.Nullable;

/**
 * Reads the audio, metadata and fingerprints of song files, through a cache on disk. Its exceptions
 * do not name the file, so the caller must. Thread-safe.
 */
public final class SongReader {
  private static final long MAX_SOUND_BYTES = 4L << 30;
  private static final long MAX_ANALYSIS_BYTES = 2L << 30;
  private static final long MAX_NAME_BYTES = 32L << 20;
  private static final long MAX_INDEX_BYTES = 4L << 30;

  /** In the name of all that is made from decoded audio. */
  private static final String DECODER = "decoder-" + Codecs.VERSION;

  private static final String WARNING = "-warning.txt";
  private static final double SHORT_SECONDS = 5;
  private static final double DECODING_SHARE = 0.1;

  private final Codecs codecs;

  private final CacheFolder sounds;
  private final CacheFolder analyses;
  private final CacheFolder names;
  private final FingerprintIndex index;

  /**
   * The result of analysing a song.
   *
   * @param warning for the song's owner, or empty
   */
  public record Analysis(SongMetadata metadata, String warning) {
    public static Analysis of(SongMetadata metadata, String ofFile) {
      if (!metadata.grid().hasPulse()) {
        return new Analysis(metadata, "it has no beat to remix: " + whyNoBeat(metadata));
      }
      if (!ofFile.isEmpty()) {
        return new Analysis(metadata, ofFile);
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

  /** A server's reader, whose index keeps every song. */
  public SongReader(Codecs codecs, Path cacheFolder) {
    this(codecs, cacheFolder, new FingerprintIndex(cacheFolder.resolve(DECODER)));
  }

  private SongReader(Codecs codecs, Path cacheFolder, FingerprintIndex index) {
    this.codecs = codecs;
    this.sounds = new CacheFolder(cacheFolder.resolve("sound"), MAX_SOUND_BYTES);
    this.analyses = new CacheFolder(cacheFolder.resolve("analysis"), MAX_ANALYSIS_BYTES);
    this.names = new CacheFolder(cacheFolder.resolve("files"), MAX_NAME_BYTES);
    this.index = index;
    // The index of the first decoder has no limit that would evict it.
    new CacheFolder(cacheFolder.resolve("fingerprints-1"), 0).removeStartingWith("");
  }

  /** A command's reader, on the user's own cache. */
  public static SongReader ofUser(Codecs codecs) {
    Path folder = UserFolders.current().cache();
    return new SongReader(
        codecs, folder, new FingerprintIndex(folder.resolve(DECODER), MAX_INDEX_BYTES));
  }

  public AudioFile open(Path file, String name) {
    return codecs.probe(file, name);
  }

  /** Opens a file without reading it again, if its size and date are as they were last time. */
  Codecs.Examined openKnown(Path file) {
    return openKnown(file, 0);
  }

  /** Opens one {@linkplain AudioFile#stream stream} of a file in the same way. */
  Codecs.Examined openKnown(Path file, int stream) {
    String state = CueTrack.at(file).map(CueTrack::stamp).orElseGet(() -> FileNames.stamp(file));
    String stamp = file.toAbsolutePath().toUri() + " " + state + " " + stream;
    return cached(
        names,
        UUID.nameUUIDFromBytes(stamp.getBytes(UTF_8)).toString(),
        () -> {
          Codecs.Examined found = codecs.examine(file, FileNames.nameOf(file), stream);
          return Json.object()
              .put("hash", found.file().audioHash())
              .put("title", found.file().title())
              .put("artist", found.file().artist())
              .put("warning", found.warning())
              .put("rate", found.sampleRate())
              .put("bpm", found.bpm())
              .put("key", found.key());
        },
        it ->
            new Codecs.Examined(
                new AudioFile(
                    file,
                    it.get("hash").text(),
                    it.get("title").text(),
                    it.get("artist").text(),
                    stream),
                it.get("warning").text(),
                it.get("rate").integer(0, Integer.MAX_VALUE),
                it.get("bpm").text(),
                it.get("key").text()));
  }

  /** The song in stereo, at the rate of the mix. */
  public Pcm sound(AudioFile song) {
    return decoded(song, ".f32", MIX_RATE, 2);
  }

  /** The file in the cache that holds {@link #sound}. */
  public Path soundFile(AudioFile song) {
    return sounds.get(
        nameOf(song, ".f32"), draft -> decode(song, draft, MIX_RATE, 2), file -> file);
  }

  /** The rate of the song's own file, in hertz. */
  public int sampleRateOf(AudioFile song) {
    return openKnown(song.path(), song.stream()).sampleRate();
  }

  /** What the owner should know of a song's file, such as damage; empty if nothing. */
  public String warningOf(AudioFile song) {
    String ofSound =
        analyses.get(
            nameOf(song, WARNING),
            entry ->
                Files.writeString(
                    entry,
                    sounds.withScratchFile(
                        scratch -> codecs.decode(song, scratch, Fingerprint.SAMPLE_RATE, 1))),
            Files::readString);
    return Stream.of(ofSound, openKnown(song.path(), song.stream()).warning())
        .filter(warning -> !warning.isEmpty())
        .collect(joining("; "));
  }

  /** Returns a small JSON result from the cache, computing it if it is absent. */
  <T> T cached(String name, Supplier<ObjectNode> compute, Function<JsonField, T> reader) {
    return cached(analyses, name, compute, reader);
  }

  /** The song in mono, at the fingerprints' sample rate. */
  public Pcm lowSound(AudioFile song) {
    return decoded(song, "-low.f32", Fingerprint.SAMPLE_RATE, 1);
  }

  /** Deletes a song's decoded audio from the cache. */
  public void forgetSound(String audioHash) {
    sounds.removeStartingWith(audioHash);
  }

  /** The analyser's intermediate results, for the authoring view. */
  public Evidence evidence(AudioFile song) {
    Pcm mono = decoded(song, "-mono.f32", Analyzer.SAMPLE_RATE, 1);
    return Analyzer.withRoomFor(mono, () -> new Evidence(mono));
  }

  /** Runs {@code work} on the song in mono at the analyser's rate, without caching the audio. */
  public <T> T withMono(AudioFile song, Function<Pcm, T> work) {
    return withDecoded(song, Analyzer.SAMPLE_RATE, work);
  }

  /** Decodes a search query, without caching it. */
  public Pcm clip(Path file) {
    Pcm clip = withDecoded(open(file, ""), Fingerprint.SAMPLE_RATE, mono -> mono);
    if (clip.seconds() < FingerprintSearch.SHORTEST_SECONDS) {
      throw new BadInputException("it is too short to search for; that takes two seconds");
    }
    return clip;
  }

  /** Fingerprints the whole song, and adds it to the {@link #index}. */
  public Fingerprint fingerprint(AudioFile song) {
    Fingerprint whole =
        analyses.get(
            nameOf(song, "-" + Fingerprint.VERSION + ".bits"),
            temporary -> Files.write(temporary, Fingerprint.of(lowSound(song)).bytes()),
            SongReader::readBits);
    index.add(song.audioHash(), whole);
    return whole;
  }

  /** The fingerprint index, keyed by audio hash. */
  public FingerprintIndex index() {
    return index;
  }

  public void addToIndex(AudioFile song) {
    if (!index.contains(song.audioHash())) {
      fingerprint(song);
    }
  }

  /** An aligner that finds excerpts of a recording in this song. */
  public CopyAligner copy(AudioFile song) {
    addToIndex(song);
    return index.copy(song.audioHash(), () -> lowSound(song));
  }

  /** Moves metadata onto the song's time line, if its fingerprint matches the song. */
  public Optional<SongMetadata> fitted(FingerprintedMetadata file, AudioFile song) {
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
      FingerprintedMetadata file = Json.read(metadataFile.get(), FingerprintedMetadata::read);
      SongMetadata given = fitted(file, song).orElse(file.metadata());
      return new Analysis(given, given.grid().hasPulse() ? "" : "its metadata file has no beats");
    }
    Codecs.Examined tags = openKnown(song.path(), song.stream());
    var hints = TagHints.parse(tags.bpm(), tags.key());
    SongMetadata found =
        cached(
            song.audioHash() + "-" + Analyzer.VERSION + hints.cacheKey(),
            () -> analyse(song, hints, progress),
            MetadataJson::read);
    return Analysis.of(found.named(song.title(), song.artist()), warningOf(song));
  }

  /** Adds the analyser's singing to metadata that has none. It is found once, and then cached. */
  public SongMetadata withSinging(AudioFile song, SongMetadata metadata) {
    if (metadata.singing() != null) {
      return metadata;
    }
    SongMetadata found =
        cached(
            song.audioHash() + "-singing-" + Analyzer.VERSION,
            () ->
                MetadataJson.write(
                    SongMetadata.of(
                        withMono(
                            song,
                            mono -> Analyzer.withRoomFor(mono, () -> SingingFinder.inMix(mono))))),
            MetadataJson::read);
    return metadata.withSinging(found.singing());
  }

  /** Finds a song's phrases in its vocal stem, which is on its time line at the rate of the mix. */
  public Singing singingIn(AudioFile song, Samples vocals) {
    // Both go through the decoder, so that they are mixed down and resampled alike.
    return withMono(
        song,
        whole ->
            sounds.withScratchFile(
                file -> {
                  WavFile.write(
                      file,
                      StereoSource.of(vocals, 0),
                      Math.round(whole.seconds() * MIX_RATE),
                      Progress.NONE);
                  return withMono(
                      open(file, ""),
                      voice ->
                          Analyzer.withRoomFor(whole, () -> SingingFinder.inStem(voice, whole)));
                }));
  }

  private static <T> T cached(
      CacheFolder cache, String name, Supplier<ObjectNode> compute, Function<JsonField, T> reader) {
    return cache.get(
        name + "-" + DECODER + ".json",
        temporary -> Files.writeString(temporary, Json.compact(compute.get())),
        file -> Json.read(file, reader));
  }

  private static Fingerprint readBits(Path file) throws IOException {
    try {
      return Fingerprint.fromBytes(0, Files.readAllBytes(file));
    } catch (IllegalArgumentException e) {
      throw new IOException(e);
    }
  }

  /**
   * A recipe's reference to a song. The file supplies any title, artist or duration that is
   * missing.
   */
  SongRef reference(@Nullable String path, AudioFile file, SongMetadata metadata) {
    SongInfo info = metadata.song();
    return new SongRef(
        path,
        file.audioHash(),
        info.title().isEmpty() ? file.title() : info.title(),
        info.artist().isEmpty() ? file.artist() : info.artist(),
        info.duration() > 0 ? metadata : Alignment.SAME.apply(metadata, lowSound(file).seconds()),
        List.of(),
        UnknownFields.NONE);
  }

  private Pcm decoded(AudioFile song, String suffix, int rate, int channels) {
    return sounds.get(
        nameOf(song, suffix),
        temporary -> decode(song, temporary, rate, channels),
        file -> Pcm.map(file, rate, channels));
  }

  /** Keeps the decoder's warning, so that {@link #warningOf} need not decode again. */
  private void decode(AudioFile song, Path target, int rate, int channels) throws IOException {
    String warning = codecs.decode(song, target, rate, channels);
    analyses.put(nameOf(song, WARNING), entry -> Files.writeString(entry, warning));
  }

  private static String nameOf(AudioFile song, String suffix) {
    return song.audioHash() + "-" + DECODER + suffix;
  }

  /**
   * Returns a cache entry. It has no tags, since files with the same audio may be tagged
   * differently.
   */
  private ObjectNode analyse(AudioFile song, TagHints hints, Progress progress) {
    progress.report("Decoding", 0);
    return withDecoded(
        song,
        Analyzer.SAMPLE_RATE,
        mono ->
            MetadataJson.write(
                new Analyzer().analyze(mono, hints, progress.between(DECODING_SHARE, 1))));
  }

  /** Passes {@code work} uncached mono audio. */
  private <T> T withDecoded(AudioFile song, int rate, Function<Pcm, T> work) {
    return sounds.withScratchFile(
        decoded -> {
          decode(song, decoded, rate, 1);
          return work.apply(Pcm.map(decoded, rate, 1));
        });
  }
}
