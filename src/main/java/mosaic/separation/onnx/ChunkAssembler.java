package mosaic.separation.onnx;

import ai.onnxruntime.OrtException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mosaic.audio.Samples;
import mosaic.audio.StereoBuffer;
import mosaic.separation.ChunkFile;
import mosaic.separation.models.Architecture;

/** Makes one song's chunks, by crossfading each segment with the tail of the one before. */
final class ChunkAssembler {
  private final Architecture architecture;
  private final SegmentModel model;
  private final Samples song;
  private int lastIndex = -1;
  private List<StereoBuffer> last = List.of();

  ChunkAssembler(Architecture architecture, SegmentModel model, Samples song) {
    this.architecture = architecture;
    this.model = model;
    this.song = song;
  }

  void write(int chunk, Path target) throws OrtException, IOException {
    int stride = architecture.chunkFrames();
    int overlap = architecture.segmentFrames() - stride;
    long remaining = song.frames() - (long) chunk * stride;
    int frames = (int) Math.min(stride, remaining);
    List<StereoBuffer> before = chunk == 0 ? List.of() : segment(chunk - 1);
    // The song may end inside the segment before, which saves a run.
    List<StereoBuffer> own = chunk > 0 && remaining <= overlap ? List.of() : segment(chunk);

    var stems = new ArrayList<StereoBuffer>();
    for (int i = 0; i < architecture.storedStems().size(); i++) {
      var stem = new StereoBuffer(frames);
      for (int frame = 0; frame < frames; frame++) {
        float share = own.isEmpty() ? 0 : chunk == 0 ? 1 : Math.min(1, (frame + 0.5f) / overlap);
        if (share > 0) {
          add(own.get(i), frame, share, stem, frame);
        }
        if (share < 1) {
          add(before.get(i), stride + frame, 1 - share, stem, frame);
        }
      }
      if (!Float.isFinite(stem.peak())) {
        throw new OrtException("its output is not a number");
      }
      stems.add(stem);
    }
    ChunkFile.write(target, stems, frames);
  }

  private List<StereoBuffer> segment(int index) throws OrtException {
    if (index != lastIndex) {
      last = model.separate(song, (long) index * architecture.chunkFrames());
      lastIndex = index;
    }
    return last;
  }

  private static void add(StereoBuffer from, int source, float gain, StereoBuffer to, int target) {
    to.left[target] += gain * from.left[source];
    to.right[target] += gain * from.right[source];
  }
}
