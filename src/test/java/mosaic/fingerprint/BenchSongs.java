package mosaic.fingerprint;

import java.nio.file.Path;
import java.util.List;
import mosaic.demo.DemoSongs;
import mosaic.folder.SongFolder;

/** The songs that a benchmark is given: those of a folder, or else the demo songs. */
final class BenchSongs {
  private BenchSongs() {}

  static List<Path> of(String[] args, Path scratch) {
    return args.length > 0
        ? SongFolder.scan(Path.of(args[0])).audioFiles()
        : DemoSongs.writeTo(scratch.resolve("demo"));
  }
}
