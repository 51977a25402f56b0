package mosaic.service.remix;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.UUID;
import mosaic.io.BadInputException;
import mosaic.recipe.BarMap;
import mosaic.service.account.Account;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.ForbiddenException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Comments that are pinned to a remix's bars. They are not part of its recipe. */
@Service
public class Comments {
  private static final int LONGEST = 2000;
  private static final int MOST_PER_REMIX = 1000;

  private final JdbcClient db;
  private final RemixAccess access;
  private final ChangeNotifier changes;

  /**
   * A comment.
   *
   * @param removable whether the reader may remove it: it is theirs, or the remix is
   */
  public record Comment(
      String id, int bar, String author, String content, Instant made, boolean removable) {}

  Comments(JdbcClient db, RemixAccess access, ChangeNotifier changes) {
    this.db = db;
    this.access = access;
    this.changes = changes;
  }

  /** In order of their bars. */
  public List<Comment> list(Account user, UUID remix) {
    boolean owns = access.require(user, remix, RemixRole.VIEWER).role() == RemixRole.OWNER;
    return db.sql(
            "select c.id, bar, a.name as author, content, c.created_at as made, (a.id = ? or ?) as"
                + " removable from remix_comment c join account a on a.id = c.author_id where"
                + " remix_id = ? order by bar, made")
        .params(user.id(), owns, remix)
        .query(Comment.class)
        .list();
  }

  /** Adds a comment under the sender's id for it, unless that id exists already. */
  @Transactional(propagation = Propagation.NESTED)
  public void add(Account user, UUID remix, String id, int bar, String content) {
    access.lock(user, remix, RemixRole.VIEWER);
    if (content.isBlank() || content.length() > LONGEST) {
      throw new BadInputException("a comment has 1 to " + LONGEST + " characters");
    }
    List<Comment> others = list(user, remix);
    if (others.stream().anyMatch(other -> other.id().equals(id))) {
      return;
    }
    if (others.size() >= MOST_PER_REMIX) {
      throw new BadInputException("a remix has at most " + MOST_PER_REMIX + " comments");
    }
    db.sql(
            "insert into remix_comment (remix_id, id, author_id, bar, content) values (?, ?, ?, ?,"
                + " ?)")
        .params(remix, id, user.id(), bar, content.strip())
        .update();
    changes.announce(Presence.subjectOf(remix));
  }

  /**
   * Takes a remix's comments along with their bars, in the transaction of the edit that moves them.
   *
   * @return the map to store with that edit
   */
  BarMap follow(UUID remix, BarMap bars) {
    if (bars.equals(BarMap.NONE)) {
      return bars;
    }
    var places = new HashMap<String, Integer>();
    db.sql("select id, bar from remix_comment where remix_id = ?")
        .param(remix)
        .query(
            row -> {
              places.put(row.getString(1), row.getInt(2));
            });
    places.forEach(
        (id, bar) -> {
          int next = bars.follow(id, bar);
          if (next != bar) {
            db.sql("update remix_comment set bar = ? where remix_id = ? and id = ?")
                .params(next, remix, id)
                .update();
          }
        });
    if (!places.isEmpty()) {
      changes.announce(Presence.subjectOf(remix));
    }
    return bars.remembering(places);
  }

  public void remove(Account user, UUID remix, String id) {
    if (list(user, remix).stream().anyMatch(it -> it.id().equals(id) && !it.removable())) {
      throw new ForbiddenException("that comment is somebody else's");
    }
    db.sql("delete from remix_comment where remix_id = ? and id = ?").params(remix, id).update();
    changes.announce(Presence.subjectOf(remix));
  }
}
