package mosaic.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import mosaic.authoring.formats.Annotation;
import mosaic.authoring.formats.AnnotationFormat;
import mosaic.authoring.formats.AnnotationReader;
import mosaic.authoring.formats.ImportHints;
import mosaic.io.AtomicFile;
import mosaic.io.BadInputException;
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
          "Mosaic JSON, JAMS, a .lab file, a beat list, Audacity labels, CSV, a Sonic Visualiser"
              + " layer or rekordbox XML. It is recognised by its content.")
  Path in;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "The file to write: .json, .jams, .csv, .mid, .lab, .beats, .txt or .svl.")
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
      description = "In place of OUT's extension: mosaic, jams, csv, midi, lab, audacity or svl.")
  @Nullable AnnotationFormat format;

  @Option(
      names = "--track",
      paramLabel = "NAME",
      description =
          "Which track of a collection, by its title or its file's name. Default: the first.")
  @Nullable String track;

  @Option(names = "--offset", paramLabel = "SECONDS", description = "Added to every time.")
  double offset;

  @Option(
      names = "--unit",
      paramLabel = "UNIT",
      description = "Of a list's times: seconds or milliseconds. Default: judged from them.")
  ImportHints.@Nullable Unit unit;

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
    } else if (!(Math.abs(offset) <= -MetadataJson.EARLIEST_SECONDS)) {
      throw console.wrongUsage("--offset must be from -60 to 60 seconds");
    }
    AnnotationFormat usual = formatFor(name, false);
    List<Annotation> found = AnnotationReader.read(in, new ImportHints(kind, unit, encoding));
    byte[] converted;
    try {
      Annotation chosen = chosen(found);
      chosen.notes().forEach(this::tell);
      Annotation kept = kept(chosen, usual, name).shifted(offset);
      converted = formatFor(name, kept.layers().contains(MetadataLayer.BEATS)).write(kept);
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
                    "OUT must end in .json, .jams, .csv, .mid, .lab, .beats, .txt or .svl: "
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

  private Annotation kept(Annotation all, AnnotationFormat target, String name) {
    if (kind != null || !target.holdsOneLayer()) {
      return kind == null ? all : all.only(kind);
    }
    MetadataLayer layer = AnnotationFormat.layerFor(name, all);
    if (ImportHints.KINDS.stream().filter(all.layers()::contains).count() > 1) {
      tell(name + " holds one kind, and gets the " + layer + "; choose another with --kind");
    }
    return all.only(layer);
  }

  private void tell(String note) {
    console.warn(in + ": " + note);
  }
}
