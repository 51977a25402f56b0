package mosaic.analysis.sections;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import mosaic.analysis.signal.MelSpectrogram;
import mosaic.analysis.signal.PitchSpectrogram;
import mosaic.music.Section;
import mosaic.music.SectionRole;

/** Finds a song's sections, and names them "verse", "chorus", "chorus B" and so on. */
public final class SectionFinder {
  private static final int LETTERS = 26;

  private SectionFinder() {}

  /** The sections in order, each starting on a bar line. */
  public static List<Section> find(
      MelSpectrogram mel, PitchSpectrogram pitches, List<BarHarmony> bars) {
    var sound = BarFeatures.of(mel, pitches, bars);
    var similarity = new SelfSimilarity(sound.notes());
    List<BarSpan> segments = Segmenter.of(bars, sound, similarity);
    int[] groups = SegmentClustering.of(segments, sound, similarity);
    var labeler =
        new SectionLabeler(
            segments, groups, segments.stream().mapToDouble(sound.timbre()::level).toArray());

    var sections = new ArrayList<Section>();
    var groupsByRole = new EnumMap<SectionRole, Integer>(SectionRole.class);
    for (int segment = 0; segment < groups.length; segment++) {
      double time = bars.get(segments.get(segment).start()).start();
      if (groups[segment] < segment) {
        Section original = sections.get(groups[segment]);
        sections.add(Section.guess(time, original.label(), original.role()));
      } else {
        SectionRole role = labeler.roleOf(segment);
        sections.add(
            Section.guess(time, label(role, groupsByRole.merge(role, 1, Integer::sum)), role));
      }
    }
    return sections;
  }

  private static String label(SectionRole role, int number) {
    if (number == 1) {
      return role.toString();
    }
    return role + " " + (number <= LETTERS ? Character.toString('A' + number - 1) : number);
  }
}
