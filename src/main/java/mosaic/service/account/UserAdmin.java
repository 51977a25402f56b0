package mosaic.service.account;

import java.util.List;
import java.util.UUID;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.ForbiddenException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** The owner's administration of the other accounts. */
@Service
public class UserAdmin {
  private final JdbcClient db;
  private final Accounts accounts;
  private final Passwords passwords;
  private final ChangeNotifier changes;

  /** An account, as the owner sees it. */
  public record Person(Account account, boolean disabled) {}

  UserAdmin(JdbcClient db, Accounts accounts, Passwords passwords, ChangeNotifier changes) {
    this.db = db;
    this.accounts = accounts;
    this.passwords = passwords;
    this.changes = changes;
  }

  public List<Person> list(Account owner) {
    accounts.requireOwner(owner);
    return db.sql("select * from account where id <> ? order by is_owner nulls last, name_key")
        .param(Account.VISITOR.id())
        .query(
            (row, number) ->
                new Person(Accounts.account(row, number), row.getBoolean("is_disabled")))
        .list();
  }

  public void setCurator(Account owner, UUID id, boolean curator) {
    requireOther(owner, id);
    db.sql("update account set is_curator = ? where id = ?").params(curator, id).update();
  }

  /** A disabled account keeps its data, but is signed out, and its tokens are refused. */
  public void setDisabled(Account owner, UUID id, boolean disabled) {
    requireOther(owner, id);
    db.sql("update account set is_disabled = ?, sign_in_id = ? where id = ?")
        .params(disabled, UUID.randomUUID(), id)
        .update();
    changes.announce(id);
  }

  /** Gives somebody a new password, and returns it. */
  public String resetPassword(Account owner, UUID id) {
    String password = Passwords.generate();
    passwords.overwrite(requireOther(owner, id).name(), Passwords.hash(password));
    return password;
  }

  private Account requireOther(Account owner, UUID id) {
    accounts.requireOwner(owner);
    Account other = accounts.get(id);
    if (other.owner() || other.isVisitor()) {
      throw new ForbiddenException("that cannot be done to this account");
    }
    return other;
  }
}
