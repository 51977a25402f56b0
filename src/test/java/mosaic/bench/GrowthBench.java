package mosaic.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import mosaic.audio.Pcm;
import mosaic.audio.StereoSource;
import mosaic.authoring.formats.Annotation;
import mosaic.authoring.formats.AnnotationFormat;
import mosaic.authoring.formats.AnnotationReader;
import mosaic.authoring.formats.ImportHints;
import mosaic.backing.Backing;
import mosaic.backing.StyleLibrary;
import mosaic.backing.StyleParser;
import mosaic.engine.mix.Mix;
import mosaic.engine.mix.SongAudio;
import mosaic.fingerprint.FingerprintedMetadata;
import mosaic.io.TextDecoder;
import mosaic.io.json.Json;
import mosaic.music.MasterBeat;
import mosaic.music.MetadataJson;
import mosaic.music.SongMetadata;
import mosaic.recipe.Block;
import mosaic.recipe.Edit;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.recipe.arrange.BackingGestures;
import mosaic.recipe.arrange.BlockGestures;
import mosaic.recipe.arrange.Gesture;
import mosaic.recipe.arrange.PlacementGestures;
import mosaic.testing.LargeFiles;
import mosaic.testing.Renders;
import mosaic.testing.Signals;

/**
 * {@code bin/bench growth}: compares each job's CPU time near its size limit with its time at a
 * tenth of that size.
 */
public final class GrowthBench {
  private static final int RUNS = 5;
  private static final int BLOCKS = Recipe.MAX_BLOCKS;
  private static final int EVENTS = 96_000;
  private static final float[] TONE = Signals.tone(220, 4, 0.1);
  private static final SongAudio SOUND = SongAudio.of(Pcm.of(Pcm.MIX_RATE, TONE, TONE));
  private static final String FILE = "{\"file\": \"a.wav\"}";

  /** Receives results, so that the JIT compiler cannot remove the work as dead code. */
  private static int sink;

  private GrowthBench() {}

  public static void main(String[] args) {
    System.out.println("| Job | Size | A tenth | All | Ratio |");
    files();
    annotations();
    edits();
    compare("Render blocks", BLOCKS, size -> render(arrangement(size, 4)));
    compare(
        "Render a backing under blocks", BLOCKS / 4, size -> render(backed(arrangement(size, 4))));
    System.exit(sink == 0 ? 1 : 0);
  }

  private static void files() {
    compare(
        "Read and write blocks",
        BLOCKS,
        size -> {
          byte[] file = LargeFiles.recipe(size, 4, FILE).getBytes(UTF_8);
          return () ->
              Json.readable(RecipeJson.write(RecipeJson.read(Json.parse(TextDecoder.of(file)))));
        });
    compare(
        "Read and write beats",
        EVENTS,
        size -> {
          byte[] file = LargeFiles.metadata(size).getBytes(UTF_8);
          return () -> FingerprintedMetadata.read(Json.parse(TextDecoder.of(file))).bytes();
        });
    compare(
        "Read styles",
        1000,
        size -> {
          List<String> file =
              LargeFiles.repeated(
                      size, "\n", i -> "style: S" + i + "\ngenre: Pop\ntempo: 90\nkick: x...")
                  .lines()
                  .toList();
          return () -> StyleParser.read(file);
        });
  }

  private static void annotations() {
    compare(
        "Read a list of chords",
        EVENTS,
        size -> reading(LargeFiles.chordList(size).getBytes(UTF_8)));
    compare(
        "Read a collection's tracks",
        20_000,
        size -> reading(LargeFiles.collection(size, 10).getBytes(UTF_8)));
    for (AnnotationFormat format :
        List.of(AnnotationFormat.JAMS, AnnotationFormat.CSV, AnnotationFormat.SVL)) {
      compare(
          "Write and read beats as " + format,
          EVENTS / 2,
          size -> {
            Annotation song = Annotation.of(song(size));
            return () -> reading(format.write(song)).get();
          });
    }
    compare(
        "Write beats as MIDI",
        EVENTS,
        size -> {
          Annotation song = Annotation.of(song(size));
          return () -> AnnotationFormat.MIDI.write(song);
        });
  }

  private static void edits() {
    compare(
        "Move one of the blocks, and undo",
        BLOCKS,
        size -> edit(arrangement(size, 4), all -> PlacementGestures.move(Set.of("t0b0"), 1, 0)));
    compare(
        "Move all the blocks, and undo",
        BLOCKS,
        size -> edit(arrangement(size, 4), all -> PlacementGestures.move(all, 1, 0)));
    compare(
        "Lengthen all the blocks, and undo",
        BLOCKS,
        size -> edit(arrangement(size, 4), all -> BlockGestures.trimEnd(all, 1)));
    compare(
        "Move all on the tracks, and undo",
        Recipe.MAX_TRACKS,
        size -> edit(arrangement(20 * size, size), all -> PlacementGestures.nudge(all, 1, 0)));
  }

  private static Supplier<?> reading(byte[] file) {
    return () -> AnnotationReader.read("", file, ImportHints.NONE);
  }

  private static Supplier<?> edit(Recipe recipe, Function<Set<String>, Gesture> gesture) {
    Gesture move = gesture.apply(recipe.blocks().map(Block::id).collect(toSet()));
    return () -> {
      Edit edit = move.on(recipe);
      return edit.inverse().applyTo(edit.applyTo(recipe));
    };
  }

  private static Supplier<?> render(Recipe recipe) {
    return () -> {
      Mix mix = Renders.mix(recipe, SOUND, recipe.songs().get("a").metadata());
      StereoSource sound = mix.from(0);
      float[] part = new float[Pcm.MIX_RATE];
      for (long left = mix.frames(); left > 0; left -= part.length) {
        sound.read(part, part, part.length);
      }
      return part;
    };
  }

  /** The recipe's song is one beat longer for each block. */
  private static Recipe arrangement(int blocks, int tracks) {
    String song = "{\"file\": \"a.wav\", \"metadata\": " + LargeFiles.metadata(blocks) + "}";
    return RecipeJson.read(Json.parse(LargeFiles.recipe(blocks, tracks, song)));
  }

  private static Recipe backed(Recipe recipe) {
    Backing backing = Backing.of(StyleLibrary.BUILT_IN.all().get(0));
    return BackingGestures.add(backing, MasterBeat.ZERO, recipe.end().value(), "backing1")
        .on(recipe)
        .applyTo(recipe);
  }

  private static SongMetadata song(int beats) {
    return MetadataJson.read(Json.parse(LargeFiles.metadata(beats)));
  }

  private static void compare(String job, int size, IntFunction<Supplier<?>> work) {
    // The large case runs first, so that the small one is timed on compiled code too.
    double all = fastest(work.apply(size));
    double tenth = fastest(work.apply(size / 10));
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %.1f ms | %.0f ms | %.0f |%n",
        job,
        size,
        tenth,
        all,
        all / tenth);
  }

  private static double fastest(Supplier<?> work) {
    double best = Double.POSITIVE_INFINITY;
    for (int run = 0; run < RUNS; run++) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      sink |= System.identityHashCode(work.get());
      best =
          Math.min(
              best, (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e6);
    }
    return best;
  }
}
