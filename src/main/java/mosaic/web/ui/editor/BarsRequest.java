package mosaic.web.ui.editor;

import static mosaic.web.ui.editor.RequestLimits.bar;

import mosaic.recipe.BarRange;
import mosaic.recipe.arrange.BarGestures;
import mosaic.recipe.arrange.Gesture;

/**
 * A gesture on the bars from {@code first} to {@code last}, across all tracks; see {@link
 * BarGestures}. {@code seen} is the revision that the browser showed.
 */
sealed interface BarsRequest extends GestureRequest {
  int first();

  int last();

  long seen();

  Gesture gesture();

  default BarRange bars() {
    return new BarRange(bar(first()), bar(last()));
  }

  /** The bars that the gesture goes by. */
  default BarRange reach() {
    return bars();
  }

  record InsertBars(int first, int last, long seen, String idPrefix) implements BarsRequest {
    @Override
    public Gesture gesture() {
      return BarGestures.insert(bars(), idPrefix);
    }
  }

  record DeleteBars(int first, int last, long seen, String idPrefix) implements BarsRequest {
    @Override
    public Gesture gesture() {
      return BarGestures.delete(bars(), idPrefix);
    }
  }

  record DuplicateBars(int first, int last, long seen, String idPrefix) implements BarsRequest {
    @Override
    public Gesture gesture() {
      return BarGestures.duplicate(bars(), idPrefix);
    }
  }

  /** {@code to} is the bar at which they will start. */
  record MoveBars(int first, int last, int to, long seen, String idPrefix) implements BarsRequest {
    @Override
    public Gesture gesture() {
      return BarGestures.move(bars(), bar(to), idPrefix);
    }

    @Override
    public BarRange reach() {
      return new BarRange(Math.min(first, bar(to)), Math.max(last, to + last - first));
    }
  }
}
