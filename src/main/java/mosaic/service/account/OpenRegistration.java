package mosaic.service.account;

import mosaic.service.platform.ForbiddenException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** Accounts that need no invitation, if the owner allows them. */
@Service
public class OpenRegistration {
  private final JdbcClient db;
  private final Accounts accounts;
  private final LoginThrottle throttle;

  OpenRegistration(JdbcClient db, Accounts accounts, LoginThrottle throttle) {
    this.db = db;
    this.accounts = accounts;
    this.throttle = throttle;
  }

  public boolean isOpen() {
    return db.sql("select open_sign_up from server_setting").query(Boolean.class).single();
  }

  public void setOpen(Account owner, boolean open) {
    accounts.requireOwner(owner);
    db.sql("update server_setting set open_sign_up = ?").param(open).update();
  }

  /** Whether the owner lets a remix's editing link make accounts, even if sign-up is closed. */
  public boolean isOpenToLinks() {
    return db.sql("select link_sign_up from server_setting").query(Boolean.class).single();
  }

  public void setOpenToLinks(Account owner, boolean open) {
    accounts.requireOwner(owner);
    db.sql("update server_setting set link_sign_up = ?").param(open).update();
  }

  /** Whether somebody who holds an editing link may make an account. */
  public boolean admitsLinkHolders() {
    return isOpen() || isOpenToLinks();
  }

  /** Makes an account for somebody at a network address. */
  public Account accept(String name, String password, String source) {
    return create(isOpen(), name, password, source);
  }

  /** As {@link #accept}. The caller checks the link, in the same transaction. */
  public Account acceptLinkHolder(String name, String password, String source) {
    return create(admitsLinkHolders(), name, password, source);
  }

  private Account create(boolean allowed, String name, String password, String source) {
    if (!allowed) {
      throw new ForbiddenException("this server takes new people by invitation only");
    }
    throttle.signUp(source);
    return accounts.create(name, password, false);
  }
}
