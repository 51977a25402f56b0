package mosaic.analysis;

import static mosaic.analysis.Analyses.hear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import mosaic.analysis.Sketch.Texture;
import mosaic.music.Section;
import mosaic.music.SectionRole;
import org.junit.jupiter.api.Test;

class SectionsTest {
  private static final String VERSE = "Am F C G";
  private static final String CHORUS = "F G Em Am Dm G C C";

  @Test
  void aPopSongIsCutIntoItsPartsAndEachGetsItsRole() {
    var sketch =
        Sketch.inFour(124)
            .play(Texture.LIGHT, "C Dm", 2)
            .play(Texture.LIGHT, VERSE, 2)
            .play(CHORUS, 1)
            .play(Texture.LIGHT, VERSE, 2)
            .play(CHORUS, 1)
            .play(Texture.LIGHT, "Bb Dm E7 Am Bb F D7 G", 1)
            .play(CHORUS, 1)
            .play(Texture.LIGHT, "Fm C", 2);

    List<Section> sections = hear(sketch).sections();

    assertThat(sections)
        .extracting(Section::label)
        .containsExactly(
            "intro", "verse", "chorus", "verse", "chorus", "bridge", "chorus", "outro");
    for (int i = 0; i < sections.size(); i++) {
      assertThat(sections.get(i).time()).isCloseTo(sketch.partStarts().get(i), within(0.02));
      assertThat(sections.get(i).role()).isEqualTo(SectionRole.parse(sections.get(i).label()));
    }
  }

  @Test
  void aChorusThatIsLiftedToANewKeyIsStillTheChorus() {
    var sketch = Sketch.inFour(112);
    for (int round = 0; round < 2; round++) {
      sketch.play(Texture.LIGHT, VERSE, 2).play(CHORUS, 1);
    }
    sketch.play("F# G# Fm A#m D#m G# C# C#", 2);

    assertThat(hear(sketch).sections())
        .extracting(Section::label)
        .containsExactly("verse", "chorus", "verse", "chorus", "chorus", "chorus");
  }

  @Test
  void aChorusInTwoDifferentHalvesIsTwoSections() {
    var sketch = Sketch.inFour(132);
    for (int round = 0; round < 2; round++) {
      sketch.play(Texture.LIGHT, VERSE, 2).play(CHORUS, 1).play("C E7 Am C7 F Fm C G", 1);
    }

    assertThat(hear(sketch).sections())
        .extracting(Section::label)
        .containsExactly("verse", "chorus", "chorus B", "verse", "chorus", "chorus B");
  }
}
