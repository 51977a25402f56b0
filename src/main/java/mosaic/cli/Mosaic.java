package mosaic.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.util.stream.Stream;
import mosaic.folder.MissingSongsException;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The program's entry point. */
@Command(
    name = "mosaic",
    description = "A remix editor for the browser. With no command, it serves the editor.",
    versionProvider = Mosaic.Version.class,
    subcommands = {
      ServeCommand.class,
      OpenCommand.class,
      AnalyzeCommand.class,
      SeparateCommand.class,
      ModelsCommand.class,
      RenderCommand.class,
      ConvertCommand.class,
      PackCommand.class,
      IdentifyCommand.class,
      RecommendCommand.class,
      MashupCommand.class,
      DjCommand.class,
      StyleCommand.class,
      DemoCommand.class,
      BackupCommand.class,
      RestoreCommand.class,
      ResetPasswordCommand.class
    },
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {"0:done", "1:bad input", "2:wrong usage", "3:songs missing from the library"})
public final class Mosaic {
  static final int DONE = 0;
  static final int BAD_INPUT = 1;
  static final int SONGS_MISSING = 3;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String number = Mosaic.class.getPackage().getImplementationVersion();
      return new String[] {"Mosaic " + (number == null ? "(not packaged)" : number)};
    }
  }

  private Mosaic() {}

  public static void main(String[] args) {
    Charset errEncoding = ConsoleEncoding.of("stderr");
    System.setProperty("mosaic.log.encoding", errEncoding.name()); // For logback.xml.
    var out = new PrintWriter(System.out, true, ConsoleEncoding.of("stdout"));
    var err = new PrintWriter(System.err, true, errEncoding);
    System.exit(run(out, err, WindowsArguments.recover(args)));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    if (!FileNames.systemIsUnicode() && !US_ASCII.newEncoder().canEncode(String.join("", args))) {
      err.println("mosaic: " + FileNames.LOCALE_ADVICE);
      return BAD_INPUT;
    }
    return new CommandLine(new Mosaic())
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler((fault, command, parsed) -> report(fault, err))
        .execute(withCommand(args));
  }

  /**
   * Prints an expected error and returns its exit status. Anything else is a bug, and is rethrown.
   */
  private static int report(Exception fault, PrintWriter err) throws Exception {
    if (fault instanceof InvalidPathException && !FileNames.systemIsUnicode()) {
      err.println("mosaic: " + FileNames.LOCALE_ADVICE);
    } else if (fault instanceof InvalidPathException name) {
      err.println("mosaic: " + name.getInput() + ": this system does not allow that file name");
    } else if (fault instanceof BadInputException) {
      err.println("mosaic: " + fault.getMessage());
    } else {
      throw fault;
    }
    return fault instanceof MissingSongsException ? SONGS_MISSING : BAD_INPUT;
  }

  private static String[] withCommand(String[] args) {
    boolean named = args.length > 0 && args[0].matches("[^-].*|-h|--help|-V|--version");
    return named ? args : Stream.concat(Stream.of("serve"), Stream.of(args)).toArray(String[]::new);
  }
}
