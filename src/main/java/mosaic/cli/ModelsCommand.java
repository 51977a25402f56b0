package mosaic.cli;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import mosaic.io.Progress;
import mosaic.music.Stem;
import mosaic.separation.Separator;
import mosaic.separation.models.InstalledModel;
import mosaic.separation.models.ModelFolder;
import mosaic.separation.models.ModelHub;
import mosaic.separation.models.SeparationModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mosaic models}. */
@Command(
    name = "models",
    customSynopsis = "mosaic models [get [NAME] [--from DIR]] [--models DIR]",
    description = "List the separation models, or get one.")
final class ModelsCommand implements Runnable {
  @Mixin Console console;
  @Mixin ModelsOption models;

  @Parameters(index = "0", arity = "0..1", paramLabel = "get", description = "Install a model.")
  @Nullable String action;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "NAME",
      description = "The model. Default: the recommended one.")
  @Nullable String name;

  @Option(
      names = "--from",
      paramLabel = "DIR",
      description = "Copy the model's files from this folder, rather than download them.")
  @Nullable Path from;

  @Override
  public void run() {
    ModelFolder folder = models.folder();
    if ("get".equals(action)) {
      get(name == null ? folder.recommended() : folder.named(name), folder);
    } else if (action == null && from == null) {
      folder.known().forEach(model -> console.print(describe(model, folder)));
      console.announce("Models are kept in " + folder.root());
    } else {
      throw console.wrongUsage("To install a model, run: mosaic models get NAME");
    }
  }

  private void get(SeparationModel model, ModelFolder folder) {
    InstalledModel installed;
    try (var progress = console.progress()) {
      if (from == null) {
        console.announce(
            "%s: %s, %s licence".formatted(model.title(), model.size(), model.licence()));
        installed = folder.download(model, new ModelHub(System.getenv()), progress);
        check(installed);
      } else {
        InstalledModel found = ModelFolder.foundIn(from, model);
        check(found);
        installed = folder.copy(found, progress);
      }
    }
    installed.files().forEach(console::wrote);
    if (!model.tried()) {
      console.warn(model.title() + " is untried: Mosaic has never been run with its real weights");
    }
  }

  private static void check(InstalledModel model) {
    try (var separator = new Separator(model, Separator.Priority.FOREGROUND)) {
      separator.load(Progress.NONE);
    }
  }

  private static String describe(SeparationModel model, ModelFolder folder) {
    String stems = model.architecture().stems().stream().map(Stem::toString).collect(joining(", "));
    String advice = model.equals(folder.recommended()) ? " (recommended)" : "";
    return "%-9s %-13s %5s  %s  %s%s"
        .formatted(
            model.name(),
            folder.installed(model).isPresent() ? "installed" : "not installed",
            model.size(),
            model.licence(),
            stems,
            model.tried() ? advice : " (untried)");
  }
}
