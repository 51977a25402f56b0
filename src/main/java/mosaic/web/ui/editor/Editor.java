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
import mosaic.folder.Sources;
import mosaic.io.BadInputException;
import mosaic.io.json.Field;
import mosaic.io.json.Json;
import mosaic.recipe.Block;
import mosaic.recipe.Edit;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.search.SongStyles;
import mosaic.service.platform.Changes;
import mosaic.service.platform.ForbiddenException;
import mosaic.service.platform.NotFoundException;
import mosaic.service.platform.Outage;
import mosaic.service.remix.Comments;
import mosaic.service.remix.Editing;
import mosaic.service.remix.Exports;
import mosaic.service.remix.Forks;
import mosaic.service.remix.Grooving;
import mosaic.service.remix.History;
import mosaic.service.remix.Presence;
import mosaic.service.remix.Remix;
import mosaic.service.remix.Remixes;
import mosaic.service.remix.Sharing;
import mosaic.service.remix.StandIns;
import mosaic.service.remix.Suggestions;
import mosaic.web.ui.Live;
import mosaic.web.ui.Widgets;
import mosaic.web.ui.Wording;

/** The {@code mosaic-editor} element, showing one remix. */
@Tag("mosaic-editor")
final class Editor extends Component {
  private final Account user;
  private final UUID id;
  private final Services services;
  private final Company company;
  private final Runnable onGone;
  private final RemixModel model = new RemixModel();
  private ShelfModel shelf;

  /** All that the editor calls on. */
  @org.springframework.stereotype.Component
  record Services(
      StandIns standIns,
      Suggestions suggestions,
      Grooving grooving,
      SongStyles styles,
      Remixes remixes,
      Editing editing,
      Gestures gestures,
      Library library,
      Exports exports,
      Sharing sharing,
      Forks forks,
      History history,
      Presence presence,
      Comments comments,
      Changes changes) {}

  /** Calls {@code onGone} if the remix is deleted, or is no longer shared with the user. */
  Editor(Account user, UUID id, Services services, Runnable onGone) {
    this.user = user;
    this.id = id;
    this.services = services;
    this.onGone = onGone;
    this.company = new Company(user, id, services.presence(), services.comments());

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
    Live.follow(this, services.changes(), subject, () -> guarded(action));
  }

  private void on(String event, Consumer<Field> handler) {
    Live.hear(this, event, message -> guarded(() -> handler.accept(message)));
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
  private void onGesture(Field message) {
    ObjectNode answer = Json.object().put("notice", "").put("changed", false);
    answer.put("ticket", message.get("ticket").text());
    ArrayNode created = answer.putArray("created");
    try {
      Optional<Edit> edit = services.gestures().perform(user, id, message);
      edit.ifPresent(done -> done.addedBlocks().forEach(created::add));
      answer.put("changed", edit.filter(done -> !done.isEmpty()).isPresent());
    } catch (BadInputException e) {
      answer.put("notice", Wording.sentence(e.reason()));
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

  private void onShelfQuery(Field message) {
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
    Sources sources = services.library().sources(user, remix.recipe());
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
    Live.call(this, method, message);
  }
}
