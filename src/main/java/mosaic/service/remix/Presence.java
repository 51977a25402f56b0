package mosaic.service.remix;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.service.account.Account;
import mosaic.service.account.Accounts;
import mosaic.service.platform.ChangeNotifier;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;

/**
 * Who has a remix open, on any node. Each open page has a row in the table {@code seat}, which
 * expires unless the page renews it.
 */
@Service
public class Presence {
  /** A browser runs a hidden tab's timers only once a minute. */
  private static final String EXPIRED = "renewed_at < current_timestamp - interval '80' second";

  private final JdbcClient db;
  private final RemixAccess access;
  private final ChangeNotifier changes;

  /**
   * What others see of one open page.
   *
   * @param selected the ids of blocks
   * @param lacking the ids of the blocks that the user has no copy of
   */
  public record OpenPage(Account user, Set<String> selected, Set<String> lacking) {}

  Presence(JdbcClient db, RemixAccess access, ChangeNotifier changes) {
    this.db = db;
    this.access = access;
    this.changes = changes;
  }

  /** The notification subject for changes to a remix's presence and comments. */
  public static UUID subjectOf(UUID remix) {
    return UUID.nameUUIDFromBytes(("people of " + remix).getBytes(UTF_8));
  }

  /** Registers an open page, or renews its registration. */
  public void renew(UUID remix, UUID page, OpenPage state) {
    access.require(state.user(), remix, RemixRole.VIEWER);
    ObjectNode json = Json.object();
    state.selected().stream().sorted().forEach(json.putArray("selected")::add);
    state.lacking().stream().sorted().forEach(json.putArray("lacking")::add);
    String blocks = Json.compact(json);
    String renew = "update seat set renewed_at = current_timestamp, blocks = ? where page = ?";
    if (db.sql(renew + " and blocks = ?").params(blocks, page, blocks).update() > 0) {
      return;
    }
    if (db.sql(renew).params(blocks, page).update() == 0) {
      db.sql("insert into seat (page, remix_id, account_id, blocks) values (?, ?, ?, ?)")
          .params(page, remix, state.user().id(), blocks)
          .update();
    }
    changes.announce(subjectOf(remix));
  }

  public void leave(UUID remix, UUID page) {
    try {
      if (db.sql("delete from seat where page = ?").param(page).update() > 0) {
        changes.announce(subjectOf(remix));
      }
    } catch (DataAccessResourceFailureException stopping) {
      // A server closes its pages after its database. The row will expire.
    }
  }

  /** Other users' open pages, oldest first. */
  public List<OpenPage> others(Account user, UUID remix) {
    access.require(user, remix, RemixRole.VIEWER);
    return db.sql(
            "select a.*, s.blocks from seat s join account a on a.id = s.account_id where remix_id"
                + " = ? and a.id <> ? order by taken_at, page")
        .params(remix, user.id())
        .query(
            (row, number) -> {
              JsonField blocks = Json.parse(row.getString("blocks"));
              return new OpenPage(
                  Accounts.account(row, number),
                  ids(blocks.get("selected")),
                  ids(blocks.get("lacking")));
            })
        .list();
  }

  @Scheduled(fixedDelay = 10, timeUnit = TimeUnit.SECONDS)
  void clearExpired() {
    for (UUID remix :
        db.sql("select distinct remix_id from seat where " + EXPIRED).query(UUID.class).list()) {
      db.sql("delete from seat where remix_id = ? and " + EXPIRED).param(remix).update();
      changes.announce(subjectOf(remix));
    }
  }

  private static Set<String> ids(JsonField list) {
    return Set.copyOf(list.list(Integer.MAX_VALUE, JsonField::text));
  }
}
