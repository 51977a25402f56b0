package mosaic.analysis.sections;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Set;
import mosaic.analysis.signal.MelSpectrogram;
import mosaic.analysis.signal.PitchSpectrogram;
import mosaic.analysis.singing.SingingActivations;
import mosaic.music.Section;
import mosaic.music.SectionRole;
import mosaic.music.Singing;
import mosaic.music.Span;

/** Finds a song's sections, and names them "verse", "chorus", "chorus B" and so on. */
public final class SectionFinder {
  private static final int LETTERS = 26;

  /** With singing in less of it, a song's form is that of an instrumental. */
  private static final double LEAST_SUNG_SHARE = 0.15;

  /** Sung segments of one role are joined into a section up to this length. */
  private static final int LONGEST_SUNG_BARS = 16;

  private static final double LONGEST_SUNG_SECONDS = 36;

  /** An intro, a break or an outro is one section, whatever changes in it, up to this length. */
  private static final int LONGEST_LINK_BARS = 32;

  private static final Set<SectionRole> LINKS =
      Set.of(SectionRole.INTRO, SectionRole.BREAK, SectionRole.OUTRO);

  private SectionFinder() {}

  /** The sections in order, each starting on a bar line. */
  public static List<Section> find(
      MelSpectrogram mel,
      PitchSpectrogram pitches,
      SingingActivations activations,
      Singing singing,
      List<BarHarmony> bars) {
    var sound = BarFeatures.of(mel, pitches, bars);
    var similarity = new SelfSimilarity(sound.notes());
    boolean isSung =
        singing.shareOf(new Span(0, bars.get(bars.size() - 1).end())) >= LEAST_SUNG_SHARE;
    var voice =
        new VoiceFeatures(
            activations, isSung ? singing : new Singing(List.of(), singing.origin()), bars);
    List<BarSpan> spans = Segmenter.of(bars, sound, similarity, voice);
    int[] groups = SegmentClustering.of(spans, sound, similarity, voice);
    var segments = new ArrayList<Segment>();
    for (BarSpan span : spans) {
      segments.add(
          new Segment(
              span,
              groups[segments.size()],
              sound.timbre().level(span),
              voice.isSung(span),
              voice.repetition(span)));
    }
    return named(segments, SectionLabeler.rolesOf(segments), bars);
  }

  /** Joins the segments that a listener would call one section, and names each by its first. */
  static List<Section> named(
      List<Segment> segments, List<SectionRole> roles, List<BarHarmony> bars) {
    var sections = new ArrayList<Section>();
    var groupsByRole = new EnumMap<SectionRole, List<Integer>>(SectionRole.class);
    int first = 0;
    for (int i = 0; i < segments.size(); i++) {
      SectionRole role = roles.get(i);
      Segment segment = segments.get(i);
      if (i == 0 || role != roles.get(first) || !joins(segments.get(first), segment, role, bars)) {
        first = i;
        List<Integer> groups = groupsByRole.computeIfAbsent(role, key -> new ArrayList<>());
        if (!groups.contains(segment.group())) {
          groups.add(segment.group());
        }
        String label = label(role, groups.indexOf(segment.group()) + 1);
        sections.add(Section.guess(bars.get(segment.span().start()).start(), label, role));
      }
    }
    return sections;
  }

  private static boolean joins(
      Segment first, Segment next, SectionRole role, List<BarHarmony> bars) {
    var both = new BarSpan(first.span().start(), next.span().end());
    if (LINKS.contains(role)) {
      return both.bars() <= LONGEST_LINK_BARS;
    }
    return next.sung()
        && both.bars() <= LONGEST_SUNG_BARS
        && both.seconds(bars) <= LONGEST_SUNG_SECONDS;
  }

  private static String label(SectionRole role, int number) {
    if (number == 1) {
      return role.toString();
    }
    return role + " " + (number <= LETTERS ? Character.toString('A' + number - 1) : number);
  }
}
