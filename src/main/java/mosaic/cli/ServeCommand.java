package mosaic.cli;

import picocli.CommandLine.Command;

/** {@code mosaic serve}. */
@Command(name = "serve", description = "Serve the editor, and print its address.")
final class ServeCommand implements Runnable {
  @Override
  public void run() {}
}
