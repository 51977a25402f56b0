package mosaic.web.ui.editor;

import static java.util.Objects.requireNonNullElse;

import mosaic.io.EnumNames;
import mosaic.service.library.SongQuery;
import org.jspecify.annotations.Nullable;

/**
 * What the browser wants on its shelf.
 *
 * @param rows how many songs, from the top of the list
 * @param styles whether to list backing styles in place of songs
 * @param voice null for any song
 * @param playlist its id; null for the whole library
 * @param slot a place in the remix to suggest parts for
 */
record ShelfQuery(
    String words,
    SongQuery.Order order,
    int rows,
    boolean styles,
    SongQuery.@Nullable Voice voice,
    @Nullable String playlist,
    @Nullable SuggestionSlot slot) {
  static final int MAX_ROWS = 1000;
  static final ShelfQuery FIRST =
      new ShelfQuery("", SongQuery.Order.ADDED, 20, false, null, null, null);

  /** Some master beats, and the id of the block that the suggestions should go with. */
  record SuggestionSlot(SlotKind kind, String block, int at, double beats) {
    SuggestionSlot {
      RequestLimits.place(at);
      RequestLimits.within(0, Integer.MAX_VALUE, beats);
    }
  }

  /** Parts to play together with the block, to follow it, or that have its groove. */
  enum SlotKind {
    OVER,
    NEXT,
    GROOVE;

    @Override
    public String toString() {
      return EnumNames.of(this);
    }
  }

  ShelfQuery {
    rows = Math.max(1, Math.min(MAX_ROWS, rows));
    styles = styles && slot == null;
  }

  SongQuery search() {
    return new SongQuery(
        words,
        SongQuery.Scope.USABLE,
        order,
        order == SongQuery.Order.ADDED,
        requireNonNullElse(voice, SongQuery.Voice.ANY),
        null);
  }
}
