package mosaic;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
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

  /** From the top down, as in docs/architecture.md. */
  private static final List<String> LAYERS =
      List.of(
          "cli",
          "web",
          "service",
          "folder",
          "engine",
          "assist",
          "demo",
          "recipe",
          "authoring",
          "analysis separation fingerprint",
          "backing",
          "music audio",
          "io");

  @Test
  void everyPackageIsInALayer() {
    assertThat(CODE.stream().map(type -> type.getPackageName().split("\\.", -1)[1]).distinct())
        .containsExactlyInAnyOrder(String.join(" ", LAYERS).split(" "));
  }

  @Test
  void importsPointDownTheLayers() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.get(layer)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(String.join(" ", LAYERS.subList(0, layer))))
          .check(CODE);
    }
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("mosaic.(*)..").should().beFreeOfCycles().check(CODE);
    slices().matching("mosaic.(*).(*)..").should().beFreeOfCycles().check(CODE);
  }

  @ParameterizedTest
  @CsvSource({
    "com.vaadin.., web",
    "org.springframework.., cli web service",
    "java.sql.., web service",
    "com.github.kagkarlsson.., web service",
    "picocli.., cli",
    "org.bytedeco.., audio.ffmpeg",
    "mosaic.audio.ffmpeg.., audio.ffmpeg",
    "org.postgresql.., service.platform.database"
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
  void pagesAndTheApiRunNoSql() {
    noClasses()
        .that()
        .resideInAnyPackage(packages("cli web.api web.ui"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.springframework.jdbc..")
        .check(CODE);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            new ClassFileImporter()
                .importPackages("mosaic").stream()
                    .filter(JavaClass::isTopLevelClass)
                    .map(JavaClass::getSimpleName)
                    .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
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
