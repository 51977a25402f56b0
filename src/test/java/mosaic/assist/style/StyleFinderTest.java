package mosaic.assist.style;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import mosaic.audio.Pcm;
import mosaic.backing.Style;
import mosaic.backing.StyleLibrary;
import mosaic.io.json.Json;
import mosaic.testing.LeadSheets;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class StyleFinderTest {
  private static final StyleFinder FINDER = new StyleFinder(StyleLibrary.BUILT_IN);

  @Test
  void songsMadeFromStylesAreTracedToThem() {
    List<Style> styles = StyleLibrary.BUILT_IN.all();
    long found =
        IntStream.range(0, 15)
            .mapToObj(genre -> styles.get(6 * genre + genre % 6))
            .filter(
                style -> namesIn(ranking(style, 1).whole()).subList(0, 3).contains(style.name()))
            .count();
    assertThat(found).isGreaterThanOrEqualTo(12);
  }

  @Test
  void twoSongsInOneStyleHaveAMoreSimilarGrooveThanTwoInOthers() {
    Style shuffle = StyleLibrary.BUILT_IN.named("Chicago shuffle").orElseThrow();
    SongStyleRankings one = ranking(shuffle, 1);
    double same = one.whole().likenessTo(ranking(shuffle, 2).whole());
    assertThat(
            one.whole()
                .likenessTo(
                    ranking(StyleLibrary.BUILT_IN.named("Gallop").orElseThrow(), 1).whole()))
        .isLessThan(same / 2);
    assertThat(one.sections()).hasSize(2);
    assertThat(SongStyleRankings.read(Json.parse(Json.compact(one.write())))).isEqualTo(one);
  }

  @Test
  void silenceIsRankedWithoutAFault() {
    SongStyleRankings rankings =
        FINDER.find(Pcm.of(22_050, new float[22_050]), LeadSheets.of(120, "C major", "verse C"));
    assertThat(rankings.whole().styles()).hasSize(20).allMatch(it -> Double.isFinite(it.score()));
  }

  @Test
  void scalingRecoversTheDistancesOfAPlane() {
    double[][] triangle = {{0, 3, 4}, {3, 0, 5}, {4, 5, 0}};
    List<StyleMap.Place> places = StyleMap.of(triangle);
    for (int i = 0; i < 3; i++) {
      StyleMap.Place next = places.get((i + 1) % 3);
      assertThat(Math.hypot(places.get(i).x() - next.x(), places.get(i).y() - next.y()))
          .isCloseTo(triangle[i][(i + 1) % 3], within(1e-6));
    }
  }

  private static SongStyleRankings ranking(Style style, long seed) {
    SyntheticSong song = SyntheticSong.of(style, new Random(seed * 1000 + style.name().hashCode()));
    return FINDER.find(song.mono(), song.metadata());
  }

  private static List<String> namesIn(StyleRanking ranking) {
    return ranking.styles().stream().map(StyleRanking.Entry::name).toList();
  }
}
