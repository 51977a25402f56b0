package mosaic.analysis.sections;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SectionLabelerTest {
  /** A form has a letter for each eight bars, and a digit for how full they are: 5 is average. */
  @ParameterizedTest
  @CsvSource({
    "A,         5,         verse",
    "ABAB,      4646,      verse chorus verse chorus",
    "IABCABCO,  24574572,  intro verse build chorus verse build chorus outro",
    "IACACDC,   3474757,   intro verse chorus verse chorus bridge chorus",
    "IACACDC,   3474717,   intro verse chorus verse chorus break chorus",
    "CACAC,     74747,     chorus verse chorus verse chorus"
  })
  void rolesFollowFromFormAndFullness(String form, String fullness, String roles) {
    List<BarSpan> phrases =
        IntStream.range(0, form.length()).mapToObj(i -> new BarSpan(8 * i, 8 * i + 8)).toList();
    int[] groups = form.chars().map(form::indexOf).toArray();
    var labeler =
        new SectionLabeler(
            phrases, groups, fullness.chars().mapToDouble(c -> (c - '5') / 5.0).toArray());

    assertThat(
            Arrays.stream(groups).mapToObj(g -> labeler.roleOf(g).toString()).collect(joining(" ")))
        .isEqualTo(roles);
  }
}
