package mosaic.ui;

import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.router.RouterLink;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.UUID;
import mosaic.account.Account;
import mosaic.arrange.Tracks;
import mosaic.library.Library;
import mosaic.music.Key;
import mosaic.recipe.Recipe;
import mosaic.remix.Remix;
import mosaic.remix.Remixes;
import mosaic.ui.editor.EditorView;
import mosaic.ui.editor.Thumbnail;

/** The user's remixes, each as its mosaic in small. */
@Route("")
@PageTitle("Remixes · Mosaic")
@PermitAll
public class RemixesView extends Main {
  private static final int PAGE = 24;

  private final Account user;
  private final Remixes remixes;
  private final Library library;
  private final Div cards = Widgets.box("cards");
  private final NativeButton more = Widgets.button("Show more", "", this::showMore);
  private int shown = PAGE;

  RemixesView(CurrentUser current, Remixes remixes, Library library) {
    this.user = current.get();
    this.remixes = remixes;
    this.library = library;
    addClassName("page");
    add(
        Widgets.box(
            "page-head",
            new H1("Remixes"),
            Widgets.picker("Open recipe", "", "recipe"),
            Widgets.button("New remix", "primary", this::create)),
        cards,
        more);
    refresh();
  }

  private void refresh() {
    List<Remix> listed = remixes.list(user, 0, shown + 1);
    cards.removeAll();
    listed.stream().limit(shown).map(this::card).forEach(cards::add);
    more.setVisible(listed.size() > shown);
    if (listed.isEmpty()) {
      cards.add(new Paragraph("No remixes yet. Press New remix, and drag a chorus to a track."));
    }
  }

  private Div card(Remix remix) {
    Recipe recipe = remix.recipe();
    var facts = new StringJoiner(" · ").add(Wording.minutes(recipe.seconds()));
    facts.add(Wording.bpm(recipe.master().tempo().bpm()));
    Optional.ofNullable(recipe.master().key()).map(Key::displayName).ifPresent(facts::add);
    int songs = recipe.usedSongs().size();
    int owned = songs - library.sources(user, recipe).missing().size();
    String all = Wording.count(songs, "song");
    facts.add(owned == songs ? all : "you have " + owned + " of its " + all);
    var link = new RouterLink(EditorView.class, remix.id().toString());
    link.add(new Thumbnail(recipe), new H2(recipe.title()), new Paragraph(facts.toString()));
    var changed = Widgets.box("changed", new Text("Changed " + Wording.ago(remix.changed())));
    var duplicate = Widgets.button("Duplicate", "quiet", () -> duplicate(recipe));
    var delete = Widgets.button("Delete", "quiet", () -> delete(remix));
    duplicate.setAriaLabel("Duplicate " + recipe.title());
    delete.setAriaLabel("Delete " + recipe.title());
    return Widgets.box("remix-card", link, Widgets.box("row", changed, duplicate, delete));
  }

  private void showMore() {
    shown += PAGE;
    refresh();
  }

  private void create() {
    UUID id = remixes.create(user, Tracks.emptyRemix("Untitled remix"));
    UI.getCurrent().navigate(EditorView.class, id.toString());
  }

  private void duplicate(Recipe recipe) {
    String title = recipe.title() + " (copy)";
    remixes.create(user, title.length() > Recipe.LONGEST_NAME ? recipe : recipe.withTitle(title));
    refresh();
  }

  private void delete(Remix remix) {
    setRemoved(remix, true);
    Widgets.offerUndo("Deleted " + remix.recipe().title(), () -> setRemoved(remix, false));
  }

  private void setRemoved(Remix remix, boolean removed) {
    remixes.setRemoved(user, remix.id(), removed);
    refresh();
  }
}
