package mosaic.web.ui.editor;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import mosaic.recipe.Recipe;
import mosaic.service.account.Account;
import mosaic.service.remix.Comments;
import mosaic.service.remix.Presence;
import mosaic.web.ui.DisplayText;

/** Registers one open editor with {@link Presence}, and describes the other users and comments. */
final class EditorPresence {
  private final Account user;
  private final UUID remix;
  private final Presence presence;
  private final Comments comments;
  private final UUID page = UUID.randomUUID();
  private Set<String> selected = Set.of();
  private Set<String> lacking = Set.of();

  /** The ids of the blocks that the browser has selected. */
  record Selection(Set<String> ids) {}

  record PresenceModel(List<Person> people, List<CommentModel> comments) {}

  /**
   * Another user, with the ids of the blocks that they have selected, and that they cannot play.
   */
  record Person(String name, List<String> selected, Set<String> lacking) {}

  record CommentModel(
      String id, int bar, String author, String text, String when, boolean removable) {}

  EditorPresence(Account user, UUID remix, Presence presence, Comments comments) {
    this.user = user;
    this.remix = remix;
    this.presence = presence;
    this.comments = comments;
  }

  /** Also renews the page's registration. */
  void select(Set<String> blocks) {
    RequestLimits.within(0, Recipe.MAX_BLOCKS, blocks.size());
    selected = blocks;
    presence.renew(remix, page, new Presence.OpenPage(user, selected, lacking));
  }

  void lack(Set<String> blocks) {
    if (!blocks.equals(lacking)) {
      lacking = blocks;
      select(selected);
    }
  }

  void leave() {
    presence.leave(remix, page);
  }

  PresenceModel model() {
    Map<String, List<Presence.OpenPage>> pages =
        presence.others(user, remix).stream()
            .collect(
                Collectors.groupingBy(
                    it -> it.user().name(), LinkedHashMap::new, Collectors.toList()));
    return new PresenceModel(
        pages.values().stream().map(EditorPresence::person).toList(),
        comments.list(user, remix).stream().map(EditorPresence::comment).toList());
  }

  private static Person person(List<Presence.OpenPage> pages) {
    return new Person(
        pages.get(0).user().name(),
        pages.stream().flatMap(it -> it.selected().stream()).toList(),
        pages.get(0).lacking());
  }

  private static CommentModel comment(Comments.Comment it) {
    return new CommentModel(
        it.id(), it.bar(), it.author(), it.content(), DisplayText.ago(it.made()), it.removable());
  }
}
