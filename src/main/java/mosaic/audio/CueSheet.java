package mosaic.audio;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mosaic.audio.tags.RawTag;
import mosaic.io.BadInputException;
import mosaic.io.TextDecoder;
import org.jspecify.annotations.Nullable;

/** Parses a cue sheet, which lists the tracks of an album that was saved as one file. */
public final class CueSheet {
  public static final int MAX_BYTES = 1 << 20;
  static final int FRAMES_PER_SECOND = 75;

  static final int MAX_TRACKS = 999;
  private static final int LONGEST_LINE = 4000;
  private static final Pattern COMMAND = Pattern.compile("(?s)(\\p{Alpha}+)[\\s\\h]+(.*)");
  private static final Pattern QUOTED = Pattern.compile("(?s)[\"“„](.*)[\"”“][^\"”“]*|'(.*)'");
  private static final Pattern FILE_TYPE =
      Pattern.compile("(?i)\\s(WAVE?|MP3|AIFF|FLAC|APE|BINARY|MOTOROLA)$");
  private static final Pattern TRACK = Pattern.compile("(\\d{1,3})(?:\\h+(\\S+))?");
  private static final Pattern INDEX =
      Pattern.compile("(\\d{1,2})\\h+(\\d{1,4}):([0-5]?\\d)(?::([0-6]?\\d|7[0-4]))?");

  private final List<Entry> entries = new ArrayList<>();
  private String file = "";
  private String albumArtist = "";
  private @Nullable Draft track;
  private int lastNumber = -1;

  /**
   * An audio track.
   *
   * @param file as the sheet names it
   * @param start in the CD's frames, 75 to a second
   */
  public record Entry(String file, int number, String title, String artist, int start) {}

  private static final class Draft {
    int number;
    boolean isAudio;
    String title = "";
    String artist = "";
    String file = "";
    int start = -1;
  }

  private CueSheet() {}

  /** Reads a sheet in any encoding. {@code neighbours} are the names of the files beside it. */
  public static List<Entry> read(byte[] bytes, String neighbours) {
    TextDecoder.limited(bytes, MAX_BYTES);
    TextDecoder text =
        TextDecoder.codePageOf(bytes, neighbours)
            .map(page -> TextDecoder.of(bytes, page))
            .orElseGet(() -> TextDecoder.of(bytes));
    var sheet = new CueSheet();
    List<String> lines = text.whole().lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      try {
        sheet.take(lines.get(i));
      } catch (BadInputException e) {
        throw BadInputException.at("line " + (i + 1), e.reason());
      }
    }
    sheet.finishTrack();
    if (sheet.lastNumber < 0) {
      throw new BadInputException("it has no TRACK");
    }
    return List.copyOf(sheet.entries);
  }

  private void take(String line) {
    if (line.length() > LONGEST_LINE) {
      throw new BadInputException("it has over " + LONGEST_LINE + " characters");
    }
    Matcher command = COMMAND.matcher(line.replaceAll("[\\h\\u001A\\uFEFF]", " ").strip());
    if (!command.matches()) {
      return;
    }
    String value = command.group(2);
    Draft current = track;
    switch (command.group(1).toUpperCase(Locale.ROOT)) {
      case "FILE" -> file = unquoted(FILE_TYPE.matcher(value).replaceFirst("").strip());
      case "TRACK" -> startTrack(value);
      case "INDEX" -> index(value);
      case "TITLE" -> {
        if (current != null) {
          current.title = RawTag.tidy(unquoted(value));
        }
      }
      case "PERFORMER" -> {
        if (current == null) {
          albumArtist = RawTag.tidy(unquoted(value));
        } else {
          current.artist = RawTag.tidy(unquoted(value));
        }
      }
      default -> {} // Remarks, catalogue numbers and flags say nothing of the sound.
    }
  }

  private void startTrack(String value) {
    finishTrack();
    Matcher parts = TRACK.matcher(value);
    if (!parts.matches()) {
      throw new BadInputException('"' + value + "\" is not a track such as 01 AUDIO");
    } else if (entries.size() == MAX_TRACKS) {
      throw new BadInputException("it has over " + MAX_TRACKS + " tracks");
    }
    var next = new Draft();
    // The numbers of a second disc start again.
    next.number = Math.max(lastNumber + 1, Integer.parseInt(parts.group(1)));
    next.isAudio = parts.group(2) == null || !parts.group(2).matches("(?i)(MODE|CD).*");
    lastNumber = next.number;
    track = next;
  }

  private void index(String value) {
    Matcher parts = INDEX.matcher(value);
    Draft current = track;
    if (!parts.matches()) {
      throw new BadInputException(
          '"' + value + "\" is not an index such as 01 03:25:74 (minutes, seconds and 75ths)");
    } else if (current == null || file.isEmpty()) {
      throw new BadInputException("an INDEX needs a FILE and a TRACK above it");
    } else if (Integer.parseInt(parts.group(1)) != 1) {
      return;
    } else if (current.start >= 0) {
      throw new BadInputException("track " + current.number + " has a second INDEX 01");
    }
    int seconds = 60 * Integer.parseInt(parts.group(2)) + Integer.parseInt(parts.group(3));
    int frames = parts.group(4) == null ? 0 : Integer.parseInt(parts.group(4));
    current.start = seconds * FRAMES_PER_SECOND + frames;
    current.file = file; // A track's pause may be in the file before.
  }

  private void finishTrack() {
    Draft done = track;
    if (done == null || !done.isAudio) {
      return;
    } else if (done.start < 0) {
      throw new BadInputException("track " + done.number + " has no INDEX 01");
    }
    Entry before = entries.isEmpty() ? null : entries.get(entries.size() - 1);
    if (before != null && before.file.equals(done.file) && before.start >= done.start) {
      throw new BadInputException(
          "track " + done.number + " does not start after track " + before.number);
    }
    String artist = done.artist.isEmpty() ? albumArtist : done.artist;
    entries.add(new Entry(done.file, done.number, done.title, artist, done.start));
  }

  private static String unquoted(String value) {
    Matcher quoted = QUOTED.matcher(value);
    return !quoted.matches() ? value : quoted.group(quoted.group(1) == null ? 2 : 1);
  }
}
