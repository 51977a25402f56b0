package mosaic.service.library.separation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mosaic.music.Span;
import mosaic.separation.models.InstalledModel;
import mosaic.service.library.Song;
import mosaic.service.library.separation.SeparationStatus.State;
import mosaic.service.platform.ChangeNotifier;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.support.TransactionTemplate;

/** The stored separation jobs, one for each song. A node leases a job for one chunk at a time. */
@Repository
class SeparationQueue {
  /** The {@link ChangeNotifier} subject that announces new work. */
  static final UUID SUBMITTED = UUID.nameUUIDFromBytes("separations".getBytes(UTF_8));

  /** After this long without a sign of life from its node, a job is taken up by another. */
  private static final Duration LEASE = Duration.ofSeconds(12);

  /** Older spans lose only their priority, since the whole song is separated in the end. */
  private static final int MOST_SPANS = 200;

  private static final Pattern SPAN = Pattern.compile("(\\d+)-(\\d+)");
  private static final String FREE = "state = 'WAITING' and leased_until < :now";

  private final JdbcClient db;
  private final TransactionTemplate transaction;
  private final ChangeNotifier changes;

  /** A row of the table, whose migration describes the columns. */
  record Entry(
      UUID song,
      UUID owner,
      State state,
      String note,
      double progress,
      List<Span> wanted,
      long frames,
      String model) {}

  SeparationQueue(JdbcClient db, TransactionTemplate transaction, ChangeNotifier changes) {
    this.db = db;
    this.transaction = transaction;
    this.changes = changes;
  }

  static UUID subjectOf(UUID owner) {
    return UUID.nameUUIDFromBytes(("separations of " + owner).getBytes(UTF_8));
  }

  Optional<Entry> find(UUID song) {
    return db.sql("select * from separation where song_id = ?")
        .param(song)
        .query(SeparationQueue::entry)
        .optional();
  }

  boolean hasWaiting() {
    return db.sql("select 1 from separation where state = 'WAITING' fetch first 1 row only")
        .query(Integer.class)
        .optional()
        .isPresent();
  }

  /**
   * Queues a song, and puts those of the spans that are new ahead of all that is queued.
   *
   * @param isLeft picks the existing entries that must stay as they are
   */
  void submit(Song song, List<Span> spans, Predicate<Entry> isLeft) {
    transaction.executeWithoutResult(
        status -> {
          // The song's row is locked, since the job's own may not exist yet.
          var locked = db.sql("select 1 from song where id = ? for update").param(song.id());
          if (locked.query(Integer.class).optional().isPresent()) {
            Optional<Entry> old = find(song.id());
            if (old.filter(isLeft).isEmpty()) {
              store(song, old, spans);
            }
          }
        });
  }

  void cancel(Song song) {
    end(song.id(), song.copy().owner(), State.CANCELLED, "");
  }

  /**
   * Leases the job that is due. Bars in use come before any backlog, the newest request first.
   * Within each of the two, users take turns.
   */
  Optional<Entry> lease() {
    long now = System.currentTimeMillis();
    return db.sql(
            """
            select owner_id from separation group by owner_id
            having count(case when %1$s then 1 end) > 0
            order by count(case when %1$s and wanted <> '' then 1 end) = 0, max(served_at)
            fetch first 1 row only
            """
                .formatted(FREE))
        .param("now", now)
        .query((row, number) -> row.getObject(1, UUID.class))
        .optional()
        .flatMap(owner -> firstOf(owner, now))
        .filter(entry -> take(entry, now));
  }

  /** Extends a lease, and returns false if the job has been cancelled or deleted. */
  boolean renew(Entry job) {
    return db.sql("update separation set leased_until = ? where song_id = ? and state = 'WAITING'")
            .params(System.currentTimeMillis() + LEASE.toMillis(), job.song())
            .update()
        > 0;
  }

  void release(Entry job) {
    db.sql("update separation set leased_until = 0 where song_id = ?").param(job.song()).update();
  }

  void noteModel(Entry job, InstalledModel model) {
    if (!job.model().equals(model.cacheKey())) {
      db.sql("update separation set model = ?, progress = 0 where song_id = ?")
          .params(model.cacheKey(), job.song())
          .update();
      changes.announce(subjectOf(job.owner()));
    }
  }

  /** Records a step. Spans that were requested during it keep their place. */
  void advance(Entry job, long frames, double progress, List<Span> stillWanted) {
    db.sql(
            "update separation set frames = ?, progress = ?, wanted = case when wanted = ? then ?"
                + " else wanted end where song_id = ?")
        .params(frames, progress, textOf(job.wanted()), textOf(stillWanted), job.song())
        .update();
    changes.announce(subjectOf(job.owner()));
  }

  void end(Entry job, State state, String note) {
    end(job.song(), job.owner(), state, note);
  }

  /** Fails every waiting job, so that a model that will not load is not tried for each. */
  void failAll(InstalledModel model, String reason) {
    List<UUID> owners = owners();
    db.sql(
            "update separation set state = 'FAILED', note = left(?, 2000), model = ?, wanted = ''"
                + " where state = 'WAITING'")
        .params(reason, model.cacheKey())
        .update();
    owners.forEach(owner -> changes.announce(subjectOf(owner)));
  }

  /** Gives the failed jobs another try, and has every page look at its songs again. */
  void modelsChanged() {
    db.sql("update separation set state = 'WAITING', note = '' where state = 'FAILED'").update();
    owners().forEach(owner -> changes.announce(subjectOf(owner)));
    changes.announceAtOnce(SUBMITTED);
  }

  private void store(Song song, Optional<Entry> old, List<Span> spans) {
    List<Span> queued = old.map(Entry::wanted).orElse(List.of());
    List<Span> fresh =
        spans.stream()
            .map(span -> new Span(Math.floor(Math.max(0, span.start())), Math.ceil(span.end())))
            .distinct()
            .limit(MOST_SPANS)
            .filter(span -> !queued.contains(span))
            .toList();
    if (old.isEmpty()) {
      db.sql("insert into separation (song_id, owner_id, state) values (?, ?, 'WAITING')")
          .params(song.id(), song.copy().owner())
          .update();
    } else if (old.get().state() == State.WAITING && fresh.isEmpty()) {
      return;
    }
    List<Span> wanted = Stream.concat(fresh.stream(), queued.stream()).limit(MOST_SPANS).toList();
    db.sql(
            "update separation set state = 'WAITING', note = '', wanted = ?, requested_at = ?,"
                + " progress = case when state = 'READY' then 0 else progress end where song_id ="
                + " ?")
        .params(textOf(wanted), Instant.now().atOffset(ZoneOffset.UTC), song.id())
        .update();
    changes.announce(subjectOf(song.copy().owner()));
    changes.announceAtOnce(SUBMITTED);
  }

  private Optional<Entry> firstOf(UUID owner, long now) {
    return db.sql(
            """
            select * from separation where owner_id = :owner and %s
            order by wanted = '', case when wanted <> '' then requested_at end desc, requested_at
            fetch first 1 row only
            """
                .formatted(FREE))
        .param("owner", owner)
        .param("now", now)
        .query(SeparationQueue::entry)
        .optional();
  }

  private boolean take(Entry job, long now) {
    return db.sql(
                "update separation set served_at = :now, leased_until = :until where song_id ="
                    + " :song and "
                    + FREE)
            .params(Map.of("now", now, "until", now + LEASE.toMillis(), "song", job.song()))
            .update()
        > 0;
  }

  private void end(UUID song, UUID owner, State state, String note) {
    db.sql(
            "update separation set state = ?, note = left(?, 2000), wanted = '' where song_id = ?"
                + " and state = 'WAITING'")
        .params(state.name(), note, song)
        .update();
    changes.announce(subjectOf(owner));
  }

  private List<UUID> owners() {
    return db.sql("select distinct owner_id from separation")
        .query((row, number) -> row.getObject(1, UUID.class))
        .list();
  }

  private static String textOf(List<Span> spans) {
    return spans.stream()
        .map(span -> (long) span.start() + "-" + (long) span.end())
        .collect(joining(" "));
  }

  private static Entry entry(ResultSet row, int number) throws SQLException {
    return new Entry(
        row.getObject("song_id", UUID.class),
        row.getObject("owner_id", UUID.class),
        State.valueOf(row.getString("state")),
        row.getString("note"),
        row.getDouble("progress"),
        SPAN.matcher(row.getString("wanted"))
            .results()
            .map(it -> new Span(Long.parseLong(it.group(1)), Long.parseLong(it.group(2))))
            .toList(),
        row.getLong("frames"),
        row.getString("model"));
  }
}
