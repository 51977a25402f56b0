package mosaic.service.remix;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import mosaic.io.json.Json;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.service.account.Account;
import mosaic.service.account.Accounts;
import mosaic.service.account.Invitations;
import mosaic.service.account.OpenRegistration;
import mosaic.service.account.ServerSecrets;
import mosaic.service.library.ingest.DemoLibrary;
import mosaic.service.library.ingest.MusicFolderSync;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Makes accounts, each with the demo songs and remixes to start from. */
@Service
public class Onboarding {
  /** The last is the one that opens. */
  private static final List<String> DEMO_RECIPES = List.of("first-try", "night-walk");

  private final Accounts accounts;
  private final Invitations invitations;
  private final OpenRegistration registration;
  private final ServerSecrets secrets;
  private final DemoLibrary demo;
  private final RemixEditing editing;
  private final MusicFolderSync musicFolder;
  private final EditingLinks links;
  private final TransactionTemplate transaction;
  private boolean visitorFurnished;

  Onboarding(
      Accounts accounts,
      Invitations invitations,
      OpenRegistration registration,
      ServerSecrets secrets,
      DemoLibrary demo,
      RemixEditing editing,
      MusicFolderSync musicFolder,
      EditingLinks links,
      TransactionTemplate transaction) {
    this.links = links;
    this.transaction = transaction;
    this.musicFolder = musicFolder;
    this.accounts = accounts;
    this.invitations = invitations;
    this.registration = registration;
    this.secrets = secrets;
    this.demo = demo;
    this.editing = editing;
  }

  public boolean isOwnerDue() {
    return accounts.owner().isEmpty();
  }

  /** Makes the owner's account, and returns the id of the demo remix to open. */
  public UUID createOwner(String name, String password, String token) {
    return createOwner(name, password, token, null);
  }

  /** Likewise, and gives the owner a music folder unless that is null. */
  public UUID createOwner(String name, String password, String token, @Nullable Path music) {
    secrets.checkSetupToken(token);
    demo.prepare();
    Account owner = accounts.create(name, password, true);
    UUID remix = furnish(owner);
    if (music == null) {
      musicFolder.rescanSoon();
    } else {
      musicFolder.choose(owner, music);
    }
    return remix;
  }

  /** Makes an invited person's account, and returns the id of the demo remix to open. */
  public UUID join(String name, String password, String invitation) {
    return furnish(invitations.accept(invitation, name, password));
  }

  /** Makes an account for somebody at a network address, and returns the demo remix to open. */
  public UUID signUp(String name, String password, String source) {
    return furnish(registration.accept(name, password, source));
  }

  /** Makes an account for somebody who holds an editing link, and returns that link's remix. */
  public UUID signUpByLink(String name, String password, String source, String token) {
    links.require(token); // First, or anybody could learn which names are taken.
    // One transaction, so that a link that is revoked meanwhile leaves no account.
    UUID remix =
        transaction.execute(
            status -> links.accept(registration.acceptLinkHolder(name, password, source), token));
    furnish(accounts.named(name));
    return requireNonNull(remix);
  }

  /** The account for anonymous visitors, which has the demo songs. */
  public synchronized Account visitor() {
    if (!visitorFurnished) {
      demo.addTo(Account.VISITOR);
      visitorFurnished = true;
    }
    return Account.VISITOR;
  }

  /** Synthesises the demo while the first visitor is still typing. */
  @Scheduled(initialDelay = 0)
  void prepareDemo() {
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
