package mosaic.service.remix;

import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import mosaic.io.BadInputException;
import mosaic.service.account.Account;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/**
 * Makes a browser's gestures idempotent. Each carries a <em>ticket</em>, its idempotency key. A
 * gesture that is sent again, because its answer was lost, gets its first outcome and does nothing.
 */
@Service
public class GestureReceipts {
  private static final int LONGEST_TICKET = 64;

  /** Per user and remix. A page resends only its oldest unanswered gesture, so few are needed. */
  private static final int MOST_KEPT = 1000;

  private final JdbcClient db;
  private final RemixAccess access;

  /**
   * The outcome of a gesture.
   *
   * @param revision of the remix, after the gesture
   * @param changed whether the gesture stored an edit
   * @param refusal the reason, or empty if the gesture was accepted
   */
  public record Receipt(long revision, boolean changed, String refusal) {}

  GestureReceipts(JdbcClient db, RemixAccess access) {
    this.db = db;
    this.access = access;
  }

  /**
   * Runs an action unless its ticket is known, and commits the receipt together with its effects.
   * An action refuses with {@link BadInputException}. Any transaction that it opens must be nested,
   * or a refusal would roll back the receipt too.
   */
  @Transactional
  public Receipt once(Account user, UUID remix, String ticket, Runnable action) {
    if (ticket.length() > LONGEST_TICKET) {
      throw new BadInputException("a ticket has at most " + LONGEST_TICKET + " characters");
    }
    long before = access.lock(user, remix, RemixRole.VIEWER).revision();
    Optional<Receipt> known = find(user, remix, ticket);
    if (known.isPresent()) {
      return known.get();
    }
    String refusal = "";
    try {
      action.run();
    } catch (BadInputException e) {
      refusal = e.reason();
    }
    int edits =
        db.sql("update remix_edit set ticket = ? where remix_id = ? and revision = ?")
            .params(ticket, remix, before + 1)
            .update();
    var receipt = new Receipt(before + edits, edits > 0, refusal);
    if (!receipt.changed()) {
      store(user, remix, ticket, receipt);
    }
    return receipt;
  }

  public Optional<Receipt> find(Account user, UUID remix, String ticket) {
    return db.sql(
            """
            select revision, true as changed, '' as refusal from remix_edit
            where remix_id = :remix and author_id = :user and ticket = :ticket
            union all
            select revision, false, refusal from gesture_receipt
            where remix_id = :remix and author_id = :user and ticket = :ticket
            """)
        .params(Map.of("remix", remix, "user", user.id(), "ticket", ticket))
        .query(Receipt.class)
        .optional();
  }

  private void store(Account user, UUID remix, String ticket, Receipt receipt) {
    db.sql(
            "insert into gesture_receipt (remix_id, author_id, ticket, revision, refusal) values"
                + " (?, ?, ?, ?, ?)")
        .params(remix, user.id(), ticket, receipt.revision(), receipt.refusal())
        .update();
    db.sql(
            """
            delete from gesture_receipt where remix_id = :remix and author_id = :user and created_at < (
              select created_at from gesture_receipt where remix_id = :remix and author_id = :user
              order by created_at desc offset :kept rows fetch first 1 row only)
            """)
        .params(Map.of("remix", remix, "user", user.id(), "kept", MOST_KEPT))
        .update();
  }
}
