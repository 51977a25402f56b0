package mosaic.analysis.sections;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import mosaic.analysis.signal.MelSpectrogram;
import mosaic.analysis.signal.PitchSpectrogram;
import mosaic.music.Role;
import mosaic.music.Section;

/** Finds a song's sections, and names them "verse", "chorus", "chorus B" and so on. */
public final class SectionFinder {
  private static final int LETTERS = 26;

  private SectionFinder() {}

  /** The sections in order, each starting on a bar line. */
  public static List<Section> find(MelSpectrogram mel, PitchSpectrogram pitches, List<Bar> bars) {
    var sound = BarSound.of(mel, pitches, bars);
    var repeats = new Repeats(sound.notes());
    List<Phrase> phrases = Phrasing.of(bars, sound, repeats);
    int[] groups = Grouping.of(phrases, sound, repeats);
    var casting =
        new Casting(phrases, groups, phrases.stream().mapToDouble(sound.timbre()::level).toArray());

    var sections = new ArrayList<Section>();
    var groupsByRole = new EnumMap<Role, Integer>(Role.class);
    for (int phrase = 0; phrase < groups.length; phrase++) {
      double time = bars.get(phrases.get(phrase).start()).start();
      if (groups[phrase] < phrase) {
        Section original = sections.get(groups[phrase]);
        sections.add(Section.guess(time, original.label(), original.role()));
      } else {
        Role role = casting.roleOf(phrase);
        sections.add(
            Section.guess(time, label(role, groupsByRole.merge(role, 1, Integer::sum)), role));
      }
    }
    return sections;
  }

  private static String label(Role role, int number) {
    if (number == 1) {
      return role.toString();
    }
    return role + " " + (number <= LETTERS ? Character.toString('A' + number - 1) : number);
  }
}
