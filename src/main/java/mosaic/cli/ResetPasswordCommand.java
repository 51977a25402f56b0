package mosaic.cli;

import java.util.concurrent.Callable;
import mosaic.service.backup.PasswordReset;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code mosaic reset-password}. */
@Command(
    name = "reset-password",
    description = "Give an account a new password, and print it. The server may be running.")
final class ResetPasswordCommand implements Callable<Integer> {
  @Mixin Console console;
  @Mixin DataOption data;

  @Parameters(paramLabel = "NAME", description = "The name that the account signs in with.")
  String name;

  @Override
  public Integer call() throws InterruptedException {
    String password = PasswordReset.resetPassword(data.storage(), name);
    console.announce("Sign in with this password, and then choose your own:");
    console.print(password);
    return Mosaic.DONE;
  }
}
