package mosaic.web.ui;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Keeps each {@code protocol.d.ts} in {@code frontend} equal to the records that it describes. */
class ProtocolTypesTest {
  private static final String UPDATE = "UPDATE_PROTOCOL=1 mvn test -Dtest=ProtocolTypesTest";

  record Range(double from, double to) {}

  @SuppressWarnings("ArrayRecordComponent") // Arrays are among the types to translate.
  record Page<T>(
      @JsonUnwrapped Range range,
      Map<String, @Nullable T> changes,
      @Nullable String title,
      @JsonInclude(JsonInclude.Include.NON_NULL) int @Nullable [] bars) {}

  @Test
  void authoring() throws IOException, ClassNotFoundException {
    check(
        "authoring",
        List.of(
            "AuthoringElement$DraftModel",
            "AuthoringElement$ComparisonModel",
            "AuthoringElement$DifferencePlayback",
            "AuthoringElement$DraftAnswer",
            "AuthoringController$EvidenceModel",
            "AuthoringController$LabelChoice"),
        List.of("DraftCommand$DraftRequest"));
  }

  @Test
  void editor() throws IOException, ClassNotFoundException {
    check(
        "editor",
        List.of(
            "RemixModel$Update",
            "RemixPlayer$PlayerModel",
            "ShelfPage",
            "EditorPresence$PresenceModel",
            "EditorStems$StemNotes",
            "GestureHandler$Answer"),
        List.of(
            "GestureRequest",
            "ShelfQuery",
            "EditorPresence$Selection",
            "EditorStems$StemPreview",
            "EditorStems$SeparationChoice",
            "EditorElement$SongOfBlock",
            "EditorDialogs$Replacement"));
  }

  @Test
  void recordsBecomeTypeScript() {
    assertThat(
            TypeScriptGenerator.declare(
                List.of(Page.class), List.of(BrowserJsonTest.Command.class)))
        .isEqualToIgnoringWhitespace(
            """
            export type Command =
              | { type: "moveTo"; at: number; ids: string[]; layer?: MetadataLayer | null; }
              | { type: "double"; times: number; }
              | History;
            export type History = | { type: "undo"; };
            export type MetadataLayer =
              | "beats" | "chords" | "sections" | "keys" | "meters" | "singing" | "tuning" | "range" | "fades";
            export type Page<T> = Range & {
              changes: Record<string, T | null>; title: string | null; bars?: number[];
            };
            export type Range = { from: number; to: number; };
            """);
  }

  /**
   * Compares {@code frontend/PAGE/protocol.d.ts} with the given roots. They are names in the page's
   * Java package, so that the records can stay package-private; a nested one is {@code A$B}.
   */
  static void check(String page, List<String> toBrowser, List<String> fromBrowser)
      throws IOException, ClassNotFoundException {
    Path file = Path.of("frontend", page, "protocol.d.ts");
    String types =
        "// Generated from the records in mosaic.web.ui.%s. To update it:\n// %s\n\n%s"
            .formatted(
                page,
                UPDATE,
                TypeScriptGenerator.declare(load(page, toBrowser), load(page, fromBrowser)));
    if (System.getenv("UPDATE_PROTOCOL") != null) {
      Files.writeString(file, types);
    }
    assertThat(file).as("out of date; run %s", UPDATE).hasContent(types);
  }

  private static List<Class<?>> load(String page, List<String> names)
      throws ClassNotFoundException {
    var classes = new ArrayList<Class<?>>();
    for (String name : names) {
      classes.add(Class.forName("mosaic.web.ui." + page + "." + name));
    }
    return classes;
  }
}
