package mosaic.web.ui.editor;

import static java.util.stream.Collectors.toSet;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import mosaic.folder.BlockSources;
import mosaic.io.BadInputException;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.separation.Separations;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.ForbiddenException;
import mosaic.service.platform.NotFoundException;
import mosaic.service.remix.Presence;
import mosaic.service.remix.Remix;
import mosaic.service.remix.RemixEditing;
import mosaic.service.remix.Remixes;
import mosaic.web.ui.BrowserJson;
import mosaic.web.ui.LiveUpdates;
import mosaic.web.ui.Widgets;

/** The {@code mosaic-editor} element, showing one remix. */
@Tag("mosaic-editor")
final class EditorElement extends Component {
  private final Account user;
  private final UUID id;
  private final Remixes remixes;
  private final RemixEditing editing;
  private final Library library;
  private final ChangeNotifier changes;
  private final GestureHandler gestures;
  private final ShelfModel shelf;
  private final EditorPresence presence;
  private final EditorStems stems;
  private final Runnable onGone;
  private final RemixModel model = new RemixModel();

  /** Names a song by the id of a block that plays it. */
  record SongOfBlock(String block) {}

  /** Calls {@code onGone} if the remix is deleted, or is no longer shared with the user. */
  EditorElement(
      Account user,
      UUID id,
      Remixes remixes,
      RemixEditing editing,
      Library library,
      ChangeNotifier changes,
      GestureHandler gestures,
      ShelfModel shelf,
      EditorPresence presence,
      EditorStems stems,
      Runnable onGone) {
    this.user = user;
    this.id = id;
    this.remixes = remixes;
    this.editing = editing;
    this.library = library;
    this.changes = changes;
    this.gestures = gestures;
    this.shelf = shelf;
    this.presence = presence;
    this.stems = stems;
    this.onGone = onGone;
    on("gesture", this::onGesture);
    on("shelf", this::onShelfQuery);
    on(
        "presence",
        json -> presence.select(BrowserJson.read(json, EditorPresence.Selection.class).ids()));
    on("preview", this::onPreview);
    on("separation", this::onSeparationChoice);
    on("correct", json -> openAuthoring(BrowserJson.read(json, SongOfBlock.class)));
    on("catch-up", json -> showAll());
    addAttachListener(event -> guarded(this::onAttached));
    addDetachListener(event -> presence.leave());
  }

  /** Also runs when Vaadin resynchronises a page, which gives the browser a new, empty element. */
  private void onAttached() {
    follow(id, this::refresh);
    follow(Presence.subjectOf(id), this::showPresence);
    follow(user.id(), this::onLibraryChange);
    follow(Separations.subjectOf(user), this::showStems);
    shelf.open(user);
    showAll();
  }

  private void showAll() {
    model.startAgain();
    stems.startAgain();
    onLibraryChange();
    presence.select(Set.of());
    showPresence();
  }

  private void follow(UUID subject, Runnable action) {
    LiveUpdates.follow(this, changes, subject, () -> guarded(action));
  }

  /** Handles one of the element's events, whose detail is JSON text. */
  void on(String event, Consumer<String> handler) {
    LiveUpdates.listen(this, event, json -> guarded(() -> handler.accept(json)));
  }

  /** Shows a refusal, or closes the editor if the user has lost access to the remix. */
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

  /** The update goes first, so that the browser has the result when it drops its prediction. */
  private void onGesture(String json) {
    GestureHandler.Answer answer = gestures.perform(user, id, json);
    guarded(this::refresh);
    send("answer", answer);
  }

  private void onShelfQuery(String json) {
    shelf.ask(user, id, BrowserJson.read(json, ShelfQuery.class));
    send("showShelf", shelf.next(user));
  }

  private void onPreview(String json) {
    Recipe recipe = remix().recipe();
    stems.preview(BrowserJson.read(json, EditorStems.StemPreview.class), recipe);
    showStems();
  }

  private void onSeparationChoice(String json) {
    stems.choose(BrowserJson.read(json, EditorStems.SeparationChoice.class));
    showStems();
  }

  /** Opens the authoring view on the user's own copy of the song. */
  private void openAuthoring(SongOfBlock asked) {
    Song song =
        Optional.ofNullable(library.sources(user, remix().recipe()).byBlockId().get(asked.block()))
            .flatMap(source -> library.songOf(user, source.file()))
            .orElseThrow(() -> new BadInputException("that block's song is not in your library"));
    getUI().ifPresent(ui -> ui.navigate("correct/" + song.id()));
  }

  private void onLibraryChange() {
    editing.link(user, id);
    show(remix());
    send("showShelf", shelf.next(user));
  }

  private void refresh() {
    Remix remix = remix();
    if (!model.shows(remix)) {
      show(remix);
    }
  }

  private void show(Remix remix) {
    BlockSources sources = library.sources(user, remix.recipe());
    model
        .next(user.id(), remix, library.withKnownSinging(user, sources))
        .ifPresent(update -> send("show", update));
    presence.lack(remix.recipe().blocks().filter(sources::lacks).map(Block::id).collect(toSet()));
    stems.show(sources);
    showStems();
  }

  private void showStems() {
    stems.next().ifPresent(notes -> send("showStems", notes));
  }

  private void showPresence() {
    send("showPresence", presence.model());
  }

  Remix remix() {
    return remixes.get(user, id);
  }

  private void send(String method, Object message) {
    LiveUpdates.call(this, method, message);
  }
}
