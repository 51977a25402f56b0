package mosaic.service.account;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.github.bucket4j.Bucket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import mosaic.io.Digests;
import mosaic.service.platform.ForbiddenException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Rate-limits password attempts and sign-ups. */
@Component
public class LoginThrottle {
  private static final int MAX_TRACKED = 100_000;

  /**
   * The tightest limit is by name and address together, so a stranger cannot easily lock a user
   * out.
   */
  private static final Limit BY_NAME_AND_SOURCE = new Limit(5, Duration.ofMinutes(1));

  private static final Limit BY_SOURCE = new Limit(30, Duration.ofSeconds(10));
  private static final Limit BY_NAME = new Limit(50, Duration.ofSeconds(10));
  private static final Limit SIGN_UPS = new Limit(10, Duration.ofMinutes(10));

  private final JdbcClient db;
  private final LoadingCache<BucketKey, Bucket> buckets =
      Caffeine.newBuilder()
          .maximumSize(MAX_TRACKED)
          .expireAfterAccess(Duration.ofHours(2))
          .build(counted -> counted.limit().newBucket());

  /** A token bucket that holds {@code burst} tokens, and gains one in each {@code pause}. */
  private record Limit(int burst, Duration pause) {
    Bucket newBucket() {
      return Bucket.builder().addLimit(it -> it.capacity(burst).refillGreedy(1, pause)).build();
    }
  }

  private record BucketKey(Limit limit, String name, String source) {}

  public LoginThrottle(JdbcClient db) {
    this.db = db;
  }

  /**
   * Counts an attempt before the password is checked, so that concurrent attempts all count.
   *
   * @param source where it comes from, such as a network address
   * @return an action that refunds the attempt, to run if the password was right
   */
  public Runnable guess(String name, String source) {
    String key = keyOf(name);
    var taken = new ArrayList<Bucket>();
    Runnable refund = () -> taken.forEach(bucket -> bucket.addTokens(1));
    for (BucketKey counted :
        List.of(
            new BucketKey(BY_SOURCE, "", source),
            new BucketKey(BY_NAME_AND_SOURCE, key, source),
            new BucketKey(BY_NAME, key, ""))) {
      Bucket bucket = buckets.get(counted);
      if (!bucket.tryConsume(1)) {
        refund.run();
        throw new ForbiddenException("there were too many wrong passwords; wait a minute");
      }
      taken.add(bucket);
    }
    return refund;
  }

  void signUp(String source) {
    if (!buckets.get(new BucketKey(SIGN_UPS, "", source)).tryConsume(1)) {
      throw new ForbiddenException("there were too many sign-ups from here; wait ten minutes");
    }
  }

  /**
   * A digest, since an attempted name may be of any length. It includes the account's sign-in id,
   * which changes with the password, so that a reset made by any process lifts the lockout on every
   * node.
   */
  private String keyOf(String name) {
    String key = Accounts.keyOf(name);
    List<UUID> signInId =
        db.sql("select sign_in_id from account where name_key = ?")
            .param(key)
            .query(UUID.class)
            .list();
    return Digests.of(signInId + key);
  }
}
