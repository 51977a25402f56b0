package mosaic.remix;

import java.util.LinkedHashMap;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import mosaic.account.Account;
import mosaic.arrange.Gesture;
import mosaic.files.BadInputException;
import mosaic.json.Field;
import mosaic.library.Library;
import mosaic.recipe.Edit;
import mosaic.recipe.EditJson;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.remix.EditLog.Standing;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Changes remixes. Each change is stored before its method returns. */
@Service
public class Editing {
  private final Remixes remixes;
  private final EditLog log;
  private final Library library;

  private final TransactionTemplate transaction;

  Editing(Remixes remixes, EditLog log, Library library, TransactionTemplate transaction) {
    this.remixes = remixes;
    this.log = log;
    this.library = library;

    this.transaction = transaction;
  }

  public void apply(Account user, UUID id, Gesture gesture) {
    change(
        user,
        id,
        remix -> {
          Edit edit = gesture.on(remix.recipe());
          if (!edit.isEmpty()) {
            log.forgetUndone(id, user);
            store(remix, user, gesture.label(), edit, Standing.DONE);
          }
        });
  }

  /** Takes back the user's own last edit. */
  public void undo(Account user, UUID id) {
    turn(user, id, Standing.DONE);
  }

  public void redo(Account user, UUID id) {
    turn(user, id, Standing.UNDONE);
  }

  /** Ties songs that are known only by a file name to the user's copies, where there are any. */
  public void link(Account user, UUID id) {
    if (remixes.get(user, id).recipe().songs().values().stream().allMatch(SongRef::isPinned)) {
      return;
    }
    change(
        user,
        id,
        remix -> {
          var songs = new LinkedHashMap<>(remix.recipe().songs());
          songs.replaceAll((name, song) -> song.isPinned() ? song : linked(user, song));
          Edit edit = Edit.between(remix.recipe(), remix.recipe().withSongs(songs));
          if (!edit.isEmpty()) {
            store(remix, user, "link songs", edit, Standing.SETTLED);
          }
        });
  }

  /** Stores a recipe from a file as a new remix of the user's, and returns its id. */
  public UUID open(Account user, Recipe recipe) {
    UUID id = remixes.create(user, recipe);
    link(user, id);
    return id;
  }

  private SongRef linked(Account user, SongRef song) {
    return library.copyOf(user, song).map(library::refTo).map(song::linkedTo).orElse(song);
  }

  private void turn(Account user, UUID id, Standing from) {
    boolean back = from == Standing.DONE;
    var turned = new AtomicReference<EditLog.Entry>();
    try {
      change(
          user,
          id,
          remix ->
              log.next(id, user, from)
                  .ifPresent(
                      entry -> {
                        turned.set(entry);
                        Edit edit = log.edit(id, entry.revision());
                        store(
                            remix,
                            user,
                            back ? "undo" : "redo",
                            back ? edit.inverse() : edit,
                            Standing.SETTLED);
                        log.mark(id, entry, back ? Standing.UNDONE : Standing.DONE);
                      }));
    } catch (BadInputException e) {
      EditLog.Entry stuck = turned.get();
      if (stuck == null) {
        throw e;
      }
      // An edit that no longer fits must not block those behind it.
      log.mark(id, stuck, Standing.SETTLED);
      throw e.in((back ? "cannot undo " : "cannot redo ") + stuck.label());
    }
  }

  private void change(Account user, UUID id, Consumer<Remix> action) {
    transaction.executeWithoutResult(status -> action.accept(remixes.lock(user, id)));
  }

  private void store(Remix remix, Account user, String label, Edit edit, Standing standing) {
    // Apply the edit as it will be read back, so that what could not be is never stored.
    Recipe result = EditJson.read(Field.root(EditJson.write(edit))).applyTo(remix.recipe());
    log.append(
        remix.id(), new EditLog.Entry(remix.revision() + 1, label), user, edit, standing, result);
    remixes.advance(remix, result);
  }
}
