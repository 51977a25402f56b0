package mosaic.backing;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mosaic.io.BadInputException;
import mosaic.io.EnumNames;
import mosaic.music.Meter;
import mosaic.music.TempoMap;

/** Reads style files, which docs/styles.md describes. A fault names its line. */
public final class StyleParser {
  public static final int MAX_LINES = 10_000;

  private static final int LONGEST_LINE = 1000;
  private static final int LONGEST_NAME = 60;
  private static final int MOST_STEPS = 48;
  private static final Pattern TEMPO =
      Pattern.compile("(\\d{2,3})(?:\\s*(?:[-–—]|to)\\s*(\\d{2,3}))?(?:\\s*bpm)?");
  private static final Pattern SWING =
      Pattern.compile("(\\d\\d(?:[.,]\\d+)?)\\s*%?\\s*(eighths|sixteenths)?");

  private final List<String> text = new ArrayList<>();
  private final List<Style.Line> lines = new ArrayList<>();
  private final Map<Integer, Integer> stepsByLine = new TreeMap<>();
  private final Set<String> seen = new HashSet<>();
  private final int firstLine;
  private String name = "";
  private String genre = "";
  private int slowest;
  private int fastest;
  private Meter meter = Meter.FOUR_FOUR;
  private double swing = 0.5;
  private double pair = 1;
  private Instrument bass = Instrument.BASS;
  private Instrument chords = Instrument.PIANO;

  private StyleParser(int firstLine) {
    this.firstLine = firstLine;
  }

  /** All the styles of a file. Each starts at a line "style: NAME". */
  public static List<Style> read(List<String> file) {
    if (file.size() > MAX_LINES) {
      throw new BadInputException("it has more than " + MAX_LINES + " lines");
    }
    var drafts = new ArrayList<StyleParser>();
    for (int i = 0; i < file.size(); i++) {
      if (file.get(i).length() > LONGEST_LINE) {
        throw BadInputException.at(
            "line " + (i + 1), "it has over " + LONGEST_LINE + " characters");
      }
      String line =
          Normalizer.normalize(file.get(i), Normalizer.Form.NFKC)
              .replaceFirst("(^|\\s)#.*", "")
              .strip();
      String[] sides = line.split("\\s*:\\s*", 2);
      String key = sides[0].toLowerCase(Locale.ROOT).replaceAll("[\\s_-]+", " ");
      if (key.equals("style")) {
        drafts.add(new StyleParser(i + 1));
      }
      try {
        if (!line.isEmpty() && (sides.length < 2 || drafts.isEmpty())) {
          throw new IllegalArgumentException(
              drafts.isEmpty()
                  ? "a style starts with \"style: NAME\""
                  : "it needs a colon, as in \"kick: x...\"");
        } else if (!line.isEmpty()) {
          drafts.get(drafts.size() - 1).take(i + 1, line, key, sides[1]);
        }
      } catch (IllegalArgumentException e) {
        throw BadInputException.at("line " + (i + 1), String.valueOf(e.getMessage()));
      }
    }
    if (drafts.isEmpty()) {
      throw new BadInputException("it has no style in it");
    }
    return drafts.stream().map(StyleParser::finish).toList();
  }

  private void take(int number, String line, String key, String value) {
    if (!seen.add(key)) {
      throw new IllegalArgumentException("this style has \"" + key + "\" already");
    }
    text.add(line);
    String small = value.toLowerCase(Locale.ROOT);
    switch (key) {
      case "style" -> name = nameIn(value);
      case "genre" -> genre = nameIn(value);
      case "tempo" -> takeTempo(small);
      case "meter" -> meter = Meter.parse(value);
      case "swing" -> takeSwing(small);
      case "bass sound" -> bass = EnumNames.find(Instrument.values(), value);
      case "chord sound" -> chords = EnumNames.find(Instrument.values(), value);
      case "bass" -> lines.add(new Style.Line(BackingPart.BASS, null, bars(small, "12345678a")));
      case "chords" -> lines.add(new Style.Line(BackingPart.CHORDS, null, bars(small, "xop12345")));
      default ->
          lines.add(
              new Style.Line(
                  BackingPart.DRUMS, EnumNames.find(DrumKit.values(), key), bars(small, "xo")));
    }
    if (lines.size() > stepsByLine.size()) {
      stepsByLine.put(number, lines.get(lines.size() - 1).bars().get(0).length());
    }
  }

  private void takeTempo(String value) {
    Matcher range = TEMPO.matcher(value);
    if (range.matches()) {
      slowest = Integer.parseInt(range.group(1));
      fastest = range.group(2) == null ? slowest : Integer.parseInt(range.group(2));
    }
    if (slowest < TempoMap.SLOWEST || fastest < slowest || fastest > TempoMap.FASTEST) {
      throw new IllegalArgumentException(
          "the tempo is a range between 20 and 400, such as 110-128");
    }
  }

  private void takeSwing(String value) {
    Matcher amount = SWING.matcher(value);
    swing = amount.matches() ? Double.parseDouble(amount.group(1).replace(',', '.')) / 100 : 0;
    if (swing < 0.5 || swing > 0.8) {
      throw new IllegalArgumentException("the swing is from 50% to 80%, of eighths or sixteenths");
    }
    pair = "sixteenths".equals(amount.group(2)) ? 0.5 : 1;
  }

  private static String nameIn(String value) {
    if (value.isEmpty() || value.length() > LONGEST_NAME) {
      throw new IllegalArgumentException("a name has 1 to " + LONGEST_NAME + " characters");
    }
    return value;
  }

  /** A word processor's dashes are taken for hyphens; its ellipses have been made dots already. */
  private static List<String> bars(String value, String signs) {
    List<String> bars =
        List.of(
            value
                .replace('–', '-')
                .replace("—", "--")
                .replaceAll("\\s|^\\||\\|$", "")
                .split("\\|", -1));
    if (Style.BARS % bars.size() != 0) {
      throw new IllegalArgumentException("a pattern has one, two or four bars");
    }
    for (String bar : bars) {
      if (!bar.matches("[-." + signs + "]+")) {
        throw new IllegalArgumentException(
            "a bar here is made of the signs " + signs + ", with . for a rest and - to hold");
      } else if (bar.length() > MOST_STEPS || bar.length() != bars.get(0).length()) {
        throw new IllegalArgumentException(
            "its bars need the same number of steps, and at most " + MOST_STEPS);
      }
    }
    return bars;
  }

  private Style finish() {
    if (genre.isEmpty() || fastest == 0 || lines.isEmpty()) {
      throw new BadInputException(
          "line " + firstLine + ": " + name + " needs a genre, a tempo and a pattern");
    }
    for (Map.Entry<Integer, Integer> pattern : stepsByLine.entrySet()) {
      if (pattern.getValue() % meter.beatsPerBar() != 0) {
        throw new BadInputException(
            "line %s: a bar of %s steps cannot be shared among %s beats"
                .formatted(pattern.getKey(), pattern.getValue(), meter.beatsPerBar()));
      }
    }
    return new Style(
        text,
        new Style.Header(name, genre, slowest, fastest, meter, swing, pair, bass, chords),
        lines);
  }
}
