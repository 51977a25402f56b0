package mosaic.web.ui.editor;

import java.util.List;
import mosaic.recipe.PlacedTransition;
import mosaic.recipe.Recipe;

/** The markers and the transitions, as the ruler shows them. Places are in master beats. */
record RulerModel(List<MarkerModel> markers, List<TransitionModel> transitions) {
  record MarkerModel(String id, double at, String name) {}

  /**
   * See {@link PlacedTransition}.
   *
   * @param id that of the incoming block
   * @param step the beats by which its reach can change
   */
  record TransitionModel(
      String id,
      String out,
      List<String> pieces,
      String kind,
      double from,
      double at,
      double to,
      int step) {}

  static RulerModel of(Recipe recipe) {
    int bar = recipe.master().meter().beatsPerBar();
    return new RulerModel(
        recipe.markers().stream()
            .map(it -> new MarkerModel(it.id(), it.at().value(), it.name()))
            .toList(),
        recipe.intactTransitions().stream().map(it -> modelOf(it, bar)).toList());
  }

  private static TransitionModel modelOf(PlacedTransition it, int bar) {
    return new TransitionModel(
        it.in(),
        it.out(),
        it.pieces(),
        it.isBlend() ? "Blend" : it.isEchoOut() ? "Echo out" : "Fade",
        it.start().value(),
        it.at().value(),
        it.end().value(),
        it.isEchoOut() ? 1 : bar);
  }
}
