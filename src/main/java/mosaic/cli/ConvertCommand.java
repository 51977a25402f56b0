package mosaic.cli;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mosaic.analysis.rhythm.AttackAligner;
import mosaic.audio.Codecs;
import mosaic.authoring.formats.Annotation;
import mosaic.authoring.formats.AnnotationFormat;
import mosaic.authoring.formats.AnnotationReader;
import mosaic.authoring.formats.DjFolder;
import mosaic.authoring.formats.ImportHints;
import mosaic.authoring.formats.RekordboxWriter;
import mosaic.authoring.formats.SeratoFormat;
import mosaic.folder.SongFolder;
import mosaic.io.AtomicFile;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
import mosaic.music.MetadataJson;
import mosaic.music.MetadataLayer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mosaic convert}. */
@Command(
    name = "convert",
    description = "Convert beats, chords, sections and keys between annotation formats.")
final class ConvertCommand implements Runnable {
  @Mixin Console console;

  @Parameters(
      index = "0",
      paramLabel = "IN",
      description =
          "Mosaic JSON, JAMS, a .lab file, a beat list, Audacity labels, subtitles, CSV, a Sonic"
              + " Visualiser layer, rekordbox XML, Traktor's NML, Mixxx's mixxxdb.sqlite, or a song"
              + " with Serato's tags. It is recognised by its content.")
  Path in;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description =
          "The file to write: .json, .jams, .csv, .mid, .lab, .beats, .txt, .svl or rekordbox"
              + " .xml.")
  Path out;

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description =
          "beats, chords, sections, keys or singing: what IN's labels are, and all that OUT gets.")
  @Nullable MetadataLayer kind;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "In place of OUT's extension: mosaic, jams, csv, midi, lab, audacity, svl or rekordbox.")
  @Nullable AnnotationFormat format;

  @Option(
      names = "--track",
      paramLabel = "NAME",
      description =
          "Which track of a collection, by its title or its file's name. Default: the first.")
  @Nullable String track;

  @Option(
      names = "--song",
      paramLabel = "PATH",
      description =
          "For rekordbox XML, the song's file as the DJ program sees it. Default: the song beside"
              + " IN.")
  @Nullable String song;

  @Option(
      names = "--audio",
      paramLabel = "FILE",
      description = "The song's audio. It chooses the track, and its attacks give the offset.")
  @Nullable Path audioFile;

  @Option(
      names = "--offset",
      paramLabel = "SECONDS",
      description = "Added to every time. Default: found from the song if there is one, else 0.")
  @Nullable Double offset;

  @Option(
      names = "--unit",
      paramLabel = "UNIT",
      description =
          "Of a list's times: seconds, milliseconds or samples. Default: judged from the file.")
  ImportHints.@Nullable Unit unit;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description =
          "The song's sample rate, for times in samples and for .svl. Default for .svl: that of the"
              + " song beside IN, or the one that IN gives.")
  @Nullable Integer rate;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "IN's code page, such as Shift_JIS. Default: judged from its bytes.")
  @Nullable Charset encoding;

  @Override
  public void run() {
    String name = String.valueOf(out.getFileName());
    if (kind != null && !ImportHints.KINDS.contains(kind)) {
      throw console.wrongUsage("--kind must be beats, chords, sections, keys or singing");
    } else if (offset != null && !(Math.abs(offset) <= -MetadataJson.EARLIEST_SECONDS)) {
      throw console.wrongUsage("--offset must be from -60 to 60 seconds");
    } else if (rate != null && rate < 1) {
      throw console.wrongUsage("--rate must be a sample rate, such as 48000");
    }
    AnnotationFormat usual = formatFor(name, false);
    boolean isSong = Files.isRegularFile(in) && SeratoFormat.isIn(in);
    Optional<ConvertedSong> audio =
        Optional.ofNullable(audioFile == null && isSong ? in : audioFile).map(ConvertedSong::open);
    List<Annotation> found =
        isSong
            ? List.of(
                (audioFile == null ? audio.orElseThrow() : ConvertedSong.open(in)).seratoTrack())
            : AnnotationReader.read(in, new ImportHints(kind, unit, rate, encoding));
    byte[] converted;
    try {
      Annotation chosen =
          audio
              .filter(it -> track == null && found.size() > 1)
              .map(it -> it.trackIn(found))
              .orElseGet(() -> chosen(found));
      chosen.notes().forEach(this::tell);
      Annotation kept = kept(chosen, usual, name).shifted(offsetOf(chosen, audio));
      converted =
          switch (usual) {
            case SVL -> usual.write(kept, rateOf(chosen));
            case REKORDBOX -> forRekordbox(kept, chosen.audioFile());
            default -> formatFor(name, kept.layers().contains(MetadataLayer.BEATS)).write(kept);
          };
    } catch (BadInputException e) {
      throw e.in(in);
    }
    AtomicFile.write(out, converted);
    console.wrote(out);
  }

  private AnnotationFormat formatFor(String name, boolean beats) {
    return Optional.ofNullable(format)
        .or(() -> AnnotationFormat.of(name, beats))
        .orElseThrow(
            () ->
                console.wrongUsage(
                    "OUT must end in .json, .jams, .csv, .mid, .lab, .beats, .txt, .svl or .xml: "
                        + out));
  }

  private Annotation chosen(List<Annotation> found) {
    String titles =
        found.stream()
                .limit(10)
                .map(each -> '"' + each.song().title() + '"')
                .collect(Collectors.joining(", "))
            + (found.size() > 10 ? "…" : "");
    String wanted = track;
    if (wanted == null) {
      if (found.size() > 1) {
        tell(
            "of its %s tracks, the first was taken; choose with --track from %s"
                .formatted(found.size(), titles));
      }
      return found.get(0);
    }
    return found.stream()
        .filter(each -> each.likenessTo(wanted, each.song().named(wanted, "")) > 0)
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "it has no track \"" + wanted + "\" with a grid or a key, only " + titles));
  }

  private double offsetOf(Annotation chosen, Optional<ConvertedSong> audio) {
    if (offset != null) {
      return offset;
    } else if (audio.isEmpty() || !chosen.layers().contains(MetadataLayer.BEATS)) {
      return 0;
    }
    OptionalDouble found = AttackAligner.offsetOf(chosen.content().grid(), audio.get().mono());
    tell(
        found.isPresent()
            ? "its times were moved by "
                + Math.round(1000 * found.getAsDouble())
                + " ms, onto the song's attacks"
            : "the song has no sharp attacks near these beats, so the times were not moved");
    return found.orElse(0);
  }

  private Annotation kept(Annotation all, AnnotationFormat target, String name) {
    boolean isBeatList = format == null && FileNames.extension(name).equals("beats");
    if (isBeatList && kind != null && kind != MetadataLayer.BEATS) {
      throw new BadInputException("a .beats file holds beats; write its " + kind + " as .lab");
    } else if (kind != null || !target.holdsOneLayer()) {
      return kind == null ? all : all.only(kind);
    }
    MetadataLayer layer =
        AnnotationFormat.promisedBy(name).orElseGet(() -> AnnotationFormat.layerFor(name, all));
    Annotation one = all.only(layer);
    if (ImportHints.KINDS.stream().filter(all.layers()::contains).count() > 1) {
      tell(name + " holds one kind, and gets the " + layer + "; choose another with --kind");
    }
    return one;
  }

  private byte[] forRekordbox(Annotation annotation, String knownName) {
    if (Collections.disjoint(annotation.layers(), RekordboxWriter.LAYERS)) {
      throw new BadInputException(
          "rekordbox XML holds beats, keys and sections, and it has only " + annotation.summary());
    }
    return RekordboxWriter.write(pathOfSong(knownName), annotation.content());
  }

  private String pathOfSong(String knownName) {
    if (song != null && DjFolder.isFullPath(song)) {
      return song;
    }
    Optional<Path> file =
        Optional.ofNullable(song).map(Path::of).or(() -> songsBeside().findFirst());
    if (file.isPresent()) {
      return file.get().toAbsolutePath().normalize().toString();
    }
    tell(
        "the song's file is not beside it; give its path with --song, or relocate it in the DJ"
            + " program");
    return knownName.isEmpty() ? FileNames.stem(FileNames.nameOf(in)) : knownName;
  }

  private int rateOf(Annotation annotation) {
    if (rate != null) {
      return rate;
    }
    OptionalInt known = rateOfSongBeside();
    known = known.isPresent() ? known : annotation.song().sampleRate();
    if (known.isEmpty()) {
      tell("the layer fits a song at 44100 Hz; for any other, give its sample rate with --rate");
    }
    return known.orElse(AnnotationFormat.USUAL_RATE);
  }

  private OptionalInt rateOfSongBeside() {
    try (var codecs = new Codecs()) {
      return songsBeside().mapToInt(file -> codecs.examine(file, "").sampleRate()).findFirst();
    } catch (BadInputException e) {
      return OptionalInt.empty();
    }
  }

  /** NAME.ext, if IN is NAME.lab, NAME.chords.lab or the like; the likeliest first. */
  private Stream<Path> songsBeside() {
    String name = FileNames.nameOf(in);
    return SongFolder.around(in).audioFiles().stream()
        .filter(file -> name.startsWith(FileNames.stem(FileNames.nameOf(file)) + "."))
        .sorted(Comparator.comparing(file -> !name.startsWith(FileNames.nameOf(file))));
  }

  private void tell(String note) {
    console.warn(in + ": " + note);
  }
}
