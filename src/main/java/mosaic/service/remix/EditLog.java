package mosaic.service.remix;

import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import mosaic.io.json.Json;
import mosaic.recipe.Edit;
import mosaic.recipe.EditJson;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.service.account.Account;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Each remix's edits in order, and a snapshot that saves replaying them all. */
@Repository
class EditLog {
  private static final int EDITS_PER_SNAPSHOT = 100;

  private final JdbcClient db;
  private final EditArchive archive;

  /** An edit's state in its author's undo history. Stored in the column {@code standing}. */
  enum UndoState {
    DONE,
    UNDONE,
    /** Neither undo nor redo will touch it. */
    SETTLED
  }

  record Entry(long revision, String label) {}

  /** What is stored with an edit: its author, and its label in the history. */
  record Attribution(Account author, String label, UndoState state) {}

  EditLog(JdbcClient db, EditArchive archive) {
    this.archive = archive;
    this.db = db;
  }

  void start(UUID remix, Recipe recipe) {
    db.sql("insert into remix_snapshot (remix_id, revision, recipe) values (?, 0, ?)")
        .params(remix, Json.compact(RecipeJson.write(recipe)))
        .update();
  }

  /** Stores the edit that takes a remix to its next revision, whose recipe is {@code result}. */
  void append(Remix remix, Attribution attribution, Edit edit, Recipe result) {
    long revision = remix.revision() + 1;
    db.sql(
            "insert into remix_edit (remix_id, revision, author_id, label, subject, changes,"
                + " standing) values (?, ?, ?, ?, ?, ?, ?)")
        .params(
            remix.id(),
            revision,
            attribution.author().id(),
            attribution.label(),
            EditSubject.of(edit, remix.recipe(), result),
            Json.compact(EditJson.write(edit)),
            attribution.state().name())
        .update();
    if (revision % EDITS_PER_SNAPSHOT == 0) {
      db.sql("update remix_snapshot set revision = ?, recipe = ? where remix_id = ?")
          .params(revision, Json.compact(RecipeJson.write(result)), remix.id())
          .update();
    }
  }

  /** The recipe at a revision, worked out from the snapshot, forwards or backwards. */
  Recipe replay(UUID remix, long revision) {
    record Snapshot(long revision, String recipe) {}

    Snapshot snapshot =
        db.sql("select revision, recipe from remix_snapshot where remix_id = ?")
            .param(remix)
            .query((row, number) -> new Snapshot(row.getLong(1), row.getString(2)))
            .single();
    Recipe recipe = RecipeJson.read(Json.parse(snapshot.recipe()));
    for (long at = snapshot.revision(); at < revision; at++) {
      recipe = edit(remix, at + 1).applyTo(recipe);
    }
    for (long at = snapshot.revision(); at > revision; at--) {
      recipe = edit(remix, at).inverse().applyTo(recipe);
    }
    return recipe;
  }

  Edit edit(UUID remix, long revision) {
    return EditJson.read(Json.parse(archive.changesOf(remix, revision)));
  }

  /** The edits that anybody else has made after a revision. */
  Stream<Edit> byOthersSince(UUID remix, Account user, long revision) {
    return db
        .sql(
            "select revision from remix_edit where remix_id = ? and revision > ? and author_id is"
                + " distinct from ?")
        .params(remix, revision, user.id())
        .query((row, number) -> row.getLong(1))
        .list()
        .stream()
        .map(each -> edit(remix, each));
  }

  /** The author's next edit to undo (the latest done) or to redo (the earliest undone). */
  Optional<Entry> next(UUID remix, Account author, UndoState state) {
    return db.sql(
            "select revision, label from remix_edit where remix_id = ? and author_id = ? and"
                + " standing = ? order by revision "
                + (state == UndoState.DONE ? "desc" : "asc")
                + " fetch first 1 row only")
        .params(remix, author.id(), state.name())
        .query((row, number) -> new Entry(row.getLong(1), row.getString(2)))
        .optional();
  }

  void mark(UUID remix, Entry entry, UndoState state) {
    db.sql("update remix_edit set standing = ? where remix_id = ? and revision = ?")
        .params(state.name(), remix, entry.revision())
        .update();
  }

  /** After a fresh edit there is nothing left to redo. */
  void forgetUndone(UUID remix, Account author) {
    db.sql(
            "update remix_edit set standing = 'SETTLED' where remix_id = ? and author_id = ? and"
                + " standing = 'UNDONE'")
        .params(remix, author.id())
        .update();
  }
}
