package mosaic.testing;

import java.util.ArrayList;
import java.util.List;
import mosaic.music.ChordChange;
import mosaic.music.ChordNames;
import mosaic.music.Key;
import mosaic.music.Section;
import mosaic.music.SectionRole;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.recipe.SongRef;

/** Song metadata written as a lead sheet, with no audio. */
public final class LeadSheets {
  private LeadSheets() {}

  /** Each section is a role and then a chord for each bar of 4/4, as in "verse C G Am F". */
  public static SongMetadata of(double bpm, String key, String... sections) {
    var chords = new ArrayList<ChordChange>();
    var parts = new ArrayList<Section>();
    double bar = 4 * 60 / bpm;
    for (String section : sections) {
      List<String> words = List.of(section.split(" "));
      parts.add(
          new Section(0.5 + chords.size() * bar, words.get(0), SectionRole.parse(words.get(0))));
      for (String name : words.subList(1, words.size())) {
        chords.add(
            new ChordChange(0.5 + chords.size() * bar, ChordNames.parse(name, Key.parse(key))));
      }
    }
    return Signals.metadata(Signals.grid(bpm, 4 * chords.size(), 0), key)
        .withSong(SongInfo.of(0.5 + chords.size() * bar, 0))
        .withChords(chords)
        .withSections(parts);
  }

  /** A song of 40 bars. */
  public static SongMetadata pop(double bpm, String key) {
    String verse = "verse vi IV I V vi IV I V";
    String chorus = "chorus I V vi IV I V vi IV";
    return of(bpm, key, "intro I I I I", verse, chorus, verse, chorus, "outro I I I I");
  }

  public static SongRef ref(String name, SongMetadata song) {
    return SongRef.pinned(name, song.named(name, ""));
  }
}
