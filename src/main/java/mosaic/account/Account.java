package mosaic.account;

import java.util.UUID;

/** Somebody who can sign in. The owner is the one who set the server up. */
public record Account(UUID id, String name, boolean owner) {}
