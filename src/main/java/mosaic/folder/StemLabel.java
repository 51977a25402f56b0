package mosaic.folder;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mosaic.music.Stem;

/** What a stem file holds, by the word that other programs put in its name. */
public enum StemLabel {
  VOCALS("(?:lead[ _])?(?:vocals?|vox)"),
  /** Vocals from a shop. Unlike a separator's, they may end before the song does. */
  A_CAPPELLA("(?:studio |diy )?a[ _-]?cc?app?ell?a(?: version| mix)?"),
  BACKING_VOCALS("(?:backing|background)[ _]?(?:vocals?|vox)"),
  INSTRUMENTAL("instrumental(?: version| mix)?|instrum|inst|accompaniment|(?:no|minus)[ _]vocals?"),
  DRUMS("drums?"),
  BASS("bass"),
  OTHER("others?"),
  /** An instrument that some models take out of "other". */
  INSTRUMENT(
      "piano|keys|strings|wind|synth(?:esizer)?s?|(?:(?:electric|acoustic|lead|rhythm)["
          + " _])?guitars?"),
  /** The song without one instrument. It is a stem, but none that a block can play. */
  REMAINDER("(?:no|minus)[ _](?:drums?|bass|other|piano|guitar)");

  private static final Pattern VOICE_WORDS =
      Pattern.compile("\\b(?:vo[cxk]|voice|a ?cc?app?ell?a|choir|rap\\b|bvs?\\b)");
  private static final Pattern DRUM_WORDS =
      Pattern.compile("\\b(?:drum|kick|snare|perc|beat|(?:hi.?)?hats?\\b)");
  private static final Pattern BASS_WORDS = Pattern.compile("\\b(?:(?:sub)?bass|sub\\b|808\\b)");

  private final Pattern words;

  StemLabel(String words) {
    this.words = Pattern.compile(words);
  }

  static StemLabel of(Stem stem) {
    return valueOf(stem.name());
  }

  /** Reads the free text with which a stem MP4 names a stream, such as "Vox" or "Kick 2". */
  static StemLabel ofStream(String name) {
    String text = name.toLowerCase(Locale.ROOT).replace('_', ' ');
    if (VOICE_WORDS.matcher(text).find()) {
      return VOCALS;
    } else if (BASS_WORDS.matcher(text).find() && !text.contains("bass drum")) {
      return BASS;
    }
    return DRUM_WORDS.matcher(text).find() ? DRUMS : OTHER;
  }

  /** The label of a text that matches {@link #anyWord}. */
  static StemLabel ofWord(String word) {
    return Stream.of(values())
        .filter(it -> it.words.matcher(word).matches())
        .findAny()
        .orElseThrow();
  }

  /** A regular expression for the words of all labels, in lower case. */
  static String anyWord() {
    return String.join("|", Stream.of(values()).map(it -> it.words.pattern()).toList());
  }

  /** Whether a file with this label is that stem, or is added to it. */
  public boolean belongsTo(Stem stem) {
    return this == of(stem)
        || (stem == Stem.VOCALS && isVoice())
        || (stem == Stem.OTHER && this == INSTRUMENT);
  }

  boolean isLeadVoice() {
    return this == VOCALS || this == A_CAPPELLA;
  }

  boolean isVoice() {
    return isLeadVoice() || this == BACKING_VOCALS;
  }

  /** Whether it is one of the pieces that add up to the instrumental. */
  boolean isInstrument() {
    return this == DRUMS || this == BASS || this == OTHER || this == INSTRUMENT;
  }
}
