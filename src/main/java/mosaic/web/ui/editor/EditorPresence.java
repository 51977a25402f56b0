package mosaic.web.ui.editor;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import mosaic.io.json.Json;
import mosaic.service.account.Account;
import mosaic.service.remix.Comments;
import mosaic.service.remix.Presence;
import mosaic.web.ui.DisplayText;

/**
 * One open editor's seat among the others, and the people and comments as its browser needs them.
 */
final class EditorPresence {
  private final Account user;
  private final UUID remix;
  private final Presence presence;
  private final Comments comments;
  private final UUID page = UUID.randomUUID();
  private Set<String> selected = Set.of();
  private Set<String> lacking = Set.of();

  EditorPresence(Account user, UUID remix, Presence presence, Comments comments) {
    this.user = user;
    this.remix = remix;
    this.presence = presence;
    this.comments = comments;
  }

  /** Also renews the seat. */
  void select(Set<String> blocks) {
    selected = blocks;
    presence.sit(remix, page, new Presence.Seat(user, selected, lacking));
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

  ObjectNode describe() {
    ObjectNode state = Json.object();
    ArrayNode people = state.putArray("people");
    presence.others(user, remix).stream()
        .collect(
            Collectors.groupingBy(
                seat -> seat.user().name(), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (name, seats) -> {
              ObjectNode person = people.addObject().put("name", name);
              ArrayNode selection = person.putArray("selected");
              seats.forEach(seat -> seat.selected().forEach(selection::add));
              seats.get(0).lacking().forEach(person.putArray("lacking")::add);
            });
    ArrayNode remarks = state.putArray("comments");
    for (Comments.Comment comment : comments.list(user, remix)) {
      remarks
          .addObject()
          .put("id", comment.id())
          .put("bar", comment.bar())
          .put("author", comment.author())
          .put("text", comment.content())
          .put("when", DisplayText.ago(comment.made()))
          .put("removable", comment.removable());
    }
    return state;
  }
}
