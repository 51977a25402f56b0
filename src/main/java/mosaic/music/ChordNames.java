package mosaic.music;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads chords as people write them: "Bbm7", "F♯m", "C/E", "vi", or a Harte label. */
public final class ChordNames {
  private static final int LONGEST = 64;
  private static final Pattern NO_CHORD = Pattern.compile("(?i)n\\.?c\\.?|none|no chord|silence");
  private static final Pattern NAME = Pattern.compile("([A-Ga-g][#b]?)(.*?)(?:/([A-Ga-g][#b]?))?");
  private static final Pattern NUMERAL =
      Pattern.compile("([#b]?)(VII|VI|V|IV|III|II|I|vii|vi|v|iv|iii|ii|i)(.*)");
  private static final Pattern ADDITION =
      Pattern.compile("(add|no|omit|sus)?([#b+-]?)(1[13]|[2-79])|sus");
  private static final List<String> NUMERALS = List.of("I II III IV V VI VII".split(" "));
  private static final List<String> MINOR_STEPS = List.of("1 2 b3 4 5 b6 b7".split(" "));

  /** What a lead sheet has after the root, in one spelling, for each quality. */
  private static final Map<String, Quality> SYMBOLS = symbols();

  private ChordNames() {}

  /** Reads a chord by its name; one by its degree needs a key. */
  public static Chord parse(String written) {
    return parse(written, null);
  }

  public static Chord parse(String written, @Nullable Key key) {
    String text =
        written.replaceAll("\\s", "").replace('♯', '#').replace('＃', '#').replace('♭', 'b');
    if (NO_CHORD.matcher(written.strip()).matches()) {
      return Chord.NONE;
    } else if (text.length() > LONGEST) {
      throw notAChord(written.substring(0, LONGEST) + "…");
    } else if (text.contains(":") || text.matches("[NnXx]|[A-G][#b]{0,2}(/[#b]?\\d+)?")) {
      return Chord.parse(text);
    }
    Matcher numeral = NUMERAL.matcher(text);
    if (numeral.matches() && key == null) {
      throw new IllegalArgumentException(
          '"' + written + "\" is a degree, but there is no key here");
    }
    Matcher name = NAME.matcher(key != null && numeral.matches() ? named(numeral, key) : text);
    if (!name.matches()) {
      throw notAChord(written);
    }
    PitchClass root = PitchClass.parse(name.group(1));
    String kind = kind(name.group(2)).orElseThrow(() -> notAChord(written));
    int bass = name.group(3) == null ? 0 : PitchClass.parse(name.group(3)).above(root);
    return Chord.parse(root + ":" + kind + (bass == 0 ? "" : "/" + Interval.name(bass)));
  }

  /** A degree as a name: "vi7" in C major is "Am7". */
  private static String named(Matcher numeral, Key key) {
    String upper = numeral.group(2).toUpperCase(Locale.ROOT);
    int step = NUMERALS.indexOf(upper);
    String rest = numeral.group(3);
    boolean minorKey = key.scale().isMinor();
    String interval = minorKey ? MINOR_STEPS.get(step) : Integer.toString(step + 1);
    // In a minor key, VII and ♭VII are two habits of writing one chord.
    boolean redundant = interval.startsWith("b") && numeral.group(1).equals("b");
    int semitones = Interval.semitones((redundant ? "" : numeral.group(1)) + interval);
    boolean minor = !upper.equals(numeral.group(2)) && !rest.matches("(m(?!aj)|[°ºoø]|dim|sus).*");
    return key.tonic().plus(semitones) + (minor ? "m" : "") + rest;
  }

  /** Harte's shorthand and list of notes for what follows a root. */
  private static Optional<String> kind(String written) {
    String text = inOneSpelling(written);
    String symbol =
        SYMBOLS.keySet().stream()
            .filter(text::startsWith)
            .max(Comparator.comparingInt(String::length))
            .orElse("");
    Quality quality = SYMBOLS.getOrDefault(symbol, Quality.MAJOR);
    var notes = new ArrayList<String>();
    Matcher addition = ADDITION.matcher(text.substring(symbol.length()).replaceAll("[(),/]", ""));
    while (addition.regionStart() < addition.regionEnd()) {
      if (!addition.lookingAt()) {
        return Optional.empty();
      }
      quality = add(addition, quality, notes);
      addition.region(addition.end(), addition.regionEnd());
    }
    return Optional.of(
        quality.shorthand() + (notes.isEmpty() ? "" : "(" + String.join(",", notes) + ")"));
  }

  /** Adds to the listed notes, and returns the quality, which a suspension changes. */
  private static Quality add(Matcher addition, Quality quality, List<String> notes) {
    if (addition.group().startsWith("sus")) {
      for (int semitones : quality.intervals()) {
        if (semitones > 7) {
          notes.add(semitones == 14 ? "9" : Interval.name(semitones % 12));
        }
      }
      return addition.group().equals("sus2") ? Quality.SUSPENDED_2 : Quality.SUSPENDED_4;
    }
    String note = addition.group(2).replace('+', '#').replace('-', 'b') + addition.group(3);
    if (note.matches("[#b]5")) {
      notes.add("*5");
    }
    notes.add(addition.group().matches("(no|omit).*") ? "*" + note : note);
    return quality;
  }

  private static String inOneSpelling(String text) {
    return text.replaceFirst("^(?i:minor|min|mi)|^-", "m")
        .replaceFirst("[Δ△^](?!\\d)", "M7")
        .replaceFirst("(?i:major|maj)|ma(?=\\d)|[Δ△^]", "M")
        .replaceFirst("^m\\(M7\\)", "mM7")
        .replaceFirst("^(dim|º|o(?!mit))", "°")
        .replaceFirst("^aug", "+")
        .replaceFirst("^(m7\\(?[b-]5\\)?|ø7?)", "ø7");
  }

  private static Map<String, Quality> symbols() {
    var symbols = new HashMap<String, Quality>();
    for (Quality quality : Quality.values()) {
      symbols.putIfAbsent(quality.symbol().replace("maj", "M"), quality);
    }
    symbols.put("M", Quality.MAJOR);
    symbols.put("M6", Quality.MAJOR_6);
    return Map.copyOf(symbols);
  }

  private static IllegalArgumentException notAChord(String text) {
    return new IllegalArgumentException(
        '"' + text + "\" is not a chord such as Bbm7, C/E, E:min7 or N");
  }
}
