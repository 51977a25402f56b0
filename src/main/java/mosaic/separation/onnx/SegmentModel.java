package mosaic.separation.onnx;

import ai.onnxruntime.OrtException;
import java.util.List;
import mosaic.audio.Samples;
import mosaic.audio.StereoBuffer;

/** A network with the signal processing around it. */
interface SegmentModel {
  /**
   * Separates the segment of a song that starts at a frame.
   *
   * @return the architecture's stored stems, each one segment long
   */
  List<StereoBuffer> separate(Samples song, long startFrame) throws OrtException;
}
