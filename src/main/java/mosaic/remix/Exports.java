package mosaic.remix;

import com.github.kagkarlsson.scheduler.task.Priority;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import mosaic.account.Account;
import mosaic.account.Accounts;
import mosaic.audio.AudioFormat;
import mosaic.audio.Codecs;
import mosaic.engine.Mix;
import mosaic.engine.Mixdown;
import mosaic.files.BadInputException;
import mosaic.files.Progress;
import mosaic.hosting.Changes;
import mosaic.hosting.Jobs;
import mosaic.hosting.NotFoundException;
import mosaic.hosting.Settings;
import mosaic.library.Library;
import mosaic.recipe.BarRange;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Renders remixes to files, as stored jobs. A file is kept for a day. */
@Service
public class Exports {
  static final String JOB = "export-remix";

  private static final Logger LOG = LoggerFactory.getLogger(Exports.class);
  private static final Duration KEPT = Duration.ofDays(1);

  private final JdbcClient db;
  private final Path folder;
  private final Remixes remixes;
  private final Library library;
  private final Accounts accounts;
  private final Codecs codecs;
  private final Jobs jobs;
  private final Changes changes;

  Exports(
      JdbcClient db,
      Settings settings,
      Remixes remixes,
      Library library,
      Accounts accounts,
      Codecs codecs,
      Jobs jobs,
      Changes changes) {
    this.db = db;
    this.folder = settings.data().exports();
    this.remixes = remixes;
    this.library = library;
    this.accounts = accounts;
    this.codecs = codecs;
    this.jobs = jobs;
    this.changes = changes;
  }

  /** Starts rendering the remix as it is now, and returns the export's id. */
  @Transactional
  public UUID start(Account user, UUID remixId, Export.Order order) {
    Remix remix = remixes.visit(user, remixId.toString());
    if (remix.recipe().blocks().findAny().isEmpty()) {
      throw new BadInputException(
          "there is nothing to export yet; drag a section to a track first");
    }
    BarRange bars = order.bars();
    if (bars != null) {
      bars.startIn(remix.recipe()); // Refuses a range that lies beyond the end.
    }
    UUID id = UUID.randomUUID();
    db.sql(
            "insert into export (id, owner_id, remix_id, revision, title, format, bars, by_track,"
                + " state) values (?, ?, ?, ?, ?, ?, ?, ?, 'WAITING')")
        .params(
            id, user.id(), remixId, remix.revision(), remix.recipe().title(), order.format().name())
        .param(Objects.toString(bars, null))
        .param(order.byTrack())
        .update();
    jobs.submit(JOB, id, Priority.HIGH);
    return id;
  }

  public Export get(Account user, UUID id) {
    return db.sql("select * from export where id = ? and owner_id = ?")
        .params(id, user.id())
        .query(Exports::export)
        .optional()
        .orElseThrow(() -> new NotFoundException("export"));
  }

  /** The user's newest export of a remix as it is now, which may still be under way. */
  public Optional<Export> latest(Account user, Remix remix) {
    return db.sql(
            "select * from export where owner_id = ? and remix_id = ? and revision = ? order by"
                + " created_at desc fetch first 1 row only")
        .params(user.id(), remix.id(), remix.revision())
        .query(Exports::export)
        .optional();
  }

  public Path fileOf(Export export) {
    if (export.state() != Export.State.READY) {
      throw new NotFoundException("finished export");
    }
    return file(export.id());
  }

  /** The job. */
  void render(UUID id) {
    record Job(UUID owner, UUID remix, long revision, Export.Order order) {}
    Optional<Job> found =
        db.sql("select * from export where id = ?")
            .param(id)
            .query(
                (row, number) ->
                    new Job(
                        row.getObject("owner_id", UUID.class),
                        row.getObject("remix_id", UUID.class),
                        row.getLong("revision"),
                        order(row)))
            .optional();
    try {
      Job job = found.orElseThrow(() -> new NotFoundException("export"));
      Mix mix =
          library.mix(accounts.get(job.owner()), remixes.recipeAt(job.remix(), job.revision()));
      var whole = Mixdown.of(mix, job.order().bars());
      Progress progress =
          Jobs.paced((stage, done) -> update(id, Export.State.WAITING, stage, done));
      if (job.order().byTrack()) {
        TrackArchive.write(whole.tracks(), codecs, file(id), job.order().format(), progress);
      } else {
        whole.save(codecs, file(id), job.order().format(), progress);
      }
      update(id, Export.State.READY, "", 1);
    } catch (BadInputException e) {
      Jobs.stopIfInterrupted(); // An interrupt also fails whatever file was being read or written.

      update(id, Export.State.FAILED, e.reason(), 1);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      LOG.error("An export failed", e);
      update(id, Export.State.FAILED, "Mosaic failed on it; the log says why", 1);
    }
  }

  @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.HOURS)
  void purgeOld() {
    discard("created_at < ?", Instant.now().minus(KEPT).atOffset(ZoneOffset.UTC));
  }

  /** Deletes the user's exports, and everybody's of the user's remixes. */
  void discardAllOf(Account user) {
    discard("? in (owner_id, (select r.owner_id from remix r where r.id = remix_id))", user.id());
  }

  private void discard(String condition, Object value) {
    db.sql("select id from export where " + condition)
        .param(value)
        .query(UUID.class)
        .list()
        .forEach(
            id -> {
              file(id).toFile().delete();
              db.sql("delete from export where id = ?").param(id).update();
            });
  }

  private Path file(UUID id) {
    return folder.resolve(id.toString());
  }

  private void update(UUID id, Export.State state, String note, double progress) {
    db.sql("update export set state = ?, note = left(?, 2000), progress = ? where id = ?")
        .params(state.name(), note, progress, id)
        .update();
    changes.announce(id);
  }

  private static Export export(ResultSet row, int number) throws SQLException {
    return new Export(
        row.getObject("id", UUID.class),
        row.getString("title"),
        order(row),
        Export.State.valueOf(row.getString("state")),
        row.getString("note"),
        row.getDouble("progress"));
  }

  private static Export.Order order(ResultSet row) throws SQLException {
    String bars = row.getString("bars");
    return new Export.Order(
        AudioFormat.valueOf(row.getString("format")),
        bars == null ? null : BarRange.parse(bars),
        row.getBoolean("by_track"));
  }
}
