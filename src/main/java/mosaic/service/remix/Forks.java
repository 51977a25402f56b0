package mosaic.service.remix;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import mosaic.recipe.Recipe;
import mosaic.service.account.Account;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Remixes that start as copies of others. */
@Service
public class Forks {
  private final JdbcClient db;
  private final Remixes remixes;

  Forks(JdbcClient db, Remixes remixes) {
    this.db = db;
    this.remixes = remixes;
  }

  /**
   * Makes a private copy for the user, and returns its id. See {@link Remixes#visit} for the key.
   */
  @Transactional
  public UUID fork(Account user, String key) {
    Remix parent = remixes.visit(user, key);
    Recipe recipe = parent.signed();
    String title = recipe.title() + " (copy)";
    boolean renamed = parent.role() == RemixRole.OWNER && title.length() <= Recipe.LONGEST_NAME;
    UUID id = remixes.create(user, renamed ? recipe.withTitle(title) : recipe);
    db.sql("update remix set parent_id = ? where id = ?").params(parent.id(), id).update();
    return id;
  }

  /** What a remix was forked from, if that is still there and the user may see it. */
  public Optional<Remix> parentOf(Account user, Remix fork) {
    List<UUID> parent =
        db.sql("select parent_id from remix where id = ? and parent_id is not null")
            .param(fork.id())
            .query((row, number) -> row.getObject(1, UUID.class))
            .list();
    return remixes.visitEach(user, parent).findAny();
  }
}
