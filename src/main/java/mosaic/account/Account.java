package mosaic.account;

import java.util.UUID;

/**
 * Somebody who can sign in.
 *
 * @param owner whether they set the server up
 * @param curator whether they may publish metadata for everybody, as the owner always may
 */
public record Account(UUID id, String name, boolean owner, boolean curator) {}
