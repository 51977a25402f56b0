package mosaic.audio;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import mosaic.audio.tags.RawTag;
import mosaic.audio.tags.SongName;
import mosaic.io.AtomicFile;
import mosaic.io.BadInputException;
import mosaic.io.Progress;
import mosaic.io.SystemFailureException;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.io.worker.WorkerProcess;

/**
 * Reads and writes audio files with FFmpeg's libraries. Files are untrusted, so the libraries run
 * in worker processes: one that crashes or hangs costs one file, and is replaced. Safe to share
 * between threads.
 */
public final class Codecs implements AutoCloseable {
  /** Goes up when some files decode to other samples, which outdates what was made from them. */
  public static final int VERSION = 2;

  private static final int MAX_TAGS = 16;

  /** Named, not imported, so that FFmpeg's classes are never loaded in this process. */
  private static final String MAIN_CLASS = "mosaic.audio.ffmpeg.CodecWorker";

  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(60);
  private static final int MAX_IDLE_WORKERS = 4;

  private final List<String> command;
  private final Duration longestSilence;
  private final BlockingQueue<WorkerProcess> idle = new ArrayBlockingQueue<>(MAX_IDLE_WORKERS);

  public Codecs() {
    this(workerCommand(), LONGEST_SILENCE);
  }

  Codecs(List<String> command, Duration longestSilence) {
    this.command = command;
    this.longestSilence = longestSilence;
  }

  /**
   * The result of reading a whole file.
   *
   * @param warning for its owner, if it is cut short or has streams that are not played; or empty
   * @param bpm the tempo tag as it is written, or empty; likewise {@code key}
   */
  public record Examined(AudioFile file, String warning, int sampleRate, String bpm, String key) {}

  /**
   * Recognises a file by its content. A fault's message gives the cause but not the file, whose
   * name on disk may mean nothing to its owner; the same goes for {@link #decode}.
   *
   * @param name what its owner calls the file
   */
  public AudioFile probe(Path file, String name) {
    return examine(file, name).file();
  }

  /** As {@link #probe}, with all else that reading it tells. */
  public Examined examine(Path file, String name) {
    return examine(file, name, 0);
  }

  /** Examines one {@linkplain AudioFile#stream stream} of a file. */
  public Examined examine(Path file, String name, int stream) {
    Optional<CueTrack> track = CueTrack.at(file);
    JsonField answer = ask(request("probe", file, track).put("stream", stream), Progress.NONE);
    List<RawTag> tags = answer.get("names").list(MAX_TAGS, RawTag::read);
    SongName called = SongName.of(tags, track.map(CueTrack::fileName).orElse(name));
    double seconds = answer.get("seconds").number(-Double.MAX_VALUE, Double.MAX_VALUE);
    boolean whole = answer.get("whole").bool();
    if (track.isPresent()) {
      called = nameOf(track.get(), called);
      whole =
          track.get().end() == CueTrack.TO_THE_END ? whole : track.get().endSeconds() <= seconds;
    }
    return new Examined(
        new AudioFile(file, hashIn(answer, track), called.title(), called.artist(), stream),
        whole ? otherStreams(answer) : "the file is cut short; the part that is there can be used",
        answer.get("rate").integer(0, Integer.MAX_VALUE),
        track.isPresent() ? "" : answer.get("bpm").text(),
        track.isPresent() ? "" : answer.get("key").text());
  }

  /**
   * Decodes a file into one that {@link Pcm#map} reads. One that is cut short is decoded as far as
   * it goes.
   *
   * @return a warning for its owner of what was wrong with its sound, or empty
   * @throws IOException if the target cannot be written
   */
  public String decode(AudioFile file, Path target, int sampleRate, int channels)
      throws IOException {
    Optional<CueTrack> track = CueTrack.at(file.path());
    ObjectNode request =
        request("decode", file.path(), track).put("rate", sampleRate).put("channels", channels);
    JsonField answer = write(request.put("stream", file.stream()), target, Progress.NONE);
    int streams = file.stream() == 0 ? answer.get("streams").integer(1, Integer.MAX_VALUE) : 0;
    // A stored hash may be of another stream, or of the packets up to some damage. Remixes keep
    // that sound.
    for (int former = 0; !hashIn(answer, track).equals(file.audioHash()); former++) {
      if (former == streams || track.isPresent()) {
        throw new BadInputException("the file has changed since it was added");
      }
      answer = write(request.put("former", former), target, Progress.NONE);
    }
    return answer.get("warning").text();
  }

  /** Saves sound in a file, whole or not at all. */
  public void save(
      StereoSource sound,
      long frames,
      Tags tags,
      Path target,
      AudioFormat format,
      Progress progress) {
    AtomicFile.write(
        target,
        draft -> {
          if (format == AudioFormat.WAV) {
            WavFile.write(draft, sound, frames, tags, progress);
            return;
          }
          Path wav = draft.resolveSibling(draft.getFileName() + ".wav");
          try {
            WavFile.write(wav, sound, frames, progress.between(0, 0.5));
            ObjectNode request =
                request("encode", wav).put("format", format.name()).set("tags", tags.json());
            write(request, draft, progress.between(0.5, 1));
          } finally {
            Files.deleteIfExists(wav);
          }
        });
  }

  @Override
  public void close() {
    for (WorkerProcess worker = idle.poll(); worker != null; worker = idle.poll()) {
      worker.stop();
    }
  }

  static List<String> workerCommand() {
    return WorkerProcess.command(MAIN_CLASS, List.of("-Xmx128m", "-XX:TieredStopAtLevel=1"));
  }

  private static ObjectNode request(String action, Path source) {
    return Json.object().put("action", action).put("source", source.toUri().toString());
  }

  private static ObjectNode request(String action, Path source, Optional<CueTrack> track) {
    if (track.isEmpty()) {
      return request(action, source);
    }
    ObjectNode request = request(action, track.get().album());
    double end = track.get().endSeconds();
    request.put("from", track.get().startSeconds());
    return Double.isFinite(end) ? request.put("to", end) : request;
  }

  private static String hashIn(JsonField answer, Optional<CueTrack> track) {
    String ofFile = answer.get("hash").text();
    return track.map(it -> it.hashIn(ofFile)).orElse(ofFile);
  }

  private static SongName nameOf(CueTrack track, SongName ofAlbum) {
    var tag = new RawTag(track.title().getBytes(UTF_8), track.artist().getBytes(UTF_8));
    SongName own = SongName.of(List.of(tag), track.fileName());
    return own.artist().isEmpty() ? new SongName(own.title(), ofAlbum.artist()) : own;
  }

  private static String otherStreams(JsonField answer) {
    int streams = answer.get("streams").integer(1, Integer.MAX_VALUE);
    return streams == 1 || answer.get("hasStems").bool()
        ? ""
        : "it has %s audio streams, and only number %s is played"
            .formatted(streams, 1 + answer.get("stream").integer(0, streams));
  }

  private JsonField write(ObjectNode request, Path target, Progress progress) throws IOException {
    JsonField answer = ask(request.put("target", target.toUri().toString()), progress);
    if (answer.get("unwritten").isPresent()) {
      throw new IOException(answer.get("unwritten").text());
    }
    return answer;
  }

  private JsonField ask(ObjectNode request, Progress progress) {
    WorkerProcess worker = take();
    boolean reusable = false;
    try {
      JsonField answer = worker.ask(request, longestSilence, "Encoding", progress);
      if (answer.get("unfit").isPresent()) {
        throw new SystemFailureException(answer.get("unfit").text());
      }
      reusable = true;
      if (answer.get("error").isPresent()) {
        throw new BadInputException(answer.get("error").text());
      }
      return answer;
    } finally {
      if (!reusable || !idle.offer(worker)) {
        worker.stop();
      }
    }
  }

  private WorkerProcess take() {
    for (WorkerProcess worker = idle.poll(); worker != null; worker = idle.poll()) {
      if (worker.isAlive()) {
        return worker;
      }
    }
    return WorkerProcess.start("the decoder", command);
  }
}
