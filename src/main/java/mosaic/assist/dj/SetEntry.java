package mosaic.assist.dj;

import mosaic.recipe.arrange.Transition;

/**
 * One song of a mix, and the way into it. Bars are counted from 0.
 *
 * @param exit the bar of the song before at which this one takes over
 * @param entry its own bar there
 * @param shift the semitones by which it is above its own key while it comes in
 * @param reason why it was chosen, in words
 */
public record SetEntry(
    DjSong disc, int exit, int entry, Transition transition, int shift, String reason) {
  /** The first of a mix, from its start. */
  static SetEntry opening(DjSong disc) {
    return new SetEntry(disc, 0, 0, Transition.fade(disc.bpmFrom(0)), 0, "The first song");
  }
}
