package mosaic.engine.stretch;

/** Maps frames of the stretched output to frames of the song, and back. It must be increasing. */
public interface TimeMap {
  double songFrameAt(double mixFrame);

  double mixFrameAt(double songFrame);
}
