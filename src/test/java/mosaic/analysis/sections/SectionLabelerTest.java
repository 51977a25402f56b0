package mosaic.analysis.sections;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import mosaic.music.Section;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A form has a letter for each eight bars, and a digit for how full they are: 5 is average. */
class SectionLabelerTest {
  @ParameterizedTest
  @CsvSource({
    "A,          5,          verse",
    "ABAB,       4646,       verse/chorus/verse/chorus",
    "IABCABCO,   24574572,   intro/verse/build/chorus/verse/build/chorus/outro",
    "IACACDC,    3474757,    intro/verse/chorus/verse/chorus/bridge/chorus",
    "IACACDC,    3474717,    intro/verse/chorus/verse/chorus/break/chorus",
    "CACAC,      74747,      chorus/verse/chorus/verse/chorus",
    "IACACXYZC,  347471117,  intro/verse/chorus/verse/chorus/break/chorus",
    "IACIACAC,   34734747,   intro/verse/chorus/break/verse/chorus/verse/chorus"
  })
  void anInstrumentalsRolesFollowFromFormAndFullness(String form, String fullness, String labels) {
    assertThat(labelsOf(form, fullness, ".".repeat(form.length()))).isEqualTo(labels);
  }

  /** In the voice, a dot is no singing, v is new words, and R is singing that comes again. */
  @ParameterizedTest
  @CsvSource({
    "IACACO,    575755,    .vRvR.,    intro/verse/chorus/verse/chorus/outro",
    "IACACO,    573735,    .vRvR.,    intro/verse/chorus/verse/chorus/outro",
    "IACSACDCO, 547947575, .vR.vRvR., intro/verse/chorus/break/verse/chorus/bridge/chorus/outro",
    "IAACCXYZ,  54477333,  .vvRR...,  intro/verse/chorus/outro",
    "ABCABC,    456456,    vvRvvR,    verse/build/chorus/verse/build/chorus",
    "ACAC,      4747,      RRRR,      verse/chorus/verse/chorus",
    "ACAC,      4747,      vvvv,      verse/chorus/verse/chorus"
  })
  void aChorusIsWhereTheSameSingingComesAgain(
      String form, String fullness, String voice, String labels) {
    assertThat(labelsOf(form, fullness, voice)).isEqualTo(labels);
  }

  private static String labelsOf(String form, String fullness, String voice) {
    List<Segment> segments =
        IntStream.range(0, form.length())
            .mapToObj(
                i ->
                    new Segment(
                        new BarSpan(8 * i, 8 * i + 8),
                        form.indexOf(form.charAt(i)),
                        (fullness.charAt(i) - '5') / 5.0,
                        voice.charAt(i) != '.',
                        voice.charAt(i) == 'R' ? 0.8 : 0.3))
            .toList();
    List<BarHarmony> bars =
        IntStream.range(0, 8 * form.length())
            .mapToObj(bar -> new BarHarmony(2 * bar, 2 * bar + 2, 0, 0))
            .toList();
    return SectionFinder.named(segments, SectionLabeler.rolesOf(segments), bars).stream()
        .map(Section::label)
        .collect(joining("/"));
  }
}
