package mosaic.web.ui.remixes;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.BeforeEvent;
import com.vaadin.flow.router.HasUrlParameter;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.router.RouterLink;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import mosaic.folder.BlockSources;
import mosaic.folder.MissingSong;
import mosaic.recipe.Credits;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.separation.HeardStem;
import mosaic.service.library.separation.RecipeStems;
import mosaic.service.library.separation.Separations;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.NotFoundException;
import mosaic.service.remix.Exports;
import mosaic.service.remix.Forks;
import mosaic.service.remix.Remix;
import mosaic.service.remix.RemixRole;
import mosaic.service.remix.Remixes;
import mosaic.web.ui.CurrentUser;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.LiveUpdates;
import mosaic.web.ui.Widgets;
import mosaic.web.ui.editor.EditorView;
import mosaic.web.ui.editor.ExportDialog;
import mosaic.web.ui.editor.RemixPlayer;
import org.jspecify.annotations.Nullable;

/** A remix's public page: a player, the credits, forking, export and the recipe download. */
@Route("r")
@PageTitle("Remix · Mosaic")
@AnonymousAllowed
public class RemixPage extends Main implements HasUrlParameter<String> {
  private static final int ANCESTORS_SHOWN = 5;
  private static final int MISSING_NAMED = 2;

  private final CurrentUser current;
  private final Account user;
  private final Exports exports;
  private final Remixes remixes;
  private final Forks forks;
  private final Library library;
  private final ChangeNotifier changes;
  private final RecipeStems stems;
  private final Div stemNotes = Widgets.box("stack");
  private final Div head = Widgets.box("stack");
  private final RemixPlayer player = new RemixPlayer();
  private final Div remedy = Widgets.box("stack");
  private final Div songs = Widgets.box("stack");
  private String key = "";
  private @Nullable BlockSources shown;

  RemixPage(
      CurrentUser current,
      Remixes remixes,
      Forks forks,
      Library library,
      RecipeStems stems,
      Exports exports,
      ChangeNotifier changes) {
    this.stems = stems;
    this.current = current;
    this.exports = exports;
    this.user = current.orVisitor();
    this.remixes = remixes;
    this.forks = forks;
    this.library = library;
    this.changes = changes;
    addClassNames("page", "remix-page");
  }

  @Override
  public void setParameter(BeforeEvent event, String parameter) {
    key = parameter;
    removeAll();
    Div content = Widgets.box("stack wide", head, player, remedy, stemNotes, songs);
    add(content);
    refresh()
        .ifPresent(
            id -> {
              LiveUpdates.keepUp(content, changes, id, this::refresh);
              LiveUpdates.keepUp(content, changes, user.id(), this::refresh);
              LiveUpdates.keepUp(content, changes, Separations.subjectOf(user), this::showSound);
            });
  }

  /** Returns the remix's id, if it can be seen. */
  private Optional<UUID> refresh() {
    try {
      Remix remix = remixes.visit(user, key);
      BlockSources sources = library.sources(user, remix.recipe());
      showHead(remix);
      shown = sources;
      showSound();
      showSilence(sources);
      showSongs(sources);
      return Optional.of(remix.id());
    } catch (NotFoundException e) {
      shown = null;
      removeAll();
      add(
          new H1("This remix is not shared with you"),
          new Paragraph(
              "Its link may have been revoked, or it may have been deleted."
                  + (user.isVisitor() ? " If it was shared with you by name, sign in." : "")));
      return Optional.empty();
    }
  }

  /** Has the listener's own copies separated, and says what is heard for each stem. */
  private void showSound() {
    if (shown == null) {
      return;
    }
    List<HeardStem> heard = stems.request(user, shown);
    player.show(shown, "app/shared/" + key + "/sound", heard);
    stemNotes.removeAll();
    stemNotes.setVisible(!heard.isEmpty());
    heard.stream().map(this::describe).distinct().map(Widgets::note).forEach(stemNotes::add);
  }

  private String describe(HeardStem stem) {
    String progress = " (%d%%)".formatted(Math.round(100 * stem.status().progress()));
    return "%s, %s. %s%s."
        .formatted(
            stem.song().title(),
            stem.use().stem(),
            stem.explanation(user),
            stem.isComing() ? progress : "");
  }

  private void showHead(Remix remix) {
    Recipe recipe = remix.recipe();
    Div row =
        Widgets.box(
            "page-head",
            new H1(recipe.title()),
            Widgets.download("Download recipe", "app/shared/" + key + "/recipe"));
    if (remix.role().includes(RemixRole.VIEWER)) {
      var open = new RouterLink("Open in the editor", EditorView.class, remix.id().toString());
      open.addClassName("button");
      row.add(open);
    }
    if (!user.isVisitor()) {
      row.add(
          Widgets.button(
              "Export",
              "",
              () -> new ExportDialog(user, remix, key, exports, library, changes).open()));
      row.add(Widgets.button("Fork", "primary", () -> EditorView.fork(forks, user, key)));
    }
    head.removeAll();
    head.add(row, Widgets.note("By " + remix.owner() + " · " + DisplayText.summary(recipe)));
    List<Credits.Work> ancestors = recipe.credits().basedOn();
    if (!ancestors.isEmpty()) {
      Paragraph credit =
          Widgets.note(
              ancestors.stream()
                  .limit(ANCESTORS_SHOWN)
                  .map(Credits.Work::description)
                  .collect(
                      Collectors.joining(
                          ", after ",
                          "Based on ",
                          ancestors.size() > ANCESTORS_SHOWN ? ", and more. " : ". ")));
      forks
          .parentOf(user, remix)
          .ifPresent(
              parent ->
                  credit.add(
                      new RouterLink("See its parent", RemixPage.class, parent.id().toString())));
      head.add(credit);
    }
  }

  private void showSongs(BlockSources sources) {
    Map<String, MissingSong> missing = sources.missing();
    Div list = Widgets.box("list");
    sources.recipe().usedSongs().forEach((name, song) -> list.add(row(song, missing.get(name))));
    songs.removeAll();
    songs.add(new H2("Songs"), list);
  }

  /** Says at the Play button what will be silent, and offers the way to hear it. */
  private void showSilence(BlockSources sources) {
    List<String> names =
        sources.missing().values().stream()
            .map(it -> (it.partly() ? "some bars of " : "") + it.song().name())
            .distinct()
            .toList();
    remedy.removeAll();
    if (names.isEmpty()) {
      player.explainSilence("", false);
      return;
    }
    boolean whole = sources.recipe().blocks().allMatch(sources::lacks);
    player.explainSilence(
        "%s You lack %s."
            .formatted(
                whole ? "There is nothing to hear yet." : "Parts of it are silent.",
                names.size() > MISSING_NAMED
                    ? names.size() + " of its songs"
                    : String.join(" and ", names)),
        whole);
    remedy.add(
        user.isVisitor()
            ? Widgets.box(
                "row",
                Widgets.button("Sign in to use your songs", "", this::signIn),
                Widgets.note(
                    "A remix plays from your own copies, here or in your own Mosaic. Without an"
                        + " account you have only the demo songs."))
            : Widgets.box(
                "row",
                Widgets.picker("Add your copies", "", "songs"),
                Widgets.note("A remix plays from your own copies of its songs.")));
  }

  private void signIn() {
    current.returnAfterSignIn("r/" + key);
    UI.getCurrent().getPage().setLocation("login");
  }

  private Div row(SongRef song, @Nullable MissingSong missing) {
    var state =
        new Span(
            song.backing() != null
                ? "A style, which everybody has"
                : user.isVisitor() ? "A demo song" : "You have it");
    state.addClassName(missing == null ? "muted" : "warning");
    if (missing != null) {
      state.setText(
          user.isVisitor()
              ? "Silent"
              : missing.partly() ? "Your copy lacks some bars" : "Not in your library");
    }
    return Widgets.box(
        "row", Widgets.box("grow", new Span(song.name()), Widgets.note(song.artist())), state);
  }
}
