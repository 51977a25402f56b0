package mosaic.service.remix;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import mosaic.io.BadInputException;
import mosaic.service.account.Account;
import mosaic.service.account.Accounts;
import mosaic.service.account.ServerSecrets;
import mosaic.service.platform.ChangeNotifier;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Grants access to a remix: to named users, to anybody with its link, or to everybody. */
@Service
public class Sharing {
  private final JdbcClient db;
  private final Accounts accounts;
  private final RemixAccess access;
  private final Remixes remixes;
  private final ChangeNotifier changes;

  /**
   * How a remix is shared.
   *
   * @param link the token of its viewing link, if it has one
   * @param listed whether it is in the gallery
   */
  public record Audience(List<Member> members, Optional<String> link, boolean listed) {}

  /** Somebody whom a remix is shared with by name. */
  public record Member(UUID id, String name, RemixRole role) {}

  Sharing(
      JdbcClient db,
      Accounts accounts,
      RemixAccess access,
      Remixes remixes,
      ChangeNotifier changes) {
    this.db = db;
    this.accounts = accounts;
    this.access = access;
    this.remixes = remixes;
    this.changes = changes;
  }

  public Audience audience(Account owner, UUID remix) {
    access.require(owner, remix, RemixRole.OWNER);
    List<Member> members =
        db.sql(
                "select a.id, a.name, m.role from remix_member m join account a on a.id ="
                    + " m.account_id where m.remix_id = ? order by a.name_key")
            .param(remix)
            .query(Member.class)
            .list();
    return db.sql("select link_token, listed_at is not null from remix where id = ?")
        .param(remix)
        .query(
            (row, number) ->
                new Audience(members, Optional.ofNullable(row.getString(1)), row.getBoolean(2)))
        .single();
  }

  /** Makes somebody a viewer or an editor, whichever they were before. */
  @Transactional
  public void share(Account owner, UUID remix, String name, RemixRole role) {
    lock(owner, remix, RemixRole.OWNER);
    Account other = accounts.named(name);
    if (other.id().equals(owner.id())) {
      throw new BadInputException("this remix is yours already");
    }
    if (role != RemixRole.VIEWER && role != RemixRole.EDITOR) {
      throw new BadInputException("a remix is shared with a viewer or an editor");
    }
    setMember(remix, other.id(), role);
  }

  /** Removes a member. The owner may remove anybody, and a member may remove themselves. */
  @Transactional
  public void unshare(Account user, UUID remix, UUID member) {
    lock(user, remix, member.equals(user.id()) ? RemixRole.VIEWER : RemixRole.OWNER);
    remove(remix, member);
  }

  /** Gives the remix a viewing link, or revokes it. A link that was revoked never works again. */
  @Transactional
  public void setLinked(Account owner, UUID remix, boolean linked) {
    lock(owner, remix, RemixRole.OWNER);
    db.sql(
            "update remix set link_token = case when ? then coalesce(link_token, ?) end where id ="
                + " ?")
        .params(linked, ServerSecrets.newToken(), remix)
        .update();
  }

  @Transactional
  public void setListed(Account owner, UUID remix, boolean listed) {
    Remix found = lock(owner, remix, RemixRole.OWNER);
    db.sql(
            "update remix set listed_at = case when ? then coalesce(listed_at, current_timestamp)"
                + " end, search_text = ? where id = ?")
        .params(listed, Remixes.searchText(found.owner(), found.recipe()), remix)
        .update();
  }

  /** The caller has locked the remix, and checked that this is allowed. */
  void setMember(UUID remix, UUID member, RemixRole role) {
    remove(remix, member);
    db.sql("insert into remix_member (remix_id, account_id, role) values (?, ?, ?)")
        .params(remix, member, role.name())
        .update();
    changes.announceAtOnce(remix);
  }

  private Remix lock(Account user, UUID remix, RemixRole least) {
    changes.announceAtOnce(remix);
    return remixes.lock(user, remix, least);
  }

  private void remove(UUID remix, UUID member) {
    db.sql("delete from remix_member where remix_id = ? and account_id = ?")
        .params(remix, member)
        .update();
  }
}
