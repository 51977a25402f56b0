package mosaic.authoring.formats;

import java.util.ArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mosaic.io.FileNames;

/** M3U and M3U8: a path or a URL on each line, perhaps after "#EXTINF:seconds,Artist - Title". */
final class M3uFormat {
  private static final Pattern INFO =
      Pattern.compile("(?i)#EXTINF:\\s*+(-?[\\d.]*+)(?:[^,\"]|\"[^\"]*+\")*+,?(.*)");

  private static final Pattern URL = Pattern.compile("(?i)(?:file:|https?://).*");
  private static final String NAME = "#PLAYLIST:";

  private M3uFormat() {}

  static boolean recognises(String fileName, String head) {
    return head.startsWith("#EXTM3U")
        || head.startsWith("#EXTINF")
        || FileNames.extension(fileName).matches("m3u8?");
  }

  static DjCollection read(String fileName, String text) {
    String name = FileNames.stem(fileName);
    var entries = new ArrayList<ListedTrack>();
    String shown = "";
    double seconds = 0;
    for (String line : text.lines().map(String::strip).filter(it -> !it.isEmpty()).toList()) {
      Matcher info = INFO.matcher(line);
      if (info.matches()) {
        seconds = TimeParser.parse(info.group(1));
        shown = info.group(2).strip();
      } else if (line.startsWith(NAME)) {
        name = line.substring(NAME.length());
      } else if (!line.startsWith("#")) {
        entries.add(entry(line, shown, seconds));
        shown = "";
        seconds = 0;
      }
    }
    return DjCollection.ofPlaylist(name, entries);
  }

  private static ListedTrack entry(String line, String shown, double seconds) {
    // Windows puts quotes around a path that is copied.
    String location = line.replaceAll("^\"|\"$", "");
    String path = URL.matcher(location).matches() ? ListedTrack.pathOf(location) : location;
    String[] names = shown.split("\\h[-–]\\h", 2);
    return names.length == 2
        ? new ListedTrack(path, names[1], names[0], seconds)
        : new ListedTrack(path, shown, "", seconds);
  }
}
