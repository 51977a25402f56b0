package mosaic;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("mosaic");

  private static final String[] EDGES = packages("api cli server ui upkeep");
  private static final String[] SERVICES =
      packages("account catalog curation database hosting library remix");
  private static final String[] SONGS = packages("songs");
  private static final String[] WORK =
      packages("analysis annotation arrange correction dj engine groove suggest");
  private static final String[] GROUND =
      packages("audio files fingerprint json music recipe style synth");

  @Test
  void importsPointDownTheLayers() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("Edges")
        .definedBy(EDGES)
        .layer("Services")
        .definedBy(SERVICES)
        .layer("Songs")
        .definedBy(SONGS)
        .layer("Work")
        .definedBy(WORK)
        .layer("Ground")
        .definedBy(GROUND)
        .whereLayer("Edges")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("Services")
        .mayOnlyBeAccessedByLayers("Edges")
        .whereLayer("Songs")
        .mayOnlyBeAccessedByLayers("Edges", "Services")
        .whereLayer("Work")
        .mayOnlyBeAccessedByLayers("Edges", "Services", "Songs")
        .check(CODE);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("mosaic.(*)..").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void lowerLayersKnowNothingOfSpringOrTheDatabase() {
    for (String[] layer : List.of(SONGS, WORK, GROUND)) {
      noClasses()
          .that()
          .resideInAnyPackage(layer)
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage("org.springframework..", "java.sql..", "com.github.kagkarlsson..")
          .check(CODE);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "com.vaadin.., ui server",
    "picocli.., cli",
    "org.bytedeco.., audio.ffmpeg",
    "mosaic.audio.ffmpeg.., audio.ffmpeg",
    "org.springframework.jdbc.., account catalog curation database library remix server upkeep",
    "org.postgresql.., database"
  })
  void aLibraryStaysWhereItBelongs(String library, String homes) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(homes))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CODE);
  }

  @Test
  void tarsosNeverRunsAShell() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("be\\.tarsos\\..*(Pipe.*|AudioDispatcherFactory)")
        .check(CODE);
  }

  private static String[] packages(String names) {
    return Stream.of(names.split(" ")).map(name -> "mosaic." + name + "..").toArray(String[]::new);
  }
}
