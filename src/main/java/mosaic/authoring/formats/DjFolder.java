package mosaic.authoring.formats;

import mosaic.io.BadInputException;

/**
 * A folder on the computer that runs the DJ program, which finds files only by their full paths. It
 * is text for that program, and is never opened here.
 *
 * @param path with forward slashes, and none at the end
 */
public record DjFolder(String path) {
  /** For a user who names none, and relocates the files in the DJ program. */
  public static final DjFolder UNKNOWN = new DjFolder("");

  public static final int LONGEST_PATH = 1000;

  /** Reads a path as people copy it on any system, perhaps in quotes. */
  public static DjFolder parse(String typed) {
    if (typed.length() > LONGEST_PATH) {
      throw new BadInputException("a folder's path has at most " + LONGEST_PATH + " characters");
    }
    String path = typed.strip().replaceFirst("(?s)^([\"'])(.*)\\1$", "$2");
    if (!path.startsWith("/")) {
      path = path.replace('\\', '/');
    }
    if (!path.isEmpty() && !isFullPath(path)) {
      throw new BadInputException(
          "give the folder's full path, such as C:\\Users\\Ann\\Music or /Users/ann/Music");
    }
    return new DjFolder(path.replaceFirst("/+$", ""));
  }

  /** Whether a path starts at a root, a drive or a network share, on whichever system. */
  public static boolean isFullPath(String path) {
    return path.matches("(/|\\\\|[A-Za-z]:([/\\\\]|$))\\P{Cntrl}*");
  }

  /** The full path of a file in this folder. */
  public String resolve(String name) {
    return path + "/" + name;
  }
}
