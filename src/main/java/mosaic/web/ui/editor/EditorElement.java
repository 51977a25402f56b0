package mosaic.web.ui.editor;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import mosaic.folder.BlockSources;
import mosaic.io.BadInputException;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.recipe.Block;
import mosaic.recipe.Edit;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.search.SongStyles;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.ForbiddenException;
import mosaic.service.platform.NotFoundException;
import mosaic.service.platform.Outage;
import mosaic.service.remix.Comments;
import mosaic.service.remix.Exports;
import mosaic.service.remix.Forks;
import mosaic.service.remix.Presence;
import mosaic.service.remix.Remix;
import mosaic.service.remix.RemixEditing;
import mosaic.service.remix.RemixHistory;
import mosaic.service.remix.Remixes;
import mosaic.service.remix.Sharing;
import mosaic.service.remix.SongSubstitutes;
import mosaic.service.remix.StyleSuggestions;
import mosaic.service.remix.Suggestions;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.LiveUpdates;
import mosaic.web.ui.Widgets;

/** The {@code mosaic-editor} element, showing one remix. */
@Tag("mosaic-editor")
final class EditorElement extends Component {
  private final Account user;
  private final UUID id;
  private final Services services;
  private final EditorPresence company;
  private final Runnable onGone;
  private final RemixModel model = new RemixModel();
  private ShelfModel shelf;

  /** All that the editor calls on. */
  @org.springframework.stereotype.Component
  record Services(
      SongSubstitutes standIns,
      Suggestions suggestions,
      StyleSuggestions grooving,
      SongStyles styles,
      Remixes remixes,
      RemixEditing editing,
      GestureHandler gestures,
      Library library,
      Exports exports,
      Sharing sharing,
      Forks forks,
      RemixHistory history,
      Presence presence,
      Comments comments,
      ChangeNotifier changes) {}

  /** Calls {@code onGone} if the remix is deleted, or is no longer shared with the user. */
  EditorElement(Account user, UUID id, Services services, Runnable onGone) {
    this.user = user;
    this.id = id;
    this.services = services;
    this.onGone = onGone;
    this.company = new EditorPresence(user, id, services.presence(), services.comments());

    this.shelf = new ShelfModel(user, id, services);
    on("gesture", this::onGesture);
    on("shelf", this::onShelfQuery);
    on("presence", message -> company.select(GestureMessage.ids(message)));
    on("catch-up", message -> showAll());
    on(
        "replace",
        message ->
            new ReplaceDialog(
                    user,
                    remix(),
                    message.get("song").text(),
                    services.standIns(),
                    services.library())
                .open());
    on("export", message -> new ExportDialog(user, remix(), services).open());
    on("share", message -> new ShareDialog(user, id, services.sharing()).open());
    on(
        "history",
        message -> new HistoryDialog(user, remix(), services.history(), services.library()).open());
    on("fork", message -> EditorView.fork(services.forks(), user, id.toString()));
    addAttachListener(event -> guarded(this::onArrival));
    addDetachListener(event -> company.leave());
  }

  /** Vaadin also attaches everything anew for a browser that has lost track, with a new element. */
  private void onArrival() {
    follow(id, this::refresh);
    follow(Presence.subjectOf(id), this::showCompany);
    follow(user.id(), this::onLibraryChange);
    shelf = new ShelfModel(user, id, services);
    showAll();
    services.suggestions().prepare(user);
  }

  private void showAll() {
    model.startAgain();
    onLibraryChange();
    company.select(Set.of());
    showCompany();
  }

  private void follow(UUID subject, Runnable action) {
    LiveUpdates.follow(this, services.changes(), subject, () -> guarded(action));
  }

  private void on(String event, Consumer<JsonField> handler) {
    LiveUpdates.hear(this, event, message -> guarded(() -> handler.accept(message)));
  }

  /** Whatever is refused, the reason may be that the remix is no longer the user's to see. */
  private void guarded(Runnable action) {
    try {
      action.run();
    } catch (BadInputException refusal) {
      if (isGone()) {
        onGone.run();
      } else {
        Widgets.tell(refusal);
      }
    }
  }

  private boolean isGone() {
    try {
      remix();
      return false;
    } catch (NotFoundException | ForbiddenException e) {
      return true;
    }
  }

  /**
   * The browser holds its next gesture back until the answer. In an outage there is none, so it
   * sends this one again.
   */
  private void onGesture(JsonField message) {
    ObjectNode answer = Json.object().put("notice", "").put("changed", false);
    answer.put("ticket", message.get("ticket").text());
    ArrayNode created = answer.putArray("created");
    try {
      Optional<Edit> edit = services.gestures().perform(user, id, message);
      edit.ifPresent(done -> done.addedBlocks().forEach(created::add));
      answer.put("changed", edit.filter(done -> !done.isEmpty()).isPresent());
    } catch (BadInputException e) {
      answer.put("notice", DisplayText.sentence(e.reason()));
    } catch (RuntimeException e) {
      if (Outage.behind(e).isEmpty()) {
        send(
            "answer",
            answer.put("notice", "That change could not be saved. The server's log says why."));
      }
      throw e;
    }
    guarded(this::refresh);
    send("answer", answer);
  }

  private void onShelfQuery(JsonField message) {
    shelf.ask(message);
    send("showShelf", shelf.next());
  }

  private void onLibraryChange() {
    services.editing().link(user, id);
    show(remix());
    send("showShelf", shelf.next());
  }

  private void refresh() {
    Remix remix = remix();
    if (!model.shows(remix)) {
      show(remix);
    }
  }

  private void show(Remix remix) {
    BlockSources sources = services.library().sources(user, remix.recipe());
    model
        .next(remix, sources)
        .ifPresent(update -> send("show", update.put("user", user.id().toString())));
    company.lack(remix.recipe().blocks().filter(sources::lacks).map(Block::id).collect(toSet()));
  }

  private void showCompany() {
    send("showCompany", company.describe());
  }

  private Remix remix() {
    return services.remixes().get(user, id);
  }

  private void send(String method, JsonNode message) {
    LiveUpdates.call(this, method, message);
  }
}
