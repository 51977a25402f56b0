package mosaic.folder;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import mosaic.audio.AudioFile;
import mosaic.audio.CueTrack;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;

/** The files of a music folder by their kinds, each in order, and what could not be read. */
record FolderListing(
    List<Path> audio, List<Path> metadata, List<Path> cueSheets, List<BadInputException> faults) {
  /**
   * The folders of systems and programs, which hold deleted files, old versions or no music. Any
   * other may be an album, such as ".5 Live". The browser's {@code files.js} has the same list.
   */
  private static final Pattern NOT_MUSIC =
      Pattern.compile(
          "(?is)__MACOSX|@eaDir|[#$]recycle(\\.bin)?|\\.(git|svn|hg|cache|config|local|thumbnails"
              + "|trash(es|-\\d+)?|recycle|snapshots?|zfs|sync|st(versions|folder)|dropbox\\.cache"
              + "|apple(double|db|desktop)|spotlight-v100|fseventsd|temporaryitems|mosaic-staging-.*)");

  static FolderListing of(Path root, int depth) {
    if (!Files.isDirectory(root)) {
      throw new BadInputException("there is no such folder").in(root);
    }
    var found =
        new FolderListing(
            new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    try {
      Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), depth, found.visitor(root));
    } catch (IOException e) {
      throw BadInputException.of(root, e);
    }
    List.of(found.audio, found.metadata, found.cueSheets).forEach(files -> files.sort(null));
    return found;
  }

  private void add(Path file) {
    String name = String.valueOf(file.getFileName());
    if (AudioFile.isNamedLikeOne(name)) {
      audio.add(file);
    } else if (name.startsWith("._")) {
      return;
    } else if (FileNames.comparable(name).endsWith(SongFolder.METADATA_SUFFIX)) {
      metadata.add(file);
    } else if (CueTrack.isSheet(name)) {
      cueSheets.add(file);
    }
  }

  private SimpleFileVisitor<Path> visitor(Path root) {
    return new SimpleFileVisitor<>() {
      @Override
      public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
        return isPassedOver(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
      }

      @Override
      public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
        if (attributes.isRegularFile()) {
          add(file);
        }
        return FileVisitResult.CONTINUE;
      }

      @Override
      public FileVisitResult visitFileFailed(Path file, IOException cause) {
        if (!(cause instanceof FileSystemLoopException) && !isPassedOver(file)) {
          faults.add(BadInputException.of(file, cause));
        }
        return FileVisitResult.CONTINUE;
      }

      private boolean isPassedOver(Path folder) {
        return !folder.equals(root)
            && NOT_MUSIC.matcher(String.valueOf(folder.getFileName())).matches();
      }
    };
  }
}
