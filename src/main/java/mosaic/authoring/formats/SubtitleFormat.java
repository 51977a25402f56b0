package mosaic.authoring.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mosaic.io.BadInputException;

/** SubRip and WebVTT subtitles, in which Audacity can export its labels. */
final class SubtitleFormat {
  private static final Pattern TIMING = Pattern.compile("(\\S+?) ?--> ?(\\S+).*");
  private static final Pattern ANY_TIMING =
      Pattern.compile("(?m)^\\h*\\d[\\d:.,]{3,20}\\h*-->\\h*\\d");
  private static final Pattern STYLE = Pattern.compile("</?(?:[biuc]|font|v)(?:[ .][^<>]*)?>");

  private SubtitleFormat() {}

  static boolean recognises(String text) {
    return ANY_TIMING.matcher(text).find();
  }

  static Annotation read(String text, AnnotationBuilder found) {
    List<String> lines =
        TextTable.linesOf(text).stream().map(it -> it.replaceAll("\\h+", " ").strip()).toList();
    boolean escapes = text.stripLeading().startsWith("WEBVTT");
    var labels = new ArrayList<Label>();
    for (int i = 0; i < lines.size(); i++) {
      Matcher timing = TIMING.matcher(lines.get(i));
      if (timing.matches()) {
        var row = new TextRow(i + 1, List.of(timing.group(1), timing.group(2)));
        String words = STYLE.matcher(wordsFrom(lines, i + 1)).replaceAll("");
        labels.add(
            new Label(row.time(0), row.time(1), escapes ? unescaped(words) : words, row.place()));
      } else if (lines.get(i).matches(".*-->.*|\\d+:\\d\\d\\S* \\S* ?\\d+:\\d\\d\\S*")) {
        throw BadInputException.at(
            "line " + (i + 1), "a subtitle's times are written as 00:01:01,500 --> 00:01:04,000");
      }
    }
    found.add(found.kindOf(labels, true), labels);
    return found.as("subtitles");
  }

  /** Up to an empty line or, where that is missing, the next subtitle's number or times. */
  private static String wordsFrom(List<String> lines, int from) {
    int to = from;
    while (to < lines.size() && !lines.get(to).isEmpty() && !lines.get(to).contains("-->")) {
      to++;
    }
    boolean numbered =
        to > from
            && to < lines.size()
            && !lines.get(to).isEmpty()
            && lines.get(to - 1).matches("\\d+");
    return String.join(" ", lines.subList(from, numbered ? to - 1 : to));
  }

  private static String unescaped(String text) {
    return text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
  }
}
