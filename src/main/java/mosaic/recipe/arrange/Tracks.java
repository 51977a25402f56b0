package mosaic.recipe.arrange;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import mosaic.io.json.Extras;
import mosaic.recipe.Credits;
import mosaic.recipe.Master;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;

/** Gestures on whole tracks. */
public final class Tracks {
  private static final int AT_FIRST = 3;

  private Tracks() {}

  /** A new remix, with a few tracks to drop blocks on. */
  public static Recipe emptyRemix(String title) {
    var board =
        new Board(new Recipe(title, Credits.NONE, Master.UNSET, Map.of(), List.of(), Extras.NONE));
    for (int i = 0; i < AT_FIRST; i++) {
      board.addTrack();
    }
    return board.recipe();
  }

  public static Gesture add() {
    return Gesture.onBoard("add track", Board::addTrack);
  }

  public static Gesture remove(String id) {
    return Gesture.onBoard(
        "remove track", board -> board.tracks().removeIf(track -> track.id().equals(id)));
  }

  public static Gesture change(String label, String id, UnaryOperator<Track> change) {
    return Gesture.onBoard(
        label, board -> board.tracks().replaceAll(t -> t.id().equals(id) ? change.apply(t) : t));
  }
}
