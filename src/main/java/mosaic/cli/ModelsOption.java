package mosaic.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Optional;
import mosaic.io.BadInputException;
import mosaic.separation.models.InstalledModel;
import mosaic.separation.models.ModelFolder;
import mosaic.separation.models.SeparationModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names the folder of separation models. */
final class ModelsOption {
  @Option(
      names = "--models",
      paramLabel = "DIR",
      defaultValue = "${env:MOSAIC_MODELS}",
      description =
          "Where separation models are kept. Default: MOSAIC_MODELS, or 'models' in the default"
              + " data folder.")
  @Nullable Path models;

  ModelFolder folder() {
    boolean given = models != null && !models.toString().isBlank();
    return new ModelFolder(
        given ? requireNonNull(models) : DataOption.usual().root().resolve("models"));
  }

  /** The model of that name or, given none, the best; empty if it is not installed. */
  Optional<InstalledModel> find(@Nullable String name) {
    ModelFolder folder = folder();
    return name == null ? folder.best() : folder.installed(folder.named(name));
  }

  InstalledModel require(@Nullable String name) {
    return find(name).orElseThrow(() -> new BadInputException(howToGet(name)));
  }

  String howToGet(@Nullable String name) {
    ModelFolder folder = folder();
    SeparationModel model = name == null ? folder.recommended() : folder.named(name);
    return "%s in %s; run 'mosaic models get %s' (%s, %s licence)"
        .formatted(
            name == null ? "no separation model is installed" : model.title() + " is not installed",
            folder.root(),
            model.name(),
            model.size(),
            model.licence());
  }
}
