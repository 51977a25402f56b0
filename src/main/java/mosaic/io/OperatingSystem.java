package mosaic.io;

/** The kinds of system whose conventions differ. */
public enum OperatingSystem {
  WINDOWS,
  MACOS,
  /** Also any other Unix. */
  LINUX;

  public static OperatingSystem current() {
    String name = System.getProperty("os.name");
    if (name.startsWith("Windows")) {
      return WINDOWS;
    }
    return name.startsWith("Mac") ? MACOS : LINUX;
  }
}
