package mosaic.web.ui.editor;

import static mosaic.web.ui.editor.RequestLimits.distance;
import static mosaic.web.ui.editor.RequestLimits.place;

import mosaic.recipe.arrange.Gesture;
import mosaic.recipe.arrange.MarkerGestures;
import mosaic.recipe.arrange.TransitionGesture;

/** A gesture on a marker, or on the transition into the block that has that id. */
sealed interface RulerRequest extends GestureRequest {
  Gesture gesture();

  record AddMarker(String id, double at, String name) implements RulerRequest {
    @Override
    public Gesture gesture() {
      return MarkerGestures.add(id, place(at), name);
    }
  }

  record MoveMarker(String id, double beats) implements RulerRequest {
    @Override
    public Gesture gesture() {
      return MarkerGestures.move(id, distance(beats));
    }
  }

  record RenameMarker(String id, String name) implements RulerRequest {
    @Override
    public Gesture gesture() {
      return MarkerGestures.rename(id, name);
    }
  }

  record RemoveMarker(String id) implements RulerRequest {
    @Override
    public Gesture gesture() {
      return MarkerGestures.remove(id);
    }
  }

  record ResizeTransition(String id, double beats) implements RulerRequest {
    @Override
    public Gesture gesture() {
      return TransitionGesture.resize(id, distance(beats));
    }
  }

  record TransitionKey(String id, boolean own) implements RulerRequest {
    @Override
    public Gesture gesture() {
      return TransitionGesture.setOwnKey(id, own);
    }
  }

  record RemoveTransition(String id) implements RulerRequest {
    @Override
    public Gesture gesture() {
      return TransitionGesture.remove(id);
    }
  }
}
