package mosaic.web.ui.remixes;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.HighlightConditions;
import com.vaadin.flow.router.RouterLink;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import mosaic.recipe.Recipe;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.remix.Remix;
import mosaic.service.remix.RemixRole;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.Widgets;
import mosaic.web.ui.editor.EditorView;
import mosaic.web.ui.editor.Thumbnail;

/** A list of remixes, each with a thumbnail. */
final class RemixCards extends Div {
  private static final int PAGE = 24;

  private final Account user;
  private final Library library;
  private final IntFunction<List<Remix>> first;
  private final Function<Remix, List<Component>> actions;
  private final Div cards = Widgets.box("cards");
  private final NativeButton more = Widgets.button("Show more", "", this::showMore);
  private String whenEmpty = "";
  private int shown = PAGE;

  /**
   * Creates an empty list.
   *
   * @param first fetches the first n remixes
   * @param actions gives the buttons under a card
   */
  RemixCards(
      Account user,
      Library library,
      IntFunction<List<Remix>> first,
      Function<Remix, List<Component>> actions) {
    this.user = user;
    this.library = library;
    this.first = first;
    this.actions = actions;
    addClassName("remix-cards");
    add(cards, more);
  }

  /** The links between the three lists. */
  static Div tabs(Account user) {
    if (user.isVisitor()) {
      return Widgets.box("lists grow", new H1("Gallery"));
    }
    var mine = new RouterLink("Mine", RemixesView.class);
    mine.setHighlightCondition(HighlightConditions.sameLocation());
    return Widgets.box(
        "lists grow",
        new H1("Remixes"),
        mine,
        new RouterLink("Shared with me", SharedView.class),
        new RouterLink("Gallery", GalleryView.class));
  }

  static NativeButton action(String verb, Remix remix, Runnable action) {
    NativeButton button = Widgets.button(verb, "quiet", action);
    button.setAriaLabel(verb + " " + remix.recipe().title());
    return button;
  }

  /** Reloads from the first page. */
  void show(String ifEmpty) {
    whenEmpty = ifEmpty;
    shown = PAGE;
    refresh();
  }

  void refresh() {
    List<Remix> listed = first.apply(shown + 1);
    cards.removeAll();
    listed.stream().limit(shown).map(this::card).forEach(cards::add);
    more.setVisible(listed.size() > shown);
    if (listed.isEmpty()) {
      cards.add(new Paragraph(whenEmpty));
    }
  }

  private void showMore() {
    shown += PAGE;
    refresh();
  }

  private Div card(Remix remix) {
    Recipe recipe = remix.recipe();
    int songs = recipe.usedSongs().size();
    int owned = songs - library.sources(user, recipe).missing().size();
    String all = DisplayText.count(songs, "song");
    String having = owned == songs ? all : "You have " + owned + " of its " + all;
    String id = remix.id().toString();
    var link =
        remix.role().includes(RemixRole.EDITOR)
            ? new RouterLink(EditorView.class, id)
            : new RouterLink(RemixPage.class, id);
    link.add(
        new Thumbnail(recipe),
        new H2(recipe.title()),
        new Paragraph(DisplayText.summary(recipe)),
        new Paragraph(having));
    String by = remix.role() == RemixRole.OWNER ? "Changed " : "By " + remix.owner() + ", changed ";
    Div foot =
        Widgets.box("row", Widgets.box("changed", new Text(by + DisplayText.ago(remix.changed()))));
    actions.apply(remix).forEach(foot::add);
    return Widgets.box("remix-card", link, foot);
  }
}
