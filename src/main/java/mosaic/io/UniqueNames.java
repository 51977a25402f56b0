package mosaic.io;

import java.util.HashSet;
import java.util.Set;

/** File names for one folder, which differ even where letter case does not count. */
public final class UniqueNames {
  private final Set<String> taken = new HashSet<>();

  public String of(String title, String suffix) {
    String name = FileNames.safe(title) + suffix;
    for (int number = 2; !taken.add(FileNames.comparable(name)); number++) {
      name = FileNames.safe(title) + " " + number + suffix;
    }
    return name;
  }
}
