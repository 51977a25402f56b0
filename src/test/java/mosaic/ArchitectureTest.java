package mosaic;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.constructors;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import mosaic.service.account.Account;
import mosaic.service.library.AllSongs;
import mosaic.service.library.OwnSongs;
import mosaic.service.library.Song;
import mosaic.service.library.SongMetadataStore;
import mosaic.service.library.SongQuery;
import mosaic.service.library.SongTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("mosaic");

  private static final String LIBRARY = "mosaic.service.library..";
  private static final DescribedPredicate<JavaClass> SONG_STORAGE =
      belongToAnyOf(SongTable.class, AllSongs.class, OwnSongs.class, SongMetadataStore.class);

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
    slices().matching("mosaic.service.(**)").should().beFreeOfCycles().check(CODE);
  }

  @ParameterizedTest
  @CsvSource({
    "com.vaadin.., web",
    "org.springframework.., cli web service",
    "java.sql.., web service",
    "com.github.kagkarlsson.., web service",
    "picocli.., cli",
    "ai.onnxruntime.., separation.onnx",
    "mosaic.separation.onnx.., separation.onnx",
    "org.bytedeco.., audio.ffmpeg",
    "mosaic.audio.ffmpeg.., audio.ffmpeg",
    "org.h2.., service.platform.database",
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
  void onlyTheLibraryReadsTheSongTable() {
    noClasses()
        .that()
        .resideOutsideOfPackage(LIBRARY)
        .should()
        .dependOnClassesThat(SONG_STORAGE)
        .check(CODE);
  }

  /** So a method that is given a song can trust that it was looked up for its owner. */
  @Test
  void onlyTheSongTableCreatesSongs() {
    constructors()
        .that()
        .areDeclaredIn(Song.class)
        .should()
        .onlyBeCalled()
        .byClassesThat()
        .belongToAnyOf(SongTable.class)
        .check(CODE);
  }

  @Test
  void theLibraryTakesASongsIdOnlyTogetherWithAUser() {
    assertThat(
            CODE.that(resideInAPackage(LIBRARY).and(not(SONG_STORAGE))).stream()
                .filter(type -> type.getModifiers().contains(PUBLIC))
                // A query is only a value. It holds a playlist's id, and is run for a user.
                .filter(type -> !type.isEquivalentTo(SongQuery.class))
                .flatMap(type -> type.getMethods().stream())
                .filter(method -> method.getModifiers().contains(PUBLIC))
                .map(JavaMethod::reflect)
                .filter(method -> List.of(method.getParameterTypes()).contains(UUID.class)))
        .isNotEmpty()
        .allSatisfy(
            method ->
                assertThat(method.getParameterTypes()).as("%s", method).contains(Account.class));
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
