package mosaic.web.ui.editor;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Remembers what a browser has been sent, by id, so that only the changes need to follow. */
final class SentState<T, M> {
  private final Function<T, M> toModel;
  private final Function<T, ?> comparedBy;
  private Map<String, T> sent = Map.of();

  SentState(Function<T, M> toModel) {
    this(toModel, Function.identity());
  }

  /** An item is sent again only if the result of {@code comparedBy} has changed. */
  SentState(Function<T, M> toModel, Function<T, ?> comparedBy) {
    this.toModel = toModel;
    this.comparedBy = comparedBy;
  }

  /**
   * The models of the items that are new or changed since the last call; null for those removed.
   */
  Map<String, @Nullable M> changesTo(Map<String, T> now) {
    Map<String, @Nullable M> changes = new LinkedHashMap<>();
    now.forEach(
        (id, item) -> {
          T before = sent.get(id);
          if (before == null || !comparedBy.apply(before).equals(comparedBy.apply(item))) {
            changes.put(id, toModel.apply(item));
          }
        });
    sent.keySet().stream().filter(id -> !now.containsKey(id)).forEach(id -> changes.put(id, null));
    sent = now;
    return changes;
  }

  void forget() {
    sent = Map.of();
  }
}
