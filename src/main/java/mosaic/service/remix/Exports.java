package mosaic.service.remix;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import mosaic.audio.AudioFormat;
import mosaic.audio.Codecs;
import mosaic.authoring.formats.DjFolder;
import mosaic.engine.export.DawProject;
import mosaic.engine.export.DjCues;
import mosaic.engine.export.TrackArchive;
import mosaic.engine.mix.Mix;
import mosaic.engine.mix.Mixdown;
import mosaic.folder.BlockSources;
import mosaic.io.BadInputException;
import mosaic.io.Progress;
import mosaic.recipe.BarRange;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.Track;
import mosaic.service.account.Account;
import mosaic.service.account.Accounts;
import mosaic.service.account.Quotas;
import mosaic.service.library.Library;
import mosaic.service.library.separation.HeardStem;
import mosaic.service.library.separation.RecipeStems;
import mosaic.service.library.separation.Separations;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.ForbiddenException;
import mosaic.service.platform.Jobs;
import mosaic.service.platform.NotFoundException;
import mosaic.service.platform.Outage;
import mosaic.service.platform.ServerSettings;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Renders remixes to files, as stored jobs. A file is kept for a day. */
@Service
public class Exports {
  static final String JOB = "export-remix";

  private static final Duration KEPT = Duration.ofDays(1);

  private final JdbcClient db;
  private final Path folder;
  private final Remixes remixes;
  private final Library library;
  private final RecipeStems stems;
  private final Separations separations;
  private final Accounts accounts;
  private final Codecs codecs;
  private final Quotas quotas;
  private final Jobs jobs;
  private final ChangeNotifier changes;

  private record Job(UUID id, UUID owner, UUID remix, long revision, Export.Order order) {}

  Exports(
      JdbcClient db,
      ServerSettings settings,
      Remixes remixes,
      Library library,
      RecipeStems stems,
      Separations separations,
      Accounts accounts,
      Codecs codecs,
      Quotas quotas,
      Jobs jobs,
      ChangeNotifier changes) {
    this.db = db;
    this.folder = settings.data().exports();
    this.remixes = remixes;
    this.library = library;
    this.stems = stems;
    this.separations = separations;
    this.accounts = accounts;
    this.codecs = codecs;
    this.quotas = quotas;
    this.jobs = jobs;
    this.changes = changes;
  }

  /** Starts rendering the remix as it is now, and returns the export's id. */
  @Transactional
  public UUID start(Account user, UUID remixId, Export.Order order) {
    return start(user, remixId.toString(), order);
  }

  /** For anybody with an account who can see the remix's page. See {@link Remixes#visit}. */
  @Transactional
  public UUID start(Account user, String key, Export.Order order) {
    if (user.isVisitor()) {
      throw new ForbiddenException("sign in to export a remix");
    }
    Remix remix = remixes.visit(user, key);
    if (remix.recipe().blocks().findAny().isEmpty()) {
      throw new BadInputException(
          "there is nothing to export yet; drag a section to a track first");
    }
    Playback.heapFor(remix.recipe());
    BarRange bars = order.bars();
    if (bars != null) {
      bars.startIn(remix.recipe()); // Refuses a range that lies beyond the end.
    }
    int behind = quotas.placeForExport(user.id());
    UUID id = UUID.randomUUID();
    db.sql(
            "insert into export (id, owner_id, remix_id, revision, title, format, bars, by_track,"
                + " daw_project, dj_folder, state) values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?,"
                + " 'WAITING')")
        .params(
            id,
            user.id(),
            remix.id(),
            remix.revision(),
            remix.recipe().title(),
            order.format().name())
        .param(Objects.toString(bars, null))
        .param(order.kind() == Export.Kind.TRACKS)
        .param(order.kind() == Export.Kind.DAW_PROJECT)
        .param(order.kind() == Export.Kind.MIX_WITH_CUES ? order.folder().path() : null)
        .update();
    // An export asks again for a separation that was cancelled or has failed.
    stemsOf(user, library.sources(user, remix.recipe()), order).stream()
        .filter(stem -> stem.source() == HeardStem.Source.ESTIMATE)
        .map(HeardStem::song)
        .distinct()
        .forEach(separations::resume);
    jobs.submit(JOB, id, Jobs.Urgency.EXPORT, behind);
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

  /**
   * The export job. One user's exports run in sequence, so that they cannot occupy every worker.
   */
  Jobs.Outcome render(UUID id) {
    Optional<Job> waiting =
        db.sql(
                "select * from export where state = 'WAITING' and owner_id = (select owner_id from"
                    + " export where id = ? and state = 'WAITING') order by created_at, id fetch"
                    + " first 1 row only")
            .param(id)
            .query(Exports::job)
            .optional();
    if (waiting.filter(first -> !first.id().equals(id)).isPresent()) {
      return Jobs.Outcome.PUT_OFF;
    }
    try {
      return waiting.map(this::render).orElse(Jobs.Outcome.DONE);
    } catch (RuntimeException | OutOfMemoryError e) {
      // This export may be what filled the disk, so it is not retried.
      String reason = Outage.DISK_FULL.caused(e) ? Outage.DISK_FULL.reason() : Jobs.reasonFor(e);
      Jobs.recordFailure(e, () -> update(id, Export.State.FAILED, reason, 1));
    }
    return Jobs.Outcome.DONE;
  }

  /** Renders an export, or puts it off while its stems are being separated. */
  private Jobs.Outcome render(Job job) {
    Account user = accounts.get(job.owner());
    BlockSources sources = library.sources(user, remixes.recipeAt(job.remix(), job.revision()));
    List<HeardStem> heard = stemsOf(user, sources, job.order());
    if (isWaitingFor(heard, job)) {
      return Jobs.Outcome.PUT_OFF;
    }
    write(get(user, job.id()), stems.mix(user, sources));
    // The cache may have dropped a chunk in the meantime, whose estimate would go unmentioned.
    if (isWaitingFor(stemsOf(user, sources, job.order()), job)) {
      return Jobs.Outcome.PUT_OFF;
    }
    String estimates =
        heard.stream()
            .filter(HeardStem::isEstimate)
            .map(
                it ->
                    "%s, %s. %s"
                        .formatted(it.song().title(), it.use().stem(), it.explanation(user)))
            .distinct()
            .collect(joining(". "));
    update(job.id(), Export.State.READY, estimates, 1);
    return Jobs.Outcome.DONE;
  }

  /** Requests the recipe's stems, and returns those in the export. A DAW gets muted tracks too. */
  private List<HeardStem> stemsOf(Account user, BlockSources sources, Export.Order order) {
    Recipe recipe = sources.recipe();
    List<Track> tracks =
        order.kind() == Export.Kind.DAW_PROJECT ? recipe.tracks() : recipe.audibleTracks();
    Set<String> played =
        tracks.stream().flatMap(track -> track.blocks().stream()).map(Block::id).collect(toSet());
    return stems.request(user, sources).stream()
        .filter(stem -> played.contains(stem.use().block().id()))
        .toList();
  }

  private boolean isWaitingFor(List<HeardStem> heard, Job job) {
    List<HeardStem> coming = heard.stream().filter(HeardStem::isComing).toList();
    if (!coming.isEmpty()) {
      String songs =
          coming.stream().map(stem -> stem.song().title()).distinct().collect(joining(", "));
      double done = coming.stream().mapToDouble(it -> it.status().progress()).average().orElse(0);
      String note = "Waiting for the stems of %s (%d%%)".formatted(songs, Math.round(100 * done));
      update(job.id(), Export.State.WAITING, note, 0);
    }
    return !coming.isEmpty();
  }

  private void write(Export export, Mix mix) {
    Progress progress =
        Jobs.paced((stage, done) -> update(export.id(), Export.State.WAITING, stage, done));
    Export.Order order = export.order();
    Path file = file(export.id());
    var whole = Mixdown.of(mix, order.bars());
    switch (order.kind()) {
      case MIX -> whole.save(codecs, file, order.format(), progress);
      case TRACKS -> TrackArchive.write(whole.tracks(), codecs, file, order.format(), progress);
      case MIX_WITH_CUES ->
          new DjCues(whole)
              .saveWithAudio(
                  codecs, file, export.baseName(), order.format(), order.folder(), progress);
      case DAW_PROJECT -> new DawProject(mix).save(file, progress);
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
              db.sql("delete from export where id = ?").param(id).update();
              file(id).toFile().delete();
            });
  }

  private Path file(UUID id) {
    return folder.resolve(id.toString());
  }

  /**
   * A finished export keeps its state, even if a node that was presumed dead is still rendering it.
   */
  private void update(UUID id, Export.State state, String note, double progress) {
    db.sql(
            "update export set state = ?, note = left(?, 2000), progress = ?, bytes = ? where id ="
                + " ? and state = 'WAITING'")
        .params(state.name(), note, progress, file(id).toFile().length(), id)
        .update();
    changes.announce(id);
  }

  private static Job job(ResultSet row, int number) throws SQLException {
    return new Job(
        row.getObject("id", UUID.class),
        row.getObject("owner_id", UUID.class),
        row.getObject("remix_id", UUID.class),
        row.getLong("revision"),
        order(row));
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
    String djFolder = row.getString("dj_folder");
    Export.Kind audio = row.getBoolean("by_track") ? Export.Kind.TRACKS : Export.Kind.MIX;
    return row.getBoolean("daw_project")
        ? Export.Order.DAW_PROJECT
        : new Export.Order(
            djFolder == null ? audio : Export.Kind.MIX_WITH_CUES,
            AudioFormat.valueOf(row.getString("format")),
            bars == null ? null : BarRange.parse(bars),
            djFolder == null ? DjFolder.UNKNOWN : new DjFolder(djFolder));
  }
}
