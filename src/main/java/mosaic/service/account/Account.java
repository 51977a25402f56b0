package mosaic.service.account;

import java.util.UUID;

/**
 * Somebody who can sign in.
 *
 * @param owner whether they set the server up
 * @param curator whether they may publish metadata for everybody, as the owner always may
 */
public record Account(UUID id, String name, boolean owner, boolean curator) {
  /** Anybody who has no account. Their library is the demo songs. */
  public static final Account VISITOR = new Account(new UUID(0, 0), "Visitor", false, false);

  public boolean isVisitor() {
    return id.equals(VISITOR.id);
  }
}
