package mosaic.assist.dj;

import mosaic.recipe.arrange.Transition;

/**
 * One song of a DJ set, and the transition into it. Bars are counted from 0.
 *
 * @param exit the previous song's bar at which this one takes over
 * @param entry this song's bar at that point
 * @param shift its transposition during the transition, in semitones
 * @param handover how the singing passes from the previous song to this one
 * @param reason why it was chosen, for display
 */
public record SetEntry(
    DjSong song,
    int exit,
    int entry,
    Transition transition,
    int shift,
    Handover handover,
    String reason) {
  static SetEntry opening(DjSong song) {
    return new SetEntry(
        song,
        0,
        song.firstBar(),
        Transition.fade(song.bpmFrom(song.firstBar())),
        0,
        Handover.NO_VOICES,
        "The first song");
  }
}
