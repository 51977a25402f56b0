package mosaic.fuzz;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import mosaic.io.AtomicFile;
import mosaic.testing.Programs;

/**
 * {@code bin/bench fuzz [SECONDS [SEED [PARSER]]]}: damages files for that long for each parser. A
 * file that shows a new fault, or is slow, is kept in {@code target/fuzz}.
 */
public final class FuzzBench {
  private static final double SLOW_SECONDS = 2;

  private FuzzBench() {}

  public static void main(String[] args) {
    double seconds = args.length > 0 ? Double.parseDouble(args[0]) : 15;
    long seed = args.length > 1 ? Long.parseLong(args[1]) : new Random().nextInt(1_000_000);
    System.out.println("Seed " + seed + "\n| Parser | Files | Taken | Faults | Slowest |");
    int faults =
        FuzzTargets.all().stream()
            .filter(parser -> args.length < 3 || parser.name().equals(args[2]))
            .mapToInt(parser -> fuzz(parser, new Mutator(seed), seconds))
            .sum();
    System.exit(faults == 0 ? 0 : 1);
  }

  private static int fuzz(FuzzTarget parser, Mutator mutator, double seconds) {
    var faults = new HashSet<String>();
    int files = 0;
    int taken = 0;
    double slowest = 0;
    for (double spent = 0; spent < seconds; files++) {
      long before = System.nanoTime();
      byte[] file = mutator.toOneOf(parser.samples());
      String fault = "";
      try {
        taken += parser.survives(file) ? 1 : 0;
      } catch (RuntimeException | AssertionError | VirtualMachineError e) {
        fault = describe(e);
      }
      double took = (System.nanoTime() - before) / 1e9;
      fault = fault.isEmpty() && took > SLOW_SECONDS ? "slow" : fault;
      if (!fault.isEmpty() && faults.add(fault)) {
        Path kept = Programs.ROOT.resolve("target/fuzz/" + parser + "-" + faults.size());
        AtomicFile.write(kept, file);
        System.out.println(kept + ": " + fault);
      }
      slowest = Math.max(slowest, took);
      spent += took;
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %d | %d | %.2f s |%n",
        parser,
        files,
        taken,
        faults.size(),
        slowest);
    return faults.size();
  }

  private static String describe(Throwable fault) {
    return Stream.of(fault.getStackTrace())
        .filter(place -> place.getClassName().startsWith("mosaic."))
        .limit(3)
        .map(place -> place.getFileName() + ":" + place.getLineNumber())
        .collect(joining(" < ", fault.getClass().getSimpleName() + " at ", ""));
  }
}
