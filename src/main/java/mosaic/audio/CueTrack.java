package mosaic.audio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mosaic.io.BadInputException;
import mosaic.io.Digests;
import mosaic.io.FileNames;

/**
 * A track of an album that is one file with a cue sheet beside it. Its {@link #path} treats the
 * sheet as a folder, as in {@code album.cue/3}, so that it can stand wherever a song's file does.
 *
 * @param title empty if the sheet gives none; likewise {@code artist}
 * @param start in the CD's frames
 * @param end likewise; {@link #TO_THE_END} for the last track
 */
public record CueTrack(
    Path sheet, Path album, int number, String title, String artist, int start, int end) {
  static final int TO_THE_END = -1;

  /** Longer than any pause before the first track: a hidden track, which becomes track 0. */
  private static final int HIDDEN_TRACK_FRAMES = 10 * CueSheet.FRAMES_PER_SECOND;

  private static final int LONGEST_NAME_PART = 32;

  public static boolean isSheet(String name) {
    return FileNames.extension(name).equals("cue");
  }

  /**
   * The tracks of the albums that a sheet divides. A file that is one track is left as it is.
   *
   * @param beside the audio files in the sheet's folder, which are the only ones that it can name
   */
  public static List<CueTrack> allIn(Path sheet, List<Path> beside) {
    List<CueSheet.Entry> entries;
    try (InputStream in = Files.newInputStream(sheet)) {
      String names = beside.stream().map(FileNames::nameOf).collect(joining("\n"));
      entries = CueSheet.read(in.readNBytes(CueSheet.MAX_BYTES + 1), names);
    } catch (IOException e) {
      throw new BadInputException(BadInputException.describe(e), e);
    }
    Map<String, List<CueSheet.Entry>> byFile =
        entries.stream().collect(groupingBy(CueSheet.Entry::file, LinkedHashMap::new, toList()));
    var tracks = new ArrayList<CueTrack>();
    byFile.forEach(
        (name, inFile) -> {
          if (inFile.size() > 1) {
            Path album =
                albumNamed(name, byFile.size() == 1 ? FileNames.nameOf(sheet) : "", beside);
            tracks.addAll(divide(sheet, album, inFile));
          }
        });
    return tracks;
  }

  /** The track that a path stands for; nothing for the path of an ordinary file. */
  public static Optional<CueTrack> at(Path path) {
    Path sheet = fileOf(path);
    if (sheet.equals(path)) {
      return Optional.empty();
    }
    try (Stream<Path> all = Files.list(requireNonNull(sheet.toAbsolutePath().getParent()))) {
      List<Path> beside =
          all.filter(file -> AudioFile.isNamedLikeOne(FileNames.nameOf(file)))
              .filter(Files::isRegularFile)
              .sorted()
              .toList();
      return Optional.of(
          allIn(sheet, beside).stream()
              .filter(track -> track.path().equals(path))
              .findFirst()
              .orElseThrow(() -> new BadInputException("its cue sheet has no such track")));
    } catch (IOException e) {
      throw new BadInputException(BadInputException.describe(e), e);
    }
  }

  /** The file that exists on disk for a song's path: a track's sheet, or else the file itself. */
  public static Path fileOf(Path song) {
    Path above = song.getParent();
    boolean isTrack = above != null && isSheet(above.toString()) && Files.isRegularFile(above);
    return isTrack ? requireNonNull(above) : song;
  }

  public Path path() {
    return sheet.resolve(Integer.toString(number));
  }

  /** The name that it would have as a file beside its album, short enough to be one. */
  public String fileName() {
    String name = FileNames.nameOf(album);
    String named = title.isEmpty() ? "" : " " + shortened(FileNames.safe(title));
    return String.format(
        Locale.ROOT,
        "%s - %02d%s.%s",
        shortened(FileNames.stem(name)),
        number,
        named,
        FileNames.extension(name));
  }

  /** Changes with either file. */
  public String stamp() {
    return FileNames.stamp(sheet) + FileNames.stamp(album);
  }

  String hashIn(String albumHash) {
    return Digests.of(albumHash + " " + start + " " + end);
  }

  double startSeconds() {
    return (double) start / CueSheet.FRAMES_PER_SECOND;
  }

  double endSeconds() {
    return end == TO_THE_END ? Double.POSITIVE_INFINITY : (double) end / CueSheet.FRAMES_PER_SECOND;
  }

  /** A pause between two tracks goes with the first, as when a CD is ripped to several files. */
  private static List<CueTrack> divide(Path sheet, Path album, List<CueSheet.Entry> entries) {
    var tracks = new ArrayList<CueTrack>();
    CueSheet.Entry first = entries.get(0);
    if (first.number() == 1 && first.start() >= HIDDEN_TRACK_FRAMES) {
      tracks.add(new CueTrack(sheet, album, 0, "", first.artist(), 0, first.start()));
    }
    for (int i = 0; i < entries.size(); i++) {
      CueSheet.Entry it = entries.get(i);
      int end = i + 1 < entries.size() ? entries.get(i + 1).start() : TO_THE_END;
      tracks.add(new CueTrack(sheet, album, it.number(), it.title(), it.artist(), it.start(), end));
    }
    return tracks;
  }

  /** An album is often compressed or renamed after its sheet was written. */
  private static Path albumNamed(String given, String sheetName, List<Path> beside) {
    String name = FileNames.lastPart(given.replace('\\', '/'));
    String likeSheet = FileNames.comparable(FileNames.stem(sheetName));
    Function<String, String> bare = it -> FileNames.stem(FileNames.comparable(it));
    Stream<Predicate<String>> tests =
        Stream.of(
            name::equals,
            it -> FileNames.comparable(it).equals(FileNames.comparable(name)),
            it -> FileNames.comparable(it).equals(likeSheet) || bare.apply(it).equals(likeSheet),
            it -> bare.apply(it).equals(bare.apply(name)));
    return tests
        .flatMap(test -> beside.stream().filter(file -> test.test(FileNames.nameOf(file))))
        .findFirst()
        .orElseThrow(() -> BadInputException.at("", "its file, " + name + ", is not beside it"));
  }

  private static String shortened(String text) {
    int length = Math.min(LONGEST_NAME_PART, text.codePointCount(0, text.length()));
    boolean fits = text.getBytes(UTF_8).length <= 3 * LONGEST_NAME_PART;
    return fits ? text : text.substring(0, text.offsetByCodePoints(0, length)).strip();
  }
}
