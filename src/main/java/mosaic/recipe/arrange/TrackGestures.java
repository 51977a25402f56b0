package mosaic.recipe.arrange;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import mosaic.io.json.UnknownFields;
import mosaic.recipe.Credits;
import mosaic.recipe.Master;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;

/** Gestures on whole tracks. */
public final class TrackGestures {
  private static final int AT_FIRST = 3;

  private TrackGestures() {}

  /** A new remix, with a few tracks to drop blocks on. */
  public static Recipe emptyRemix(String title) {
    var draft =
        new RecipeDraft(
            new Recipe(title, Credits.NONE, Master.UNSET, Map.of(), List.of(), UnknownFields.NONE));
    for (int i = 0; i < AT_FIRST; i++) {
      draft.addTrack();
    }
    return draft.recipe();
  }

  public static Gesture add() {
    return Gesture.onDraft("add track", RecipeDraft::addTrack);
  }

  public static Gesture remove(String id) {
    return Gesture.onDraft(
        "remove track", draft -> draft.tracks().removeIf(track -> track.id().equals(id)));
  }

  public static Gesture change(String label, String id, UnaryOperator<Track> change) {
    return Gesture.onDraft(
        label, draft -> draft.tracks().replaceAll(t -> t.id().equals(id) ? change.apply(t) : t));
  }
}
