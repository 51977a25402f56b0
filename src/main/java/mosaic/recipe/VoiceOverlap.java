package mosaic.recipe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import mosaic.music.SongMetadata;

/** Master beats in which a voice on a track sings at the same time as another. */
public record VoiceOverlap(String track, double from, double to) {
  /** A shorter overlap is within the error of a phrase's edges. */
  private static final double SHORTEST_BEATS = 0.25;

  private record Sung(String track, double from, double to) {}

  /** Each overlap is listed for both of its tracks. */
  public static List<VoiceOverlap> in(Recipe recipe) {
    var phrases = new ArrayList<Sung>();
    for (Track track : recipe.audibleTracks()) {
      for (Block block : track.blocks()) {
        SongMetadata song = recipe.songOf(block).metadata();
        if (song != null && block.sound().hasVoice()) {
          var sung = SungBlock.of(block, song);
          sung.between(sung.start(), sung.end())
              .forEach(it -> phrases.add(new Sung(track.id(), it.from(), it.to())));
        }
      }
    }
    phrases.sort(Comparator.comparingDouble(Sung::from));
    var overlaps = new LinkedHashSet<VoiceOverlap>();
    var longest = new Sung("", 0, 0);
    for (Sung phrase : phrases) {
      double end = Math.min(phrase.to, longest.to);
      if (end - phrase.from >= SHORTEST_BEATS) {
        overlaps.add(new VoiceOverlap(longest.track, phrase.from, end));
        overlaps.add(new VoiceOverlap(phrase.track, phrase.from, end));
      }
      longest = phrase.to > longest.to ? phrase : longest;
    }
    return List.copyOf(overlaps);
  }
}
