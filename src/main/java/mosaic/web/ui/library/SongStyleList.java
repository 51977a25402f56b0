package mosaic.web.ui.library;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.RouterLink;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import mosaic.assist.style.SongStyleRankings;
import mosaic.service.library.Song;
import mosaic.service.library.search.SongStyles;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.Widgets;

/** A song's nearest styles, section by section, and the songs with a similar groove. */
final class SongStyleList extends Div {
  private static final int MOST_SIMILAR = 8;

  SongStyleList(Song song, SongStyles styles) {
    addClassName("song-styles");
    SongStyleRankings rankings = styles.sectionRankingsOf(song);

    if (rankings.whole().styles().isEmpty()) {
      add(
          column(
              "Nearest styles",
              Widgets.note("They are still being worked out. Look again in a moment.")));
      return;
    }
    Div nearest =
        Widgets.box(
            "list", row(new Span("The whole song"), DisplayText.nearest(rankings.whole(), 3)));
    var seen = new HashSet<String>(Set.of(""));
    rankings.sections().stream()
        .filter(it -> seen.add(it.label()))
        .forEach(
            it ->
                nearest.add(
                    row(
                        new Span(DisplayText.capitalised(it.label())),
                        DisplayText.nearest(it.ranking(), 2))));
    Div similar = Widgets.box("list");
    var listed = new HashSet<UUID>();
    styles.similarTo(song, rankings.whole()).stream()
        .filter(it -> listed.add(it.song().id()))
        .limit(MOST_SIMILAR)
        .forEach(
            it ->
                similar.add(
                    row(
                        new RouterLink(
                            it.song().fullName(), SongView.class, it.song().id().toString()),
                        DisplayText.similarity(it))));
    add(
        column("Nearest styles", nearest),
        column(
            "Similar groove",
            listed.isEmpty() ? Widgets.note("None of your other songs comes near.") : similar));
  }

  private static Div column(String title, Component content) {
    return Widgets.box("stack", new H2(title), content);
  }

  private static Div row(Component name, String detail) {
    return Widgets.box("row", name, Widgets.note(detail));
  }
}
