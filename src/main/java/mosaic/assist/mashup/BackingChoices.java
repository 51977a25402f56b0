package mosaic.assist.mashup;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.assist.mashup.MashupPlan.VocalPart;
import mosaic.assist.recommend.SongOutline;
import mosaic.music.SectionRole;

/** The runs of a backing's bars that could play in each section of a mashup. */
final class BackingChoices {
  /** A run may also start this many bars into a section. */
  private static final int PHRASE_BARS = 4;

  private static final int FEWEST_BARS = 2;

  /** These are in the units of agreement, which runs from 0 to 1. */
  private static final double SAME_ROLE_GAIN = 0.2;

  private static final double LINK_COST = 0.15;
  private static final double PART_OF_SECTION_COST = 0.05;

  private final Pairing pairing;
  private final List<UsableSection> sections;

  /** A section without its odd bars, or those in a fade or outside the valid range. */
  private record UsableSection(SectionRole role, List<Integer> bars) {}

  /**
   * Bars of the backing for one sung part.
   *
   * @param agreement with the voice, where it sings
   * @param score the agreement, with what the roles and the lengths add
   */
  record BackingRun(List<Integer> bars, double agreement, double score) {}

  BackingChoices(Pairing pairing) {
    this.pairing = pairing;
    SongOutline song = pairing.backing();
    sections =
        song.sections().stream()
            .map(
                it ->
                    new UsableSection(
                        it.role().orElse(SectionRole.VERSE),
                        IntStream.range(it.first(), it.end())
                            .filter(bar -> song.isRegular(bar) && !song.isFading(bar))
                            .boxed()
                            .toList()))
            .filter(it -> it.bars().size() >= FEWEST_BARS)
            .toList();
  }

  boolean isEmpty() {
    return sections.isEmpty();
  }

  /** Every run that could go under a part. A section that is too short is repeated. */
  Stream<BackingRun> under(VocalPart part, VoiceFit voice) {
    int needed = backingBarsFor(VocalParts.barsOf(part, voice.song()));
    return sections.stream()
        .flatMap(
            section ->
                IntStream.iterate(
                        0,
                        at -> at == 0 || at + needed <= section.bars().size(),
                        at -> at + PHRASE_BARS)
                    .mapToObj(at -> run(section, at, needed, part, voice)));
  }

  /** The bars that lead up to the backing's first verse or chorus, or else its first bars. */
  List<Integer> intro(int bars) {
    UsableSection first = sections.get(0);
    int needed = backingBarsFor(bars);
    return repeated(
        first,
        first.role() == SectionRole.INTRO ? Math.max(0, first.bars().size() - needed) : 0,
        needed);
  }

  /** The backing's last bars, so that the mashup ends as the backing does. */
  List<Integer> outro(int bars) {
    UsableSection last = sections.get(sections.size() - 1);
    int needed = backingBarsFor(bars);
    return repeated(last, Math.max(0, last.bars().size() - needed), needed);
  }

  /** The bars that could play between two sung parts, from the start of each section. */
  List<List<Integer>> breaths(int bars) {
    List<UsableSection> middle =
        sections.stream()
            .filter(it -> it.role() != SectionRole.INTRO && it.role() != SectionRole.OUTRO)
            .toList();
    return (middle.isEmpty() ? sections : middle)
        .stream().map(it -> repeated(it, 0, backingBarsFor(bars))).toList();
  }

  private BackingRun run(
      UsableSection section, int offset, int needed, VocalPart part, VoiceFit voice) {
    List<Integer> bars = repeated(section, offset, needed);
    double agreement = agreement(bars, part, voice);
    boolean isWhole = offset == 0 && needed % section.bars().size() == 0;
    double forRole =
        switch (section.role()) {
          case INTRO, BREAK, OUTRO -> -LINK_COST;
          case CHORUS -> part.role() == SectionRole.CHORUS ? SAME_ROLE_GAIN : 0;
          case VERSE, BUILD, BRIDGE -> part.role() == SectionRole.CHORUS ? 0 : SAME_ROLE_GAIN;
        };
    return new BackingRun(
        bars, agreement, agreement + forRole - (isWhole ? 0 : PART_OF_SECTION_COST));
  }

  private double agreement(List<Integer> bars, VocalPart part, VoiceFit voice) {
    int start = voice.song().startOf(part.first());
    int perBar = pairing.beatsPerBar();
    double sum = 0;
    int sung = 0;
    for (int beat = start; beat < voice.song().startOf(part.end()); beat++) {
      if (voice.song().isSung(beat)) {
        int played = (int) ((beat - start) * pairing.rate());
        sum +=
            voice.at(
                beat,
                pairing
                    .backing()
                    .symbolAt(
                        pairing.backing().startOf(bars.get(played / perBar)) + played % perBar));
        sung++;
      }
    }
    return sum / Math.max(1, sung);
  }

  private int backingBarsFor(int bars) {
    return (int) Math.ceil(bars * pairing.rate());
  }

  private static List<Integer> repeated(UsableSection section, int offset, int count) {
    return IntStream.range(offset, offset + count)
        .mapToObj(i -> section.bars().get(i % section.bars().size()))
        .toList();
  }
}
