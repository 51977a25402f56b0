package mosaic.audio.ffmpeg;

import static java.util.Objects.requireNonNull;
import static mosaic.io.worker.WorkerLoop.path;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mosaic.audio.SongLevel;
import mosaic.audio.tags.RawTag;
import mosaic.audio.tags.TagBlocks;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** The file that a request names, and the choice among its audio streams. */
final class RequestedFile {
  /** -60 dB. */
  private static final float AUDIBLE = 0.001f;

  private static final int MOST_TRIED_STREAMS = 8;

  /** The last album's summary, since each of its tracks would read the whole file for it. */
  private static String albumStamp = "";

  private static ObjectNode albumSummary = Json.object();

  private final Path file;
  private final DoubleConsumer progress;
  private final int stem;
  private final boolean isAlbum;
  private final boolean isFormer;
  private int number;

  RequestedFile(JsonField request, DoubleConsumer progress) {
    this.file = path(request.get("source"));
    this.progress = progress;
    this.stem = request.get("stream").or(0, field -> field.integer(0, Integer.MAX_VALUE));
    this.isAlbum = request.get("from").isPresent();
    this.isFormer = request.get("former").isPresent();
    this.number = request.get("former").or(-1, field -> field.integer(0, Integer.MAX_VALUE));
  }

  Container open() throws IOException {
    Container container = Container.open(file, progress);
    try {
      if (number < 0) {
        number = choose(container);
      } else if (isFormer) {
        container.stopAtErrors();
      }
      container.select(number);
      Decoder.refuseIfTooLong(isAlbum ? 0 : container.declaredSeconds());
      return container;
    } catch (BadInputException | IOException e) {
      container.close();
      throw e;
    }
  }

  /** Reads the whole file, for its hash, its length and its tags. */
  ObjectNode summary() throws IOException {
    if (!isAlbum) {
      return read();
    }
    String stamp = file.toUri() + " " + FileNames.stamp(file);
    if (!stamp.equals(albumStamp)) {
      albumSummary = read();
      albumStamp = stamp;
    }
    return albumSummary.deepCopy();
  }

  private ObjectNode read() throws IOException {
    try (Container container = open()) {
      ObjectNode summary = Json.object();
      ArrayNode names = summary.putArray("names");
      TagBlocks.around(file, namesIn(container)).forEach(tag -> names.add(tag.json()));
      return summary
          .put("bpm", firstTag(container, "TBPM", "BPM", "tmpo", "WM/BeatsPerMinute"))
          .put("key", firstTag(container, "TKEY", "INITIALKEY", "KEY", "WM/InitialKey"))
          .put("hash", container.audioHash())
          .put("whole", container.isWhole())
          .put("seconds", container.secondsRead())
          .put("rate", container.stream().codecpar().sample_rate())
          .put("streams", container.streamsByPreference().size())
          .put("stream", number)
          .put("hasStems", container.hasStems());
    }
  }

  /** The first stream with sound. FFmpeg would choose the one with the highest bit rate. */
  private int choose(Container container) throws IOException {
    List<Integer> streams = container.streamsByPreference();
    if (container.hasStems() && stem < streams.size()) {
      return stem;
    } else if (stem > 0) {
      throw new BadInputException("the file lacks the streams that its stem box names");
    }
    for (int i = 0; streams.size() > 1 && i < Math.min(streams.size(), MOST_TRIED_STREAMS); i++) {
      if (hasSound(streams.get(i))) {
        return streams.get(i);
      }
    }
    return streams.get(0);
  }

  private boolean hasSound(int stream) throws IOException {
    float[] peak = {0};
    try (Container container = Container.open(file, progress);
        var range = new FrameRange(container.select(stream), 0, Double.POSITIVE_INFINITY)) {
      AVFrame frame = requireNonNull(range.frame());
      try (var converter = SampleConverter.keepingChannels(frame, frame.sample_rate())) {
        for (; frame != null && peak[0] < AUDIBLE; frame = range.advance()) {
          converter.convert(frame, it -> peak[0] = SongLevel.peakOf(SoundWriter.floats(it)));
        }
      }
    } catch (BadInputException e) {
      return false;
    }
    return peak[0] >= AUDIBLE;
  }

  /** The file's own title and artist and, as Ogg has them, its stream's. */
  private static List<RawTag> namesIn(Container container) {
    List<byte[]> titles = container.tag("title");
    List<byte[]> artists = container.tag("artist");
    return List.of(
        new RawTag(titles.get(0), artists.get(0)), new RawTag(titles.get(1), artists.get(1)));
  }

  private static String firstTag(Container container, String... names) {
    return Stream.of(names)
        .flatMap(name -> container.tag(name).stream())
        .map(bytes -> RawTag.tidy(new String(bytes, StandardCharsets.UTF_8)))
        .filter(Predicate.not(String::isEmpty))
        .findFirst()
        .orElse("");
  }
}
