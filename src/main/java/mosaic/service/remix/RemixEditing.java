package mosaic.service.remix;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import mosaic.io.BadInputException;
import mosaic.io.json.JsonField;
import mosaic.recipe.BarRange;
import mosaic.recipe.Edit;
import mosaic.recipe.EditJson;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.arrange.Gesture;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.platform.StaleException;
import mosaic.service.remix.EditLog.UndoState;
import org.springframework.stereotype.Service;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Changes remixes, one edit at a time. Each is stored before its method returns.
 *
 * <p>The transactions are nested, so a refusal does not roll back a caller's transaction, such as
 * that of {@link GestureReceipts#once}.
 */
@Service
public class RemixEditing {

  private final Remixes remixes;
  private final EditLog log;
  private final Library library;
  private final Comments comments;
  private final TransactionTemplate transaction;

  RemixEditing(
      Remixes remixes,
      EditLog log,
      Library library,
      Comments comments,
      PlatformTransactionManager transactions) {
    this.remixes = remixes;
    this.log = log;
    this.library = library;
    this.comments = comments;
    this.transaction = new TransactionTemplate(transactions);
    transaction.setPropagationBehavior(TransactionDefinition.PROPAGATION_NESTED);
  }

  /** Applies a gesture to the newest recipe, and returns what it changed. */
  public Edit apply(Account user, UUID id, Gesture gesture) {
    return change(user, id, remix -> perform(remix, user, gesture));
  }

  /**
   * Applies a gesture that names bars by their numbers, unless those mean other music by now.
   *
   * @param seen the revision in which the user chose the bars
   */
  public Edit applyToBars(Account user, UUID id, Gesture gesture, BarRange bars, long seen) {
    return change(
        user,
        id,
        remix -> {
          if (!log.byOthersSince(id, user, seen).allMatch(it -> it.bars().leavesInPlace(bars))) {
            throw new BadInputException(
                "your change (%s) was dropped: somebody has just moved those bars"
                    .formatted(gesture.label()));
          }
          return perform(remix, user, gesture);
        });
  }

  /** Undoes the user's own last edit. */
  public Edit undo(Account user, UUID id) {
    return undoOrRedo(user, id, UndoState.DONE);
  }

  public Edit redo(Account user, UUID id) {
    return undoOrRedo(user, id, UndoState.UNDONE);
  }

  /**
   * Replaces the whole recipe, provided that {@code revision} is still the newest. The credits
   * stay.
   */
  public void replace(Account user, UUID id, long revision, Recipe recipe) {
    change(
        user,
        id,
        remix -> {
          if (remix.revision() != revision) {
            throw new StaleException("remix");
          }
          return perform(remix, user, new Gesture("replace", old -> Remixes.inOrder(recipe)));
        });
    link(user, id);
  }

  /**
   * Links songs that have only a file name to the user's copies. This is limited to their own
   * remixes, because another author could otherwise probe their library with a list of names.
   */
  public void link(Account user, UUID id) {
    Remix seen = remixes.get(user, id);
    if (seen.role() != RemixRole.OWNER
        || seen.recipe().songs().values().stream().allMatch(SongRef::isPinned)) {
      return;
    }
    change(
        user,
        id,
        remix -> {
          Edit edit = Edit.between(remix.recipe(), linked(user, remix.recipe()));
          return store(remix, new EditLog.Attribution(user, "link songs", UndoState.SETTLED), edit);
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

  private Edit perform(Remix remix, Account user, Gesture gesture) {
    Edit edit = gesture.on(remix.recipe());
    if (!edit.isEmpty()) {
      log.forgetUndone(remix.id(), user);
    }
    return store(remix, new EditLog.Attribution(user, gesture.label(), UndoState.DONE), edit);
  }

  private Edit undoOrRedo(Account user, UUID id, UndoState from) {
    boolean undoing = from == UndoState.DONE;
    String verb = undoing ? "undo " : "redo ";
    var attempted = new AtomicReference<EditLog.Entry>();
    try {
      return change(
          user,
          id,
          remix -> {
            EditLog.Entry entry =
                log.next(id, user, from)
                    .orElseThrow(
                        () -> new BadInputException("you have nothing to " + verb.strip()));
            attempted.set(entry);
            Edit edit = log.edit(id, entry.revision());
            Edit fitted =
                (undoing ? edit.inverse() : edit)
                    .fittedTo(
                        remix.recipe(),
                        () -> remixes.recipeAt(id, entry.revision() - (undoing ? 1 : 0)));
            log.mark(id, entry, undoing ? UndoState.UNDONE : UndoState.DONE);
            return store(
                remix,
                new EditLog.Attribution(user, verb + entry.label(), UndoState.SETTLED),
                fitted);
          });
    } catch (BadInputException e) {
      EditLog.Entry stuck = attempted.get();
      if (stuck == null) {
        throw e;
      }
      // An edit that no longer fits must not block those behind it.
      log.mark(id, stuck, UndoState.SETTLED);
      throw e.in("cannot " + verb + stuck.label());
    }
  }

  private Edit change(Account user, UUID id, Function<Remix, Edit> action) {
    return requireNonNull(
        transaction.execute(
            status -> {
              Remix remix = remixes.lock(user, id, RemixRole.EDITOR);
              return action.apply(remix);
            }));
  }

  private Edit store(Remix remix, EditLog.Attribution attribution, Edit edit) {
    if (!edit.isEmpty()) {
      // Apply the edit as it will be read back, so that an unreadable edit is never stored.
      Recipe result = EditJson.read(JsonField.root(EditJson.write(edit))).applyTo(remix.recipe());
      log.append(
          remix, attribution, edit.withBars(comments.follow(remix.id(), edit.bars())), result);
      remixes.advance(remix, result);
    }
    return edit;
  }
}
