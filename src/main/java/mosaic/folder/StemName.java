package mosaic.folder;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mosaic.io.FileNames;

/**
 * What a file's name claims: that it is a stem of some song. Only its sound can confirm that.
 *
 * @param song the song's name without an extension, as {@link FileNames#comparable} gives it
 * @param set the path without the label, which the files of one separation share
 */
public record StemName(String song, StemLabel label, Layout layout, String set) {
  /** The kinds of name. */
  public enum Layout {
    /** Mosaic's own {@code SONG.vocals.flac}. */
    MOSAIC,
    /** {@code SONG/vocals.wav}, as Demucs and Spleeter write. */
    FOLDER,
    /** The names that UVR, LALAL.AI and Moises give. */
    SEPARATOR,
    /** Any other, such as a shop's {@code SONG (Acapella).mp3}. */
    OTHER
  }

  private record Form(Layout layout, Pattern pattern) {}

  private static final Pattern LABEL_ALONE = pattern("(?:\\d{1,2}[ ._-]+)?LABEL");

  /** The programs' forms come first, because a model's name may itself end in a label. */
  private static final List<Form> FORMS =
      List.of(
          new Form(Layout.MOSAIC, pattern("(?<song>.+)\\.LABEL")),
          new Form(Layout.SEPARATOR, pattern("(?<song>.+)_\\(LABEL\\)(?:_.*)?")),
          new Form(Layout.SEPARATOR, pattern("(?<song>.+?)_LABEL_split_by_lalalai.*")),
          new Form(Layout.SEPARATOR, pattern("(?<song>.+?)-LABEL-[^-]*-[\\d.]+bpm-\\d+hz.*")),
          new Form(Layout.OTHER, pattern("(?<song>.+?)[_–—-] ?LABEL(?: \\(\\d+\\))?")),
          new Form(Layout.OTHER, pattern("(?<song>.+)[(\\[]LABEL[)\\]].*")),
          new Form(Layout.OTHER, pattern("(?<song>.+) LABEL")));

  /** Most names have no label at all, and one search tells. */
  private static final Pattern ANY_LABEL = pattern("(?<![a-z])LABEL(?![a-z])");

  /** Parses a path with forward slashes. */
  public static Optional<StemName> of(String path) {
    String whole = FileNames.comparable(path);
    String folder = whole.substring(0, whole.lastIndexOf('/') + 1);
    String name = FileNames.stem(FileNames.lastPart(whole));
    if (!ANY_LABEL.matcher(name).find()) {
      return Optional.empty();
    }
    Matcher alone = LABEL_ALONE.matcher(name);
    if (alone.matches()) {
      String song = FileNames.lastPart(folder.replaceFirst("(?:[ /_-]+stems)?/$", ""));
      return Optional.of(
          new StemName(song, StemLabel.ofWord(alone.group("label")), Layout.FOLDER, folder));
    }
    for (Form form : FORMS) {
      Matcher found = form.pattern.matcher(name);
      if (found.matches()) {
        return Optional.of(
            new StemName(
                found.group("song").replaceFirst("(?<=.)[ _–—-]{1,3}$", ""),
                StemLabel.ofWord(found.group("label")),
                form.layout,
                folder
                    + name.substring(0, found.start("label"))
                    + name.substring(found.end("label"))));
      }
    }
    return Optional.empty();
  }

  private static Pattern pattern(String form) {
    return Pattern.compile(
        form.replace("LABEL", "(?<label>" + StemLabel.anyWord() + ")"), Pattern.DOTALL);
  }
}
