package mosaic.web.ui.editor;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.server.VaadinSession;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import mosaic.io.json.JsonField;
import mosaic.recipe.Edit;
import mosaic.recipe.arrange.Clipboard;
import mosaic.recipe.arrange.Gesture;
import mosaic.service.account.Account;
import mosaic.service.library.search.SongCandidates;
import mosaic.service.remix.Comments;
import mosaic.service.remix.RemixEditing;
import mosaic.service.remix.Remixes;
import mosaic.service.remix.StyleSuggestions;
import org.springframework.stereotype.Component;

/** Carries out what comes from a browser's outbox. Any of it may come twice. */
@Component
class GestureHandler {
  private static final String CLIPBOARD = "mosaic.clipboard";
  private static final int HIGHEST_BAR = 1_000_000;

  private final Remixes remixes;
  private final RemixEditing editing;
  private final Comments comments;
  private final SongCandidates candidates;
  private final StyleSuggestions styleSuggestions;

  GestureHandler(
      Remixes remixes,
      RemixEditing editing,
      Comments comments,
      SongCandidates candidates,
      StyleSuggestions styleSuggestions) {
    this.remixes = remixes;
    this.editing = editing;
    this.comments = comments;
    this.candidates = candidates;
    this.styleSuggestions = styleSuggestions;
  }

  /** Returns what it did to the recipe, unless it is a gesture on something else. */
  Optional<Edit> perform(Account user, UUID remix, JsonField message) {
    String ticket = message.get("ticket").text();
    if (ticket.length() > RemixEditing.LONGEST_TICKET) {
      throw message.get("ticket").fault("is too long");
    }
    switch (message.get("type").text()) {
      case "copy" ->
          VaadinSession.getCurrent()
              .setAttribute(
                  CLIPBOARD,
                  Clipboard.of(remixes.get(user, remix).recipe(), GestureMessage.ids(message)));
      case "comment" ->
          comments.add(
              user,
              remix,
              ticket,
              message.get("bar").integer(1, HIGHEST_BAR),
              message.get("text").text());
      case "removeComment" -> comments.remove(user, remix, message.get("id").text());
      default -> {
        return Optional.of(edit(user, remix, message, ticket));
      }
    }
    return Optional.empty();
  }

  private Edit edit(Account user, UUID remix, JsonField message, String ticket) {
    return switch (message.get("type").text()) {
      case "undo" -> editing.undo(user, remix, ticket);
      case "redo" -> editing.redo(user, remix, ticket);
      case "beat" ->
          editing.apply(
              user,
              remix,
              styleSuggestions.beatFor(user, remix, GestureMessage.ids(message)),
              ticket);
      default -> editing.apply(user, remix, gesture(user, message), ticket);
    };
  }

  private Gesture gesture(Account user, JsonField message) {
    var clipboard =
        requireNonNullElse(
            (Clipboard) VaadinSession.getCurrent().getAttribute(CLIPBOARD), Clipboard.EMPTY);
    Gesture gesture = GestureMessage.read(message, clipboard, song -> candidates.song(user, song));
    // To delete what has gone already is no loss.
    return message.get("type").text().equals("delete")
        ? gesture
        : gesture.meantFor(
            GestureMessage.ids(message), message.get("id").or(Set.of(), id -> Set.of(id.text())));
  }
}
