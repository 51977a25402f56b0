package mosaic.web.ui.library;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import mosaic.assist.style.StyleMap;
import mosaic.backing.Style;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.SongQuery;
import mosaic.service.library.search.SongCandidates;
import mosaic.service.library.search.SongStyles;
import mosaic.service.platform.ChangeNotifier;
import mosaic.web.ui.BrowserJson;
import mosaic.web.ui.CurrentUser;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.LiveUpdates;
import mosaic.web.ui.Widgets;

/** The map of styles, with the user's songs on it. */
@Route("styles")
@PageTitle("Styles · Mosaic")
@PermitAll
public class StylesView extends Main {
  private static final int MOST_SONGS = 200;
  private static final int NEAREST = 3;

  private final Account user;
  private final Library library;
  private final SongStyles styles;

  record MapModel(List<StyleDot> styles, List<SongDot> songs) {}

  record StyleDot(String id, String name, String genre, String tempo, double x, double y) {}

  record SongDot(UUID id, String title, List<String> nearest) {}

  StylesView(CurrentUser current, Library library, SongStyles styles, ChangeNotifier changes) {
    this.user = current.get();
    this.library = library;
    this.styles = styles;
    Paragraph faults = Widgets.alert();
    faults.setText(user.owner() ? String.join(". ", styles.styles().faults()) : "");
    Div place = Widgets.box("style-place", Widgets.note("Laying out the styles…"));
    addClassNames("page", "styles");
    add(
        Widgets.box(
            "page-head",
            new H1("Styles"),
            Widgets.note(
                "Styles that sound alike lie together. Click one to hear it; in the editor, the"
                    + " shelf has them as backings.")),
        faults,
        place);
    LiveUpdates.later(
        place,
        styles::map,
        places -> {
          var map = new Element("mosaic-style-map");
          Runnable show = () -> map.setAttribute("data-map", BrowserJson.write(describe(places)));
          show.run();
          place.removeAll();
          place.getElement().appendChild(map);
          LiveUpdates.keepUp(place, changes, user.id(), show);
        });
  }

  /** Lists each song's nearest styles, from which the browser computes its position. */
  private MapModel describe(Map<Style, StyleMap.Place> places) {
    var dots = new ArrayList<StyleDot>();
    places.forEach(
        (style, place) ->
            dots.add(
                new StyleDot(
                    SongCandidates.keyOf(style),
                    style.name(),
                    style.genre(),
                    DisplayText.tempoOf(style),
                    place.x(),
                    place.y())));
    var query = SongQuery.newestFirst("", SongQuery.Scope.USABLE);
    return new MapModel(
        dots, library.search(user, query, 0, MOST_SONGS).stream().map(this::dotOf).toList());
  }

  private SongDot dotOf(Song song) {
    List<String> nearest =
        styles.rankingOf(song).styles().stream().limit(NEAREST).map(it -> it.name()).toList();
    return new SongDot(song.id(), song.title(), nearest);
  }
}
