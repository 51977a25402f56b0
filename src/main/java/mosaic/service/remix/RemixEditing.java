package mosaic.service.remix;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import mosaic.io.BadInputException;
import mosaic.io.json.JsonField;
import mosaic.recipe.Edit;
import mosaic.recipe.EditJson;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.arrange.Gesture;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.platform.StaleException;
import mosaic.service.remix.EditLog.Standing;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Changes remixes, one edit at a time. Each is stored before its method returns.
 *
 * <p>A <em>ticket</em> is the sender's name for one request. A request that is sent again, because
 * its answer was lost, is answered as before and changes nothing.
 */
@Service
public class RemixEditing {
  public static final int LONGEST_TICKET = 64;

  private final Remixes remixes;
  private final EditLog log;
  private final Library library;
  private final TransactionTemplate transaction;

  RemixEditing(Remixes remixes, EditLog log, Library library, TransactionTemplate transaction) {
    this.remixes = remixes;
    this.log = log;
    this.library = library;
    this.transaction = transaction;
  }

  public Edit apply(Account user, UUID id, Gesture gesture) {
    return apply(user, id, gesture, newTicket());
  }

  /** Works a gesture out on the newest recipe, and returns what it changed. */
  public Edit apply(Account user, UUID id, Gesture gesture, String ticket) {
    return change(user, id, ticket, remix -> perform(remix, user, gesture, ticket));
  }

  /** Takes back the user's own last edit. */
  public Edit undo(Account user, UUID id, String ticket) {
    return turn(user, id, Standing.DONE, ticket);
  }

  public Edit redo(Account user, UUID id, String ticket) {
    return turn(user, id, Standing.UNDONE, ticket);
  }

  /** Puts a whole recipe in the place of a revision, if that is the newest. The credits stay. */
  public void replace(Account user, UUID id, long revision, Recipe recipe) {
    String ticket = newTicket();
    change(
        user,
        id,
        ticket,
        remix -> {
          if (remix.revision() != revision) {
            throw new StaleException("remix");
          }
          return perform(
              remix, user, new Gesture("replace", old -> Remixes.inOrder(recipe)), ticket);
        });
    link(user, id);
  }

  /**
   * Ties songs that are known only by a file name to the user's copies, where there are any. Only
   * in their own remixes: in others', a list of names would be a way to read their library.
   */
  public void link(Account user, UUID id) {
    Remix seen = remixes.get(user, id);
    if (seen.role() != RemixRole.OWNER
        || seen.recipe().songs().values().stream().allMatch(SongRef::isPinned)) {
      return;
    }
    String ticket = newTicket();
    change(
        user,
        id,
        ticket,
        remix -> {
          Edit edit = Edit.between(remix.recipe(), linked(user, remix.recipe()));
          return store(remix, new EditLog.Act(user, "link songs", Standing.SETTLED, ticket), edit);
        });
  }

  /** Stores a recipe from a file as a new remix of the user's, and returns its id. */
  public UUID open(Account user, Recipe recipe) {
    return remixes.create(user, linked(user, recipe));
  }

  private Recipe linked(Account user, Recipe recipe) {
    var songs = new LinkedHashMap<>(recipe.songs());
    songs.replaceAll((name, song) -> song.isPinned() ? song : linked(user, song));
    return recipe.withSongs(songs);
  }

  private SongRef linked(Account user, SongRef song) {
    return library.copyOf(user, song).map(library::refTo).map(song::linkedTo).orElse(song);
  }

  private Edit perform(Remix remix, Account user, Gesture gesture, String ticket) {
    Edit edit = gesture.on(remix.recipe());
    if (!edit.isEmpty()) {
      log.forgetUndone(remix.id(), user);
    }
    return store(remix, new EditLog.Act(user, gesture.label(), Standing.DONE, ticket), edit);
  }

  private Edit turn(Account user, UUID id, Standing from, String ticket) {
    boolean back = from == Standing.DONE;
    String verb = back ? "undo " : "redo ";
    var turned = new AtomicReference<EditLog.Entry>();
    try {
      return change(
          user,
          id,
          ticket,
          remix -> {
            EditLog.Entry entry =
                log.next(id, user, from)
                    .orElseThrow(
                        () -> new BadInputException("you have nothing to " + verb.strip()));
            turned.set(entry);
            Edit edit = log.edit(id, entry.revision());
            Edit fitted =
                (back ? edit.inverse() : edit)
                    .fittedTo(
                        remix.recipe(),
                        () -> remixes.recipeAt(id, entry.revision() - (back ? 1 : 0)));
            log.mark(id, entry, back ? Standing.UNDONE : Standing.DONE);
            return store(
                remix,
                new EditLog.Act(user, verb + entry.label(), Standing.SETTLED, ticket),
                fitted);
          });
    } catch (BadInputException e) {
      EditLog.Entry stuck = turned.get();
      if (stuck == null) {
        throw e;
      }
      // An edit that no longer fits must not block those behind it.
      log.mark(id, stuck, Standing.SETTLED);
      throw e.in("cannot " + verb + stuck.label());
    }
  }

  private Edit change(Account user, UUID id, String ticket, Function<Remix, Edit> action) {
    return requireNonNull(
        transaction.execute(
            status -> {
              Remix remix = remixes.lock(user, id, RemixRole.EDITOR);
              return log.byTicket(id, user, ticket).orElseGet(() -> action.apply(remix));
            }));
  }

  private Edit store(Remix remix, EditLog.Act act, Edit edit) {
    if (!edit.isEmpty()) {
      // Apply the edit as it will be read back, so that what could not be is never stored.
      Recipe result = EditJson.read(JsonField.root(EditJson.write(edit))).applyTo(remix.recipe());
      log.append(remix, act, edit, result);
      remixes.advance(remix, result);
    }
    return edit;
  }

  private static String newTicket() {
    return UUID.randomUUID().toString();
  }
}
