package mosaic.assist.mashup;

import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import mosaic.assist.mashup.MashupPlan.MashupSection;
import mosaic.assist.mashup.MashupPlan.VocalPart;
import mosaic.assist.recommend.SongOutline;
import mosaic.io.BadInputException;
import mosaic.music.SectionRole;
import org.jspecify.annotations.Nullable;

/**
 * Arranges one voice over one backing: an intro, the voice's sections in their order, each over the
 * bars that suit it, a breath where the singer has one, and an ending. It lasts two to four
 * minutes.
 */
public final class MashupArranger {
  private static final double SHORTEST_SECONDS = 120;
  private static final double LONGEST_SECONDS = 240;

  /** Room for one part's last note and the next one's pickup, of up to a bar and a half each. */
  private static final int BREATH_BARS = 4;

  private static final double LONGEST_INTRO_SECONDS = 18;
  private static final double CHORUS_FIRST_CHANCE = 0.3;

  /**
   * In the units of agreement: how far chance may reorder the choices, and the cost of an old one.
   */
  private static final double CHANCE = 0.08;

  private static final double UNCHANGED_COST = 0.25;

  private final String voice;
  private final String backing;
  private final MashupLibrary library;
  private final Map<String, SongOutline> outlines;
  private final Pairing pairing;
  private final BackingChoices choices;
  private final Random random;
  private final Map<String, VoiceFit> fits = new HashMap<>();

  /** Refuses two songs that cannot go together, with the reason. */
  public MashupArranger(MashupLibrary library, String voice, String backing, long seed) {
    if (voice.equals(backing)) {
      throw new BadInputException("the voice and the backing must be two different songs");
    }
    this.voice = voice;
    this.backing = backing;
    this.library = library;
    this.outlines = library.outlines();
    this.pairing =
        Pairing.of(outline(voice), outline(backing))
            .orElseThrow(
                () -> new BadInputException("those songs' bars have different numbers of beats"));
    this.choices = new BackingChoices(pairing);
    // Random's first values are correlated for adjacent seeds, so scramble the seed.
    this.random = new Random(new SplittableRandom(seed).nextLong());
    if (choices.isEmpty()) {
      throw new BadInputException("the backing is too short, or has no regular bars");
    }
  }

  /** Takes a third song to sing the verses, or null. */
  public MashupPlan plan(@Nullable String guest) {
    List<VocalPart> parts = new ArrayList<>(partsOf(voice));
    if (guest != null) {
      bringIn(guest, parts);
    }
    if (parts.get(0).role() != SectionRole.CHORUS && random.nextDouble() < CHORUS_FIRST_CHANCE) {
      firstOf(parts, SectionRole.CHORUS).ifPresent(chorus -> parts.add(0, chorus));
    }
    List<VocalPart> round = List.copyOf(parts);
    for (int i = 0;
        secondsOf(parts) < SHORTEST_SECONDS
            || (i > 0
                && i % round.size() != 0
                && parts.get(parts.size() - 1).role() != SectionRole.CHORUS);
        i++) {
      parts.add(round.get(i % round.size()));
    }
    shorten(parts);
    return new MashupPlan(
        voice, backing, form(parts).stream().map(it -> filled(it, List.of())).toList());
  }

  /** A plan with other music in some sections, by their indexes. The rest stay as they are. */
  public MashupPlan rolledAgain(MashupPlan plan, Set<Integer> sections) {
    var rolled = new ArrayList<>(plan.sections());
    for (int index : new TreeSet<>(sections)) {
      rolled.set(index, filled(rolled.get(index), rolled.get(index).backingBars()));
    }
    return new MashupPlan(voice, backing, rolled);
  }

  /** The first chorus alone, or else the first sung part: a taste of the pair. */
  public MashupPlan sample() {
    List<VocalPart> parts = partsOf(voice);
    MashupSection chorus = sung(firstOf(parts, SectionRole.CHORUS).orElse(parts.get(0)));
    return new MashupPlan(
        voice,
        backing,
        List.of(filled(unsung(SectionRole.INTRO, 1), List.of()), filled(chorus, List.of())));
  }

  private List<VocalPart> partsOf(String song) {
    SongOutline outline = outline(song);
    List<VocalPart> parts =
        outline.usualBarBeats() == pairing.beatsPerBar()
            ? VocalParts.of(song, outline, pairing)
            : List.of();
    if (parts.isEmpty()) {
      String reason =
          outline.isSung() ? "has no sung section that fits this tempo and key" : "has no singing";
      throw new BadInputException(library.song(song).name() + " " + reason);
    }
    return parts;
  }

  /** The guest's verses replace the voice's, or come before each chorus if it has none. */
  private void bringIn(String guest, List<VocalPart> parts) {
    List<VocalPart> all = partsOf(guest);
    List<VocalPart> verses = all.stream().filter(it -> it.role() != SectionRole.CHORUS).toList();
    List<VocalPart> choruses =
        parts.stream().filter(it -> it.role() == SectionRole.CHORUS).toList();
    List<VocalPart> own = choruses.isEmpty() ? List.copyOf(parts) : choruses;
    List<VocalPart> theirs = verses.isEmpty() ? all : verses;
    parts.clear();
    for (int i = 0, next = 0; i < own.size(); i++) {
      if (i == 0 || !own.get(i).follows(own.get(i - 1))) {
        parts.add(theirs.get(next++ % theirs.size()));
      }
      parts.add(own.get(i));
    }
  }

  /** Drops parts from before the last, so that the song still ends as it did. */
  private void shorten(List<VocalPart> parts) {
    while (secondsOf(parts) > LONGEST_SECONDS && parts.size() > 1) {
      parts.remove(parts.size() - 2);
    }
  }

  private double secondsOf(List<VocalPart> parts) {
    return pairing.secondsOf(form(parts).stream().mapToInt(MashupSection::bars).sum());
  }

  /** The sections, as yet without their backing. */
  private List<MashupSection> form(List<VocalPart> parts) {
    int edgeBars =
        pairing.secondsOf(2 * BREATH_BARS) <= LONGEST_INTRO_SECONDS ? 2 * BREATH_BARS : BREATH_BARS;
    var form = new ArrayList<>(List.of(unsung(SectionRole.INTRO, edgeBars)));
    for (int i = 0; i < parts.size(); i++) {
      if (i > 0 && needsBreath(parts.get(i - 1), parts.get(i))) {
        form.add(unsung(SectionRole.BREAK, BREATH_BARS));
      }
      form.add(sung(parts.get(i)));
    }
    form.add(unsung(SectionRole.OUTRO, edgeBars));
    return form;
  }

  /** Parts that go straight on in their song are parted only after a chorus, and only at a rest. */
  private boolean needsBreath(VocalPart before, VocalPart after) {
    SongOutline song = outline(after.song());
    int edge = song.startOf(after.first());
    boolean rests =
        IntStream.range(edge - pairing.beatsPerBar(), edge + 1)
            .anyMatch(beat -> !song.isSung(beat) && !song.isSung(beat + 1));
    return !after.follows(before)
        || (before.role() == SectionRole.CHORUS && after.role() != SectionRole.CHORUS && rests);
  }

  /**
   * A section with its backing, which differs from {@code old} if anything else is nearly as good.
   */
  private MashupSection filled(MashupSection section, List<Integer> old) {
    VocalPart part = section.vocals();
    List<Integer> bars;
    if (part != null) {
      record Drawn(List<Integer> bars, double score) {}
      VoiceFit fit =
          fits.computeIfAbsent(part.song(), key -> VoiceFit.of(key, outline(key), library));
      bars =
          choices
              .under(part, fit)
              .map(
                  run ->
                      new Drawn(
                          run.bars(),
                          run.score()
                              + CHANCE * random.nextDouble()
                              - (run.bars().equals(old) ? UNCHANGED_COST : 0)))
              .max(comparingDouble(Drawn::score))
              .orElseThrow()
              .bars();
    } else {
      List<List<Integer>> others =
          choices.breaths(section.bars()).stream().filter(it -> !it.equals(old)).toList();
      List<Integer> usual =
          section.role() == SectionRole.OUTRO
              ? choices.outro(section.bars())
              : choices.intro(section.bars());
      boolean takesUsual =
          others.isEmpty() || (section.role() != SectionRole.BREAK && !usual.equals(old));
      bars = takesUsual ? usual : others.get(random.nextInt(others.size()));
    }
    return new MashupSection(section.role(), section.bars(), part, bars);
  }

  private MashupSection sung(VocalPart part) {
    return new MashupSection(
        part.role(), VocalParts.barsOf(part, outline(part.song())), part, List.of());
  }

  private static MashupSection unsung(SectionRole role, int bars) {
    return new MashupSection(role, bars, null, List.of());
  }

  private static Optional<VocalPart> firstOf(List<VocalPart> parts, SectionRole role) {
    return parts.stream().filter(it -> it.role() == role).findFirst();
  }

  private SongOutline outline(String key) {
    return requireNonNull(outlines.get(key), key);
  }
}
