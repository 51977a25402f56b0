package mosaic.service.library;

import java.util.UUID;

/** A named, ordered selection of one user's songs. */
public record Playlist(UUID id, String name) {}
