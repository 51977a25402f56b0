package mosaic.account;

import java.util.List;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** What the owner can do about the other accounts. */
@Service
public class People {
  private final JdbcClient db;
  private final Accounts accounts;

  People(JdbcClient db, Accounts accounts) {
    this.db = db;
    this.accounts = accounts;
  }

  public List<Account> list(Account owner) {
    accounts.requireOwner(owner);
    return db.sql("select * from account order by is_owner nulls last, name_key")
        .query(Accounts::account)
        .list();
  }

  public void setCurator(Account owner, UUID id, boolean curator) {
    accounts.requireOwner(owner);
    db.sql("update account set is_curator = ? where id = ?").params(curator, id).update();
  }
}
