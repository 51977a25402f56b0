package mosaic.assist.mashup;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import mosaic.assist.mashup.MashupPlan.VocalPart;
import mosaic.assist.recommend.SongOutline;
import mosaic.music.SectionRole;

/** Finds the sections of a song that can be a mashup's voice. */
final class VocalParts {
  private static final double LEAST_SUNG_SHARE = 0.55;
  private static final int FEWEST_BARS = 2;

  private VocalParts() {}

  /** In the song's order. Those that the pairing would shift or stretch too far are left out. */
  static List<VocalPart> of(String key, SongOutline song, Pairing pairing) {
    var parts = new ArrayList<VocalPart>();
    for (SongOutline.Passage section : song.sections()) {
      SectionRole role =
          section
              .role()
              .filter(Set.of(SectionRole.CHORUS, SectionRole.BUILD, SectionRole.BRIDGE)::contains)
              .orElse(SectionRole.VERSE);
      int first = section.first();
      for (int bar = first; bar < section.end(); bar++) {
        // After an odd bar the voice starts again on a downbeat.
        if (!song.isRegular(bar) || bar + 1 == section.end()) {
          var part = new VocalPart(key, role, first, bar + 1);
          if (isUsable(part, song, pairing)) {
            parts.add(part);
          }
          first = bar + 1;
        }
      }
    }
    return parts;
  }

  /** Its length in the mashup, where an odd last bar is filled up. */
  static int barsOf(VocalPart part, SongOutline song) {
    return (int)
        Math.ceil(
            (double) (song.startOf(part.end()) - song.startOf(part.first()))
                / song.usualBarBeats());
  }

  private static boolean isUsable(VocalPart part, SongOutline song, Pairing pairing) {
    double speed = song.bpmOf(part.first(), part.end()) / pairing.bpm();
    return part.bars() >= FEWEST_BARS
        && !song.isFading((part.first() + part.end()) / 2)
        && song.sungShare(part.first(), part.end()) >= LEAST_SUNG_SHARE
        && Math.max(speed, 1 / speed) <= Pairing.MOST_VOICE_STRETCH
        && IntStream.range(part.first(), part.end())
            .allMatch(
                bar ->
                    Math.abs(song.zoneOf(bar).shiftInto(pairing.key()))
                        <= Pairing.MOST_VOICE_SHIFT);
  }
}
