package mosaic.audio;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import mosaic.io.AtomicFile;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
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
   * @param whole false if it is cut short
   * @param bpm the tempo tag as it is written, or empty; likewise {@code key}
   */
  public record Examined(AudioFile file, boolean whole, String bpm, String key) {}

  /**
   * Recognises a file by its content. A fault's message gives the cause but not the file, whose
   * name on disk may mean nothing to its owner; the same goes for {@link #decode}.
   *
   * @param name what its owner calls the file
   */
  public AudioFile probe(Path file, String name) {
    return examine(file, name).file();
  }

  /** As {@link #probe}, with whether the file is whole. */
  public Examined examine(Path file, String name) {
    return examine(file, name, 0);
  }

  /** Examines one {@linkplain AudioFile#stream stream} of a file. */
  public Examined examine(Path file, String name, int stream) {
    JsonField answer = ask(request("probe", file).put("stream", stream), Progress.NONE);
    String title = answer.get("title").text();
    return new Examined(
        new AudioFile(
            file,
            answer.get("hash").text(),
            title.isEmpty()
                ? Normalizer.normalize(FileNames.stem(name), Normalizer.Form.NFC)
                : title,
            answer.get("artist").text(),
            stream),
        answer.get("whole").bool(),
        answer.get("bpm").text(),
        answer.get("key").text());
  }

  /**
   * Decodes a file into one that {@link Pcm#map} reads.
   *
   * @return whether all of it was there; a file that is cut short is decoded as far as it goes
   * @throws IOException if the target cannot be written
   */
  public boolean decode(AudioFile file, Path target, int sampleRate, int channels)
      throws IOException {
    ObjectNode request =
        request("decode", file.path()).put("rate", sampleRate).put("channels", channels);
    // An earlier version may have taken a stem of a stem MP4 for the song. Remixes keep its sound.
    boolean mayBeAStem = file.stream() == 0;
    for (int stream = file.stream(); ; stream++) {
      JsonField answer = write(request.put("stream", stream), target, Progress.NONE);
      if (answer.get("hash").text().equals(file.audioHash())) {
        return answer.get("whole").bool();
      } else if (!mayBeAStem || !answer.get("hasStems").bool() || stream == StemBox.STEMS) {
        throw new BadInputException("the file has changed since it was added");
      }
    }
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
