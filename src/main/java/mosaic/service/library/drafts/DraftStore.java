package mosaic.service.library.drafts;

import java.util.Optional;
import java.util.UUID;
import mosaic.io.json.Json;
import mosaic.music.MetadataJson;
import mosaic.music.SongMetadata;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Stores each song's own metadata, and its undo and redo stacks. */
@Repository
class DraftStore {
  private static final int KEPT_STEPS = 200;

  private final JdbcClient db;

  private record Step(long id, String label) {}

  DraftStore(JdbcClient db) {
    this.db = db;
  }

  Optional<Integer> baseOf(UUID song) {
    return db.sql("select own_base from song where id = ? and own_base is not null")
        .param(song)
        .query(Integer.class)
        .optional();
  }

  /**
   * Sets the song's own metadata, or clears it so that the song follows its recording.
   *
   * @param base the revision that was corrected; null if the metadata came from a file
   */
  void save(UUID song, Optional<SongMetadata> metadata, @Nullable Integer base) {
    String json = metadata.map(MetadataJson::write).map(Json::compact).orElse(null);
    db.sql("update song set own_metadata = ?, own_base = ? where id = ?")
        .params(json, base, song)
        .update();
  }

  /** Pushes the song's current state onto the undo stack, and clears the redo stack. */
  void remember(UUID song, String label) {
    db.sql("delete from song_step where song_id = ? and undone").param(song).update();
    push(song, label, false);
    db.sql(
            "delete from song_step where song_id = ? and id <= (select id from song_step where"
                + " song_id = ? order by id desc offset ? rows fetch first 1 row only)")
        .params(song, song, KEPT_STEPS)
        .update();
  }

  /** The label of the next undo step or, if {@code undone}, of the next redo step. */
  Optional<String> next(UUID song, boolean undone) {
    return top(song, undone).map(Step::label);
  }

  /** Swaps the song's state with that of the next undo or redo step, if there is one. */
  void restore(UUID song, boolean undone) {
    top(song, undone)
        .ifPresent(
            step -> {
              push(song, step.label(), !undone);
              db.sql(
                      "update song set (own_metadata, own_base) = (select own_metadata, own_base"
                          + " from song_step where id = ?) where id = ?")
                  .params(step.id(), song)
                  .update();
              db.sql("delete from song_step where id = ?").param(step.id()).update();
            });
  }

  void forget(UUID song) {
    db.sql("delete from song_step where song_id = ?").param(song).update();
  }

  private void push(UUID song, String label, boolean undone) {
    db.sql(
            "insert into song_step (song_id, undone, label, own_metadata, own_base) select id, ?,"
                + " ?, own_metadata, own_base from song where id = ?")
        .params(undone, label, song)
        .update();
  }

  private Optional<Step> top(UUID song, boolean undone) {
    return db.sql(
            "select id, label from song_step where song_id = ? and undone = ? order by id desc"
                + " fetch first 1 row only")
        .params(song, undone)
        .query((row, number) -> new Step(row.getLong(1), row.getString(2)))
        .optional();
  }
}
