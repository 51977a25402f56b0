package mosaic.service.remix;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import mosaic.service.platform.Caches;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Compresses the changes of old edits, a run at a time, since neighbouring edits repeat each other.
 * An edit's row stays in the log, so history, undo and tickets work as for any other.
 */
@Component
public class EditArchive {
  private static final int EDITS_PER_RUN = 100;

  /** A run ends early at this length, which bounds the memory for reading it. */
  private static final int RUN_CHARACTERS = 1 << 20;

  /** The newest edits are left alone, because undo and other nodes read them. */
  private static final int RECENT_EDITS = 100;

  private static final JsonMapper JSON =
      new JsonMapper(
          new JsonFactoryBuilder()
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
              .build());

  private final JdbcClient db;
  private final RemixAccess access;
  private final TransactionTemplate transaction;

  /** Replaying reads a run's edits one after another. */
  private final Cache<Run, List<String>> runs =
      Caffeine.newBuilder()
          .maximumWeight(4L * RUN_CHARACTERS)
          .weigher((Run run, List<String> texts) -> texts.stream().mapToInt(String::length).sum())
          .expireAfterAccess(Duration.ofMinutes(1))
          .build();

  private record Run(UUID remixId, long firstRevision, long lastRevision) {}

  EditArchive(JdbcClient db, RemixAccess access, TransactionTemplate transaction) {
    this.db = db;
    this.access = access;
    this.transaction = transaction;
  }

  /** Archives all that is due. Several nodes may do so at once. */
  @Scheduled(initialDelay = 1, fixedDelay = 1, timeUnit = TimeUnit.MINUTES)
  public void archiveOldEdits() {
    List<UUID> due =
        db.sql(
                """
                select id from remix r where revision >= :least and not exists (
                  select 1 from edit_archive where remix_id = r.id and last_revision > r.revision - :least)
                """)
            .param("least", RECENT_EDITS + EDITS_PER_RUN)
            .query(UUID.class)
            .list();
    for (UUID remix : due) {
      boolean more = true;
      while (more) {
        more = Boolean.TRUE.equals(transaction.execute(status -> archiveNextRun(remix)));
      }
    }
  }

  /** The stored text of an edit, whether or not it has been archived. */
  String changesOf(UUID remix, long revision) {
    String text = unarchived(remix, revision);
    if (!text.isEmpty()) {
      return text;
    }
    Run run =
        db.sql(
                "select remix_id, first_revision, last_revision from edit_archive where remix_id ="
                    + " ? and last_revision >= ? order by last_revision fetch first 1 row only")
            .params(remix, revision)
            .query(Run.class)
            .single();
    return Caches.get(runs, run, () -> read(run)).get((int) (revision - run.firstRevision()));
  }

  /** Returns false if none is due. */
  private boolean archiveNextRun(UUID remix) {
    access.lockRow(remix);
    long done =
        number(
            "select coalesce(max(last_revision), 0) from edit_archive where remix_id = ?", remix);
    long newest = number("select coalesce(max(revision), 0) from remix where id = ?", remix);
    if (newest < done + RECENT_EDITS + EDITS_PER_RUN) {
      return false;
    }
    var texts = new ArrayList<String>();
    for (int length = 0; texts.size() < EDITS_PER_RUN && length < RUN_CHARACTERS; ) {
      String text = unarchived(remix, done + texts.size() + 1);
      texts.add(text);
      length += text.length();
    }
    long last = done + texts.size();
    db.sql(
            "insert into edit_archive (remix_id, first_revision, last_revision, changes) values (?,"
                + " ?, ?, ?)")
        .params(remix, done + 1, last, compress(texts))
        .update();
    db.sql("update remix_edit set changes = '' where remix_id = ? and revision between ? and ?")
        .params(remix, done + 1, last)
        .update();
    return true;
  }

  /** The text in an edit's own row, which is empty once it has been archived. */
  private String unarchived(UUID remix, long revision) {
    return db.sql("select changes from remix_edit where remix_id = ? and revision = ?")
        .params(remix, revision)
        .query(String.class)
        .single();
  }

  private long number(String query, UUID remix) {
    return db.sql(query).param(remix).query(Long.class).single();
  }

  private List<String> read(Run run) {
    byte[] compressed =
        db.sql("select changes from edit_archive where remix_id = ? and last_revision = ?")
            .params(run.remixId(), run.lastRevision())
            .query((row, number) -> row.getBytes(1))
            .single();
    try (var in = new GZIPInputStream(new ByteArrayInputStream(compressed))) {
      return List.of(JSON.readValue(in, String[].class));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] compress(List<String> texts) {
    var bytes = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(bytes)) {
      JSON.writeValue(out, texts);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
