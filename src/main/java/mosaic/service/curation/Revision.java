package mosaic.service.curation;

import java.time.Instant;

/**
 * One entry in the history of a recording's metadata.
 *
 * @param author a person's name, or what stood in for one
 */
public record Revision(int number, String author, String note, Instant created) {}
