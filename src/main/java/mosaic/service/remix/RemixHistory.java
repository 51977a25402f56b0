package mosaic.service.remix;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import mosaic.io.BadInputException;
import mosaic.recipe.Recipe;
import mosaic.recipe.arrange.Gesture;
import mosaic.service.account.Account;
import mosaic.service.platform.NotFoundException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Who changed what in a remix, and the versions that people have named. */
@Service
public class RemixHistory {
  private static final String AUTHOR = "coalesce(a.name, 'Somebody who has left')";

  private final JdbcClient db;
  private final RemixAccess access;
  private final Remixes remixes;
  private final RemixEditing editing;

  /**
   * The edit that made a revision.
   *
   * @param subject what it was done to, in words
   */
  public record Step(long revision, String author, String label, String subject, Instant made) {}

  /** A revision with a name. */
  public record Version(long revision, String name, String author, Instant made) {}

  RemixHistory(JdbcClient db, RemixAccess access, Remixes remixes, RemixEditing editing) {
    this.db = db;
    this.access = access;
    this.remixes = remixes;
    this.editing = editing;
  }

  /** The newest first, from just before a revision. */
  public List<Step> steps(Account user, UUID remix, long before, int limit) {
    access.require(user, remix, RemixRole.VIEWER);
    return db.sql(
            "select revision, "
                + AUTHOR
                + " as author, label, subject, e.created_at as made from remix_edit e left join"
                + " account a on a.id = e.author_id where remix_id = ? and revision < ? order by"
                + " revision desc fetch first ? rows only")
        .params(remix, before, limit)
        .query(Step.class)
        .list();
  }

  /** The newest first. */
  public List<Version> versions(Account user, UUID remix) {
    access.require(user, remix, RemixRole.VIEWER);
    return db.sql(
            "select revision, v.name, "
                + AUTHOR
                + " as author, v.created_at as made from remix_version v left join account a on"
                + " a.id = v.author_id where remix_id = ? order by revision desc")
        .param(remix)
        .query(Version.class)
        .list();
  }

  /** Names a revision or, with a blank name, takes its name away. */
  @Transactional
  public void name(Account user, UUID remix, long revision, String name) {
    requireRevision(access.lock(user, remix, RemixRole.EDITOR), revision);
    if (name.length() > Recipe.LONGEST_NAME) {
      throw new BadInputException("a name has at most " + Recipe.LONGEST_NAME + " characters");
    }
    db.sql("delete from remix_version where remix_id = ? and revision = ?")
        .params(remix, revision)
        .update();
    if (!name.isBlank()) {
      db.sql("insert into remix_version (remix_id, revision, name, author_id) values (?, ?, ?, ?)")
          .params(remix, revision, name.strip(), user.id())
          .update();
    }
  }

  public Recipe recipeAt(Account user, UUID remix, long revision) {
    requireRevision(access.require(user, remix, RemixRole.VIEWER), revision);
    return remixes.recipeAt(remix, revision);
  }

  /** Restores an earlier revision, as a new edit that can be undone. */
  public void restore(Account user, UUID remix, long revision) {
    Recipe earlier = recipeAt(user, remix, revision);
    editing.apply(user, remix, new Gesture("restore", now -> earlier));
  }

  private static void requireRevision(RemixAccess.Head remix, long revision) {
    if (revision < 0 || revision > remix.revision()) {
      throw new NotFoundException("version");
    }
  }
}
