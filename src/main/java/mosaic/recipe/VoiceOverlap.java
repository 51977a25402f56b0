package mosaic.recipe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import mosaic.music.BeatGrid;
import mosaic.music.MasterBeat;
import mosaic.music.Phrase;
import mosaic.music.SongBeat;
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
          song.phrases().forEach(it -> phrases.addAll(sung(track, block, song.grid(), it)));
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

  /** Where a block plays a phrase: nowhere, once, or in each pass of its loop. */
  private static List<Sung> sung(Track track, Block block, BeatGrid grid, Phrase phrase) {
    Block.Loop loop = block.loop();
    double pass = loop == null ? block.beats() : loop.beats();
    SongBeat first = grid.bars().beatAt(block.from());
    double from = Math.max(0, grid.beatAt(phrase.time()).beatsSince(first) / block.rate());
    double to = Math.min(pass, grid.beatAt(phrase.end()).beatsSince(first) / block.rate());
    if (to <= from) {
      return List.of();
    }
    double start =
        (block.sound().reverse() ? pass - to : from) - (loop == null ? 0 : loop.offset());
    double at = block.at().value() + block.fades().nudge();
    var places = new ArrayList<Sung>();
    for (; start < block.beats(); start += pass) {
      places.add(
          new Sung(
              track.id(),
              MasterBeat.tidy(at + Math.max(0, start)),
              MasterBeat.tidy(at + Math.min(block.beats(), start + to - from))));
    }
    return places;
  }
}
