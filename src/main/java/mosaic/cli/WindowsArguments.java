package mosaic.cli;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Recovers arguments on Windows. There java.exe reads them in the system's code page, so that on an
 * English system a Japanese name arrives as question marks. {@code mosaic.cmd} therefore also puts
 * the command line in a variable, which Java reads as Unicode.
 */
final class WindowsArguments {
  private WindowsArguments() {}

  static String[] recover(String[] given) {
    Charset codePage = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
    return recover(List.of(given), System.getenv("MOSAIC_COMMAND_LINE"), codePage)
        .toArray(String[]::new);
  }

  /** Keeps the given arguments if nothing was lost, since java.exe has expanded their wildcards. */
  static List<String> recover(List<String> given, @Nullable String line, Charset codePage) {
    return line == null || codePage.newEncoder().canEncode(line) ? given : split(line);
  }

  /** Follows the rules of Microsoft's C runtime, where a backslash escapes only before a quote. */
  static List<String> split(String line) {
    var arguments = new ArrayList<String>();
    var argument = new StringBuilder();
    boolean begun = false;
    boolean quoted = false;
    int backslashes = 0;
    for (int i = 0; i < line.length(); i++) {
      char letter = line.charAt(i);
      if (letter == '"') {
        argument.setLength(argument.length() - (backslashes + 1) / 2);
        if (backslashes % 2 == 1) {
          argument.append(letter);
        } else if (quoted && line.startsWith("\"\"", i)) {
          argument.append(line.charAt(++i));
        } else {
          quoted = !quoted;
        }
        begun = true;
      } else if (quoted || (letter != ' ' && letter != '\t')) {
        argument.append(letter);
        begun = true;
      } else if (begun) {
        arguments.add(argument.toString());
        argument.setLength(0);
        begun = false;
      }
      backslashes = letter == '\\' ? backslashes + 1 : 0;
    }
    if (begun) {
      arguments.add(argument.toString());
    }
    return arguments;
  }
}
