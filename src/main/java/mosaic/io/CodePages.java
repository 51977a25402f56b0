package mosaic.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Tells the code page of short texts, such as tags and labels. A reading counts only if it is spelt
 * as its script is. Mozilla's statistics then decide between the readings that are left.
 */
public final class CodePages {
  public static final Charset WESTERN = Charset.forName("windows-1252");

  /** Marks that any script may have beside its letters. */
  private static final String MARKS = "\\p{ASCII}\\u00A0«»‘’‚“”„–—…•·№™©®°´";

  private static final String WIDE_MARKS = MARKS + "\\u3000-\\u303F\\uFF01-\\uFF5E・☆★♪♯♭×→";
  private static final String CHINESE = WIDE_MARKS + "\\p{IsHan}";
  private static final String JAPANESE = CHINESE + "\\u3041-\\u30FF";

  /** In the rules of misspelling, "@" is a letter outside ASCII. */
  private static final String WRONG_LATIN =
      String.join(
          "|",
          "@{4}|(?<!\\p{L})@{3}(?!\\p{L})|\\P{ASCII}{5}",
          "\\p{Ll}(?=@)\\p{Lu}|(?:(?=@)\\p{Lu}){2}\\p{Ll}",
          "\\p{L}[£¥¢§±¹³¼½¾]\\p{L}|\\p{L}[¡¿]|\\p{Ll}{2}[¹³]",
          "@[£¥¢§±¹²³¼½¾×÷]|[£¥¢§±¹²³¼½¾×÷©®°]@|@[‘‚“„•]\\p{L}");

  private static final String WRONG_WORD =
      "[A-Za-z](?:@|№)|@[‘‚“„•]?[A-Za-z]|\\p{Ll}\\p{Lu}|\\p{Lu}{2}\\p{Ll}";
  private static final String WRONG_CYRILLIC =
      WRONG_WORD
          + "|(?iu)(?<!\\p{L})[ъыь]|[аеиоуыэюя][ъыь]|[бвгджзклмнпрстфхцчшщ]{6}"
          + "|[бвгджзклмнпрстфхцчшщ]й";

  /** Sigma has a final form, and a word of two syllables or more has exactly one accent. */
  private static final String WRONG_GREEK =
      WRONG_WORD
          + "|(?<!\\p{L})(?iu:[βγδζθκλμνξπρστφχψ]{3,})(?!\\p{L})"
          + "|(?<![αεουάέόύ])[ΐΰϊϋ]|ς\\p{L}|σ(?![\\p{L}.'’])|[άέήίόύώ]\\p{L}{0,30}[άέήίόύώ]|(?<!\\p{L})"
          + "(?=(?iu:[α-ω]{0,30}[αεηιουω][α-ω&&[^αεηιουω]]{1,4}[αεηιουω]))[Α-Ω]?[α-ω]++(?!\\p{L})";

  /** An accented letter and the one after it make one such character. */
  private static final String LONE_IN_A_WORD = "[A-Za-z]@(?!\\P{ASCII})|(?<!\\P{ASCII})@[a-z]";

  private static final Pattern KANA = Pattern.compile("[\\u3041-\\u30FF].*[\\u3041-\\u30FF]");

  /** The detector wants more text than a title has, and repeating it keeps its statistics. */
  private static final int DETECTOR_BYTES = 1024;

  private static final Page LATIN =
      page("windows-1252", "", MARKS + "\\p{IsLatin}¡¿£¥¢€§±¹²³¼½¾×÷µ&&[^ƒ]", WRONG_LATIN);
  private static final Page SHIFT_JIS = page("windows-31j", "SHIFT_JIS", JAPANESE, LONE_IN_A_WORD);

  /** The rules of these are strict enough to go by where the statistics say nothing. */
  private static final List<Page> ALPHABETS =
      List.of(
          page("windows-1251", "WINDOWS-1251", MARKS + "\\p{IsCyrillic}", WRONG_CYRILLIC),
          page("windows-1253", "WINDOWS-1253|ISO-8859-7", MARKS + "\\p{IsGreek}", WRONG_GREEK),
          page("windows-1250", "", MARKS + "\\p{IsLatin}", WRONG_LATIN + "|^[^A-Za-z]*$"));

  private static final List<Page> PAGES =
      Stream.of(
              List.of(LATIN, SHIFT_JIS),
              ALPHABETS,
              List.of(
                  page("GBK", "GB18030", CHINESE, "[a-z]@[a-z]"),
                  page("x-windows-949", "EUC-KR", WIDE_MARKS + "\\p{IsHangul}", "[a-z]@[a-z]"),
                  page("x-windows-950", "BIG5", CHINESE, LONE_IN_A_WORD),
                  page("EUC-JP", "EUC-JP", JAPANESE, "[a-z]@[a-z]"),
                  page("windows-1255", "WINDOWS-1255", MARKS + "א-ת", WRONG_WORD + "|[ךםןףץ]@"),
                  page("KOI8-R", "KOI8-R", MARKS + "\\p{IsCyrillic}", WRONG_CYRILLIC)))
          .flatMap(List::stream)
          .toList();

  /** Pages that are taken only on the evidence of a known text. */
  private static final List<Charset> OTHERS =
      Stream.of("windows-1254", "windows-1256", "windows-1257", "x-windows-874", "IBM866")
          .map(Charset::forName)
          .toList();

  /**
   * A code page.
   *
   * @param detected the detector's names for it, as a pattern
   * @param misspelt finds a character that its languages lack, or an order that they never have
   */
  private record Page(Charset charset, String detected, Pattern misspelt) {
    boolean spells(byte[] text) {
      return strictly(text, charset).filter(it -> !misspelt.matcher(it).find()).isPresent();
    }
  }

  private CodePages() {}

  /**
   * The code page that some texts share; nothing if it cannot be told.
   *
   * @param known text in which one of them may occur, such as a file's name
   */
  public static Optional<Charset> guess(List<byte[]> texts, String known) {
    List<byte[]> telling = texts.stream().filter(text -> text.length > 0).toList();
    if (telling.isEmpty()) {
      return Optional.empty();
    }
    return Stream.concat(PAGES.stream().map(Page::charset), OTHERS.stream())
        .filter(page -> telling.stream().anyMatch(text -> occurs(text, page, known)))
        .findFirst()
        .or(() -> bySpelling(telling));
  }

  /** Leaves out a last character that a field of fixed length has cut in two. */
  public static String decode(byte[] text, Charset charset) {
    return strictly(text, charset).orElseGet(() -> new String(text, charset));
  }

  public static boolean isUtf8(byte[] text) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(text)) != null;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** The original bytes of a text that was read as Western and then saved as UTF-8. */
  public static byte[] unwrapped(byte[] text) {
    String read = new String(text, UTF_8);
    return Stream.of(ISO_8859_1, WESTERN)
        .filter(wrong -> wrong.newEncoder().canEncode(read))
        .map(read::getBytes)
        .findFirst()
        .orElse(text);
  }

  private static boolean occurs(byte[] text, Charset charset, String known) {
    return strictly(text, charset)
        .map(it -> FileNames.comparable(it).replaceAll("[^\\p{L}\\p{N}]", ""))
        .filter(letters -> letters.length() > 1 && letters.chars().anyMatch(it -> it > 0x7F))
        .filter(FileNames.comparable(known).replaceAll("[^\\p{L}\\p{N}\\n]", "")::contains)
        .isPresent();
  }

  private static Optional<Charset> bySpelling(List<byte[]> texts) {
    List<Page> possible = PAGES.stream().filter(it -> texts.stream().allMatch(it::spells)).toList();
    if (possible.contains(SHIFT_JIS)
        && texts.stream().anyMatch(it -> KANA.matcher(decode(it, SHIFT_JIS.charset)).find())) {
      return Optional.of(SHIFT_JIS.charset);
    } else if (possible.size() == 1 || possible.contains(LATIN)) {
      return Optional.of(possible.get(0).charset);
    }
    String detected = detect(texts);
    return Stream.concat(
            possible.stream().filter(it -> !detected.isEmpty() && detected.matches(it.detected)),
            possible.stream().filter(ALPHABETS::contains))
        .map(Page::charset)
        .findFirst();
  }

  private static String detect(List<byte[]> texts) {
    var sample = new ByteArrayOutputStream();
    while (sample.size() < DETECTOR_BYTES) {
      for (byte[] text : texts) {
        sample.writeBytes(text);
        sample.write(' ');
      }
    }
    var detector = new UniversalDetector();
    detector.handleData(sample.toByteArray());
    detector.dataEnd();
    return Optional.ofNullable(detector.getDetectedCharset()).orElse("");
  }

  private static Optional<String> strictly(byte[] text, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    CharBuffer read = CharBuffer.allocate(text.length);
    boolean failed = decoder.decode(ByteBuffer.wrap(text), read, false).isError();
    return failed ? Optional.empty() : Optional.of(read.flip().toString());
  }

  private static Page page(String name, String detected, String characters, String misspelling) {
    String rules = misspelling.replace("@", "[\\p{L}&&\\P{ASCII}]");
    return new Page(
        Charset.forName(name), detected, Pattern.compile("[^[" + characters + "]]|" + rules));
  }
}
