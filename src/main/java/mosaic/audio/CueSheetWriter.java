package mosaic.audio;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import mosaic.io.FileNames;
import mosaic.io.Product;

/** Writes a cue sheet for one audio file. */
public final class CueSheetWriter {
  private static final int LONGEST_TEXT = 400;

  private final StringBuilder sheet = new StringBuilder();
  private int tracks;

  /** The artist may be empty. */
  public CueSheetWriter(String title, String artist, String audioName) {
    // A reader that does not know the byte-order mark then loses only this line.
    line("REM COMMENT " + quoted(Product.NAME));
    names("", title, artist);
    line(
        "FILE "
            + quoted(audioName)
            + (FileNames.extension(audioName).equals("mp3") ? " MP3" : " WAVE"));
  }

  /** Adds the next track, unless the sheet is full. The first starts with the file, as it must. */
  public void addTrack(String title, String artist, double seconds) {
    if (tracks == CueSheet.MAX_TRACKS) {
      return;
    }
    int rate = CueSheet.FRAMES_PER_SECOND;
    long frames = tracks == 0 ? 0 : Math.round(seconds * rate);
    line(String.format(Locale.ROOT, "  TRACK %02d AUDIO", ++tracks));
    names("    ", title, artist);
    line(
        String.format(
            Locale.ROOT,
            "    INDEX 01 %02d:%02d:%02d",
            frames / rate / 60,
            frames / rate % 60,
            frames % rate));
  }

  /** In UTF-8, which players assume only after a byte-order mark. Plain ASCII gets none. */
  public byte[] bytes() {
    return ((US_ASCII.newEncoder().canEncode(sheet) ? "" : "\uFEFF") + sheet).getBytes(UTF_8);
  }

  private void names(String indent, String title, String artist) {
    line(indent + "TITLE " + quoted(title));
    if (!artist.isEmpty()) {
      line(indent + "PERFORMER " + quoted(artist));
    }
  }

  private void line(String text) {
    sheet.append(text).append("\r\n");
  }

  /** The format has no escapes, so a quote or a line break would end the text. */
  private static String quoted(String text) {
    int[] kept =
        text.replace('"', '\'')
            .replaceAll("[\\p{Cc}\\v]+", " ")
            .codePoints()
            .limit(LONGEST_TEXT)
            .toArray();
    return '"' + new String(kept, 0, kept.length) + '"';
  }
}
