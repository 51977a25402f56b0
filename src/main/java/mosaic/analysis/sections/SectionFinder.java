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
    List<BarSpan> phrases = Segmenter.of(bars, sound, similarity);
    int[] groups = SegmentClustering.of(phrases, sound, similarity);
    var labeler =
        new SectionLabeler(
            phrases, groups, phrases.stream().mapToDouble(sound.timbre()::level).toArray());

    var sections = new ArrayList<Section>();
    var groupsByRole = new EnumMap<SectionRole, Integer>(SectionRole.class);
    for (int phrase = 0; phrase < groups.length; phrase++) {
      double time = bars.get(phrases.get(phrase).start()).start();
      if (groups[phrase] < phrase) {
        Section original = sections.get(groups[phrase]);
        sections.add(Section.guess(time, original.label(), original.role()));
      } else {
        SectionRole role = labeler.roleOf(phrase);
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
