package mosaic.ui.editor;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.server.VaadinSession;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import mosaic.account.Account;
import mosaic.arrange.Clipboard;
import mosaic.arrange.Gesture;
import mosaic.files.BadInputException;
import mosaic.hosting.Changes;
import mosaic.hosting.NotFoundException;
import mosaic.json.Field;
import mosaic.json.Json;
import mosaic.library.Library;
import mosaic.recipe.Block;
import mosaic.remix.Editing;
import mosaic.remix.Exports;
import mosaic.remix.Remix;
import mosaic.remix.Remixes;
import mosaic.remix.StandIns;
import mosaic.ui.Widgets;
import mosaic.ui.Wording;

/** The {@code mosaic-editor} element, showing one remix. */
@Tag("mosaic-editor")
final class Editor extends Component {
  private static final String CLIPBOARD = "mosaic.clipboard";

  private final Account user;
  private final UUID id;
  private final Services services;
  private final RemixModel model;
  private final ShelfModel shelf;

  /** All that the editor calls on. */
  @org.springframework.stereotype.Component
  record Services(
      StandIns standIns,
      Remixes remixes,
      Editing editing,
      Library library,
      Exports exports,
      Changes changes) {}

  Editor(Account user, UUID id, Services services) {
    this.user = user;
    this.id = id;
    this.services = services;
    this.model = new RemixModel(recipe -> services.library().sources(user, recipe));
    this.shelf = new ShelfModel(user, services.library());
    on("gesture", this::onGesture);
    on("shelf", this::onShelfQuery);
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
    addAttachListener(
        event -> {
          Widgets.follow(this, services.changes(), id, this::refresh);
          Widgets.follow(this, services.changes(), user.id(), this::onLibraryChange);
          onLibraryChange();
        });
  }

  private void on(String event, Consumer<Field> handler) {
    getElement()
        .addEventListener(
            event,
            sent -> handler.accept(Json.parse(sent.getEventData().getString("event.detail"))))
        .addEventData("event.detail");
  }

  /** Always answers, since the browser holds its next gesture back until then. */
  private void onGesture(Field message) {
    ObjectNode answer = Json.object().put("notice", "");
    ArrayNode created = answer.putArray("created");
    try {
      Set<String> before = remix().recipe().blocks().map(Block::id).collect(toSet());
      perform(message);
      remix()
          .recipe()
          .blocks()
          .map(Block::id)
          .filter(block -> !before.contains(block))
          .forEach(created::add);
    } catch (BadInputException e) {
      answer.put("notice", Wording.sentence(e.reason()));
    } catch (RuntimeException e) {
      answer.put("notice", "That change could not be saved. The server's log says why.");
      throw e;
    } finally {
      refresh();
      send("answer", answer);
    }
  }

  private void perform(Field message) {
    VaadinSession session = VaadinSession.getCurrent();
    switch (message.get("type").text()) {
      case "undo" -> services.editing().undo(user, id);
      case "redo" -> services.editing().redo(user, id);
      case "copy" ->
          session.setAttribute(
              CLIPBOARD, Clipboard.of(remix().recipe(), GestureMessage.ids(message)));
      default -> {
        var clipboard =
            requireNonNullElse((Clipboard) session.getAttribute(CLIPBOARD), Clipboard.EMPTY);
        Library library = services.library();
        Gesture gesture =
            GestureMessage.read(message, clipboard, song -> library.refTo(library.get(user, song)));
        services.editing().apply(user, id, gesture);
      }
    }
  }

  private void onShelfQuery(Field message) {
    shelf.ask(message);
    send("showShelf", shelf.next());
  }

  private void onLibraryChange() {
    try {
      services.editing().link(user, id);
      refresh();
      send("showShelf", shelf.next());
    } catch (NotFoundException e) {
      leave();
    }
  }

  private void refresh() {
    try {
      model.next(remix()).ifPresent(state -> send("show", state));
    } catch (NotFoundException e) {
      leave();
    }
  }

  /** The remix was deleted in another tab. */
  private void leave() {
    getUI().ifPresent(page -> page.navigate(""));
  }

  private Remix remix() {
    return services.remixes().get(user, id);
  }

  private void send(String method, JsonNode message) {
    getElement()
        .executeJs(
            "customElements.whenDefined(this.localName).then(() => this[$0](JSON.parse($1)))",
            method,
            Json.compact(message));
  }
}
