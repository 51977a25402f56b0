package mosaic.web.api;

import java.util.List;
import java.util.function.Function;
import mosaic.io.BadInputException;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/**
 * One page of a list.
 *
 * @param next the URL of the next page; null on the last
 */
record Page<T>(List<T> items, @Nullable String next) {
  static final String USUAL_LIMIT = "50";
  private static final int LARGEST_LIMIT = 200;

  /** Fetches a range of the list. */
  interface Source<S> {
    List<S> fetch(int offset, int limit);
  }

  static <S, T> Page<T> of(int offset, int limit, Source<S> source, Function<S, T> view) {
    if (offset < 0 || limit < 1 || limit > LARGEST_LIMIT) {
      throw new BadInputException("offset is 0 or more, and limit is from 1 to " + LARGEST_LIMIT);
    }
    List<S> found = source.fetch(offset, limit + 1);
    String next =
        ServletUriComponentsBuilder.fromCurrentRequest()
            .replaceQueryParam("offset", (long) offset + limit)
            .build()
            .toUriString();
    return new Page<>(
        found.stream().limit(limit).map(view).toList(), found.size() > limit ? next : null);
  }
}
