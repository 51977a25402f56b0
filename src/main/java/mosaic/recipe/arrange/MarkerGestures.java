package mosaic.recipe.arrange;

import java.util.function.UnaryOperator;
import mosaic.io.json.UnknownFields;
import mosaic.music.MasterBeat;
import mosaic.recipe.Marker;

/** Gestures on markers. */
public final class MarkerGestures {
  private MarkerGestures() {}

  public static Gesture add(String newId, MasterBeat at, String name) {
    return Gesture.onDraft(
        "add marker",
        draft -> {
          if (draft.markers().stream().anyMatch(it -> it.id().equals(newId))) {
            throw new IllegalArgumentException("there is a marker with that id already");
          }
          draft
              .markers()
              .add(new Marker(BlockIds.requireValid(newId), at, tidy(name), UnknownFields.NONE));
        });
  }

  public static Gesture move(String id, double beats) {
    return change(
        "move marker",
        id,
        marker ->
            marker.movedTo(Slice.requireInReach(marker.at().plus(beats)).orLater(MasterBeat.ZERO)));
  }

  public static Gesture rename(String id, String name) {
    return change("rename marker", id, marker -> marker.named(tidy(name)));
  }

  public static Gesture remove(String id) {
    return Gesture.onDraft(
        "remove marker", draft -> draft.markers().removeIf(it -> it.id().equals(id)));
  }

  private static Gesture change(String label, String id, UnaryOperator<Marker> change) {
    return Gesture.onDraft(
        label,
        draft -> {
          int index = draft.markers().stream().map(Marker::id).toList().indexOf(id);
          if (index < 0) {
            throw Gesture.dropped(label, "marker");
          }
          draft.markers().set(index, change.apply(draft.markers().get(index)));
        });
  }

  private static String tidy(String name) {
    if (name.isBlank()) {
      throw new IllegalArgumentException("a marker needs a name");
    }
    return name.strip();
  }
}
