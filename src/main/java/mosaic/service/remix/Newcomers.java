package mosaic.service.remix;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.UUID;
import mosaic.io.json.Json;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.service.account.Account;
import mosaic.service.account.Accounts;
import mosaic.service.account.Invitations;
import mosaic.service.account.Secrets;
import mosaic.service.account.SignUp;
import mosaic.service.library.ingest.DemoLibrary;
import mosaic.service.library.ingest.MusicFolder;
import org.springframework.core.io.ClassPathResource;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;

/** Makes accounts, each with the demo songs and remixes to start from. */
@Service
public class Newcomers {
  /** The last is the one that opens. */
  private static final List<String> DEMO_RECIPES = List.of("first-try", "night-walk");

  private final Accounts accounts;
  private final Invitations invitations;
  private final SignUp signUp;
  private final Secrets secrets;
  private final DemoLibrary demo;
  private final Editing editing;
  private final MusicFolder musicFolder;
  private boolean visitorFurnished;

  Newcomers(
      Accounts accounts,
      Invitations invitations,
      SignUp signUp,
      Secrets secrets,
      DemoLibrary demo,
      Editing editing,
      MusicFolder musicFolder) {
    this.musicFolder = musicFolder;
    this.accounts = accounts;
    this.invitations = invitations;
    this.signUp = signUp;
    this.secrets = secrets;
    this.demo = demo;
    this.editing = editing;
  }

  public boolean isOwnerDue() {
    return accounts.owner().isEmpty();
  }

  /** Makes the owner's account, and returns the id of the demo remix to open. */
  public UUID createOwner(String name, String password, String token) {
    secrets.checkSetupToken(token);
    demo.prepare();
    UUID remix = furnish(accounts.create(name, password, true));
    musicFolder.rescanSoon();
    return remix;
  }

  /** Makes an invited person's account, and returns the id of the demo remix to open. */
  public UUID join(String name, String password, String invitation) {
    return furnish(invitations.accept(invitation, name, password));
  }

  /** Makes an account for somebody at a network address, and returns the demo remix to open. */
  public UUID signUp(String name, String password, String source) {
    return furnish(signUp.accept(name, password, source));
  }

  /** Whoever has no account, with the demo songs to hear. */
  public synchronized Account visitor() {
    if (!visitorFurnished) {
      demo.addTo(Account.VISITOR);
      visitorFurnished = true;
    }
    return Account.VISITOR;
  }

  /** Synthesises the demo while the first visitor is still typing. */
  @Scheduled(initialDelay = 0)
  void getReady() {
    if (isOwnerDue()) {
      demo.prepare();
    }
  }

  private UUID furnish(Account user) {
    demo.addTo(user);
    List<UUID> remixes =
        DEMO_RECIPES.stream().map(recipe -> editing.open(user, read(recipe))).toList();
    return remixes.get(remixes.size() - 1);
  }

  private static Recipe read(String name) {
    try (InputStream in =
        new ClassPathResource("mosaic/recipes/" + name + ".recipe.json").getInputStream()) {
      return RecipeJson.read(Json.parse(in));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
