package mosaic.service.remix;

import java.util.List;
import java.util.UUID;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.SongQuery;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** The remixes that their owners have listed for everybody. */
@Service
public class Gallery {
  private static final int MAX_WORDS = 12;

  private final JdbcClient db;
  private final Remixes remixes;
  private final Library library;

  /**
   * What to look for.
   *
   * @param words each must be in the title, the owner's name, or a song's title or artist
   * @param playable whether the user must have all of a remix's songs
   */
  public record Query(String words, boolean playable) {}

  Gallery(JdbcClient db, Remixes remixes, Library library) {
    this.db = db;
    this.remixes = remixes;
    this.library = library;
  }

  /** The most recently listed first. */
  public List<Remix> search(Account user, Query query, int offset, int limit) {
    List<String> words =
        List.of(SongQuery.searchable(query.words()).strip().split("\\s+", MAX_WORDS));
    List<UUID> ids =
        db.sql(
                "select r.id from remix r join account o on o.id = r.owner_id where listed_at is"
                    + " not null and removed_at is null and not o.is_disabled"
                    + " and position(? in search_text) > 0".repeat(words.size())
                    + " order by listed_at desc, r.id")
            .params(words)
            .query((row, number) -> row.getObject(1, UUID.class))
            .list();
    if (!query.playable()) {
      return remixes.visitEach(user, ids.stream().skip(offset).limit(limit).toList()).toList();
    }
    return remixes
        .visitEach(user, ids)
        .filter(remix -> library.sources(user, remix.recipe()).missing().isEmpty())
        .skip(offset)
        .limit(limit)
        .toList();
  }
}
