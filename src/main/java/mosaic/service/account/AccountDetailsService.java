package mosaic.service.account;

import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.stereotype.Service;

/**
 * Adapts accounts to Spring Security. The principal is a replaceable sign-in id rather than the
 * name, which somebody else may take after the account is deleted.
 */
@Service
public class AccountDetailsService {
  private final JdbcClient db;

  AccountDetailsService(JdbcClient db) {
    this.db = db;
  }

  public UserDetails byName(String name) {
    return details("name_key = ?", Accounts.keyOf(name));
  }

  public UserDetails byId(String signInId) {
    return details("sign_in_id = ?", idOf(signInId));
  }

  /** Empty if the account has since been disabled or deleted, or its password changed. */
  public Optional<Account> accountOf(String signInId) {
    return db.sql("select * from account where sign_in_id = ? and not is_disabled")
        .param(idOf(signInId))
        .query(Accounts::account)
        .optional();
  }

  private UserDetails details(String condition, Object value) {
    return db.sql("select * from account where password_hash <> '' and " + condition)
        .param(value)
        .query(
            (row, number) ->
                User.withUsername(row.getString("sign_in_id"))
                    .password(row.getString("password_hash"))
                    .disabled(row.getBoolean("is_disabled"))
                    .roles(row.getBoolean("is_owner") ? "OWNER" : "USER")
                    .build())
        .optional()
        .orElseThrow(() -> new UsernameNotFoundException("No such account"));
  }

  private static UUID idOf(String signInId) {
    try {
      return UUID.fromString(signInId);
    } catch (IllegalArgumentException e) {
      return Account.VISITOR.id();
    }
  }
}
