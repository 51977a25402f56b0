package mosaic.engine.export;

import static java.util.Objects.requireNonNull;
import static mosaic.audio.Pcm.MIX_RATE;
import static mosaic.testing.XmlFiles.all;
import static mosaic.testing.XmlFiles.first;
import static mosaic.testing.XmlFiles.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import mosaic.testing.XmlFiles;
import mosaic.testing.Zips;
import org.w3c.dom.Element;

/** Plays a DAWproject file from nothing but its contents, with linear fades. */
final class DawPlayer {
  private final Map<String, byte[]> files;
  private final Element project;

  DawPlayer(Path file) throws IOException {
    files = Zips.entriesOf(Files.readAllBytes(file));
    project = XmlFiles.rootOf(file("project.xml"));
  }

  Element project() {
    return project;
  }

  byte[] file(String name) {
    return requireNonNull(files.get(name), name);
  }

  /** Both channels. It fails if clips overlap, or if a DAW would have to stretch one. */
  float[][] play(int frames) throws IOException, UnsupportedAudioFileException {
    float[][] sum = new float[2][frames];
    List<Element> tracks = all(project, "Track");
    double master = number(first(tracks.get(tracks.size() - 1), "Volume"), "value");
    for (Element track : tracks) {
      boolean mute = Boolean.parseBoolean(first(track, "Mute").getAttribute("value"));
      double gain = mute ? 0 : master * number(first(track, "Volume"), "value");
      double pan = number(first(track, "Pan"), "value");
      double[] gains = {
        gain * Math.sin(Math.PI * Math.min(0.5, 1 - pan)),
        gain * Math.sin(Math.PI * Math.min(0.5, pan))
      };
      double free = 0;
      for (Element clip : clipsOf(track)) {
        assertThat(number(clip, "time")).isGreaterThan(free - 1e-6);
        free = number(clip, "time") + number(clip, "duration");
        add(clip, gains, sum);
      }
    }
    return sum;
  }

  List<Element> clipsOf(Element track) {
    return all(project, "Lanes").stream()
        .filter(lane -> lane.getAttribute("track").equals(track.getAttribute("id")))
        .flatMap(lane -> all(lane, "Clip").stream())
        .toList();
  }

  private void add(Element clip, double[] gains, float[][] sum)
      throws IOException, UnsupportedAudioFileException {
    double time = number(clip, "time");
    double start = secondsAt(time);
    for (Element warp : all(clip, "Warp")) {
      assertThat(start + number(warp, "contentTime"))
          .isCloseTo(secondsAt(time + number(warp, "time")), within(1e-6));
    }
    FloatBuffer samples = samplesOf(file(first(clip, "File").getAttribute("path")));
    int frames = samples.limit() / 2;
    assertThat((secondsAt(time + number(clip, "duration")) - start) * MIX_RATE)
        .isCloseTo(frames, within(1.0));
    double in = number(clip, "fadeInTime") * MIX_RATE;
    double out = number(clip, "fadeOutTime") * MIX_RATE;
    int first = (int) Math.round(start * MIX_RATE);
    for (int i = 0; i < frames; i++) {
      double level = (i < in ? i / in : 1) * (frames - i < out ? (frames - i) / out : 1);
      for (int side = 0; side < 2; side++) {
        sum[side][first + i] += (float) (level * gains[side] * samples.get(2 * i + side));
      }
    }
  }

  /** Integrates the tempo numerically, so that it shares no formula with the tempo map. */
  private double secondsAt(double beat) {
    double seconds = 0;
    double at = 0;
    double bpm = number(first(project, "Tempo"), "value");
    for (Element point : all(project, "RealPoint")) {
      double next = number(point, "time");
      double step = Math.max(0, Math.min(beat, next) - at) / 4000;
      double slope = (number(point, "value") - bpm) / (next - at);
      for (int i = 0; step > 0 && i < 4000; i++) {
        seconds += 60 * step / (bpm + slope * (i + 0.5) * step);
      }
      at = next;
      bpm = number(point, "value");
    }
    return seconds + 60 * Math.max(0, beat - at) / bpm;
  }

  private static FloatBuffer samplesOf(byte[] wav)
      throws IOException, UnsupportedAudioFileException {
    try (AudioInputStream in = AudioSystem.getAudioInputStream(new ByteArrayInputStream(wav))) {
      assertThat(in.getFormat().toString()).startsWith("PCM_FLOAT 44100.0 Hz, 32 bit, stereo");
      return ByteBuffer.wrap(in.readAllBytes()).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    }
  }
}
