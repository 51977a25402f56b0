package mosaic.web.ui.library;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.Map;
import mosaic.assist.style.StyleMap;
import mosaic.backing.Style;
import mosaic.io.json.Json;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.SongQuery;
import mosaic.service.library.search.SongCandidates;
import mosaic.service.library.search.SongStyles;
import mosaic.service.platform.ChangeNotifier;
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
          Runnable show = () -> map.setAttribute("data-map", Json.compact(describe(places)));
          show.run();
          place.removeAll();
          place.getElement().appendChild(map);
          LiveUpdates.keepUp(place, changes, user.id(), show);
        });
  }

  /** A song is given its nearest styles, among which the browser puts it. */
  private ObjectNode describe(Map<Style, StyleMap.Place> places) {
    ObjectNode map = Json.object();
    ArrayNode dots = map.putArray("styles");
    places.forEach(
        (style, place) ->
            dots.addObject()
                .put("id", SongCandidates.keyOf(style))
                .put("name", style.name())
                .put("genre", style.genre())
                .put("tempo", DisplayText.tempoOf(style))
                .put("x", place.x())
                .put("y", place.y()));
    ArrayNode songs = map.putArray("songs");
    for (Song song :
        library.search(user, SongQuery.newestFirst("", SongQuery.Scope.USABLE), 0, MOST_SONGS)) {
      ArrayNode nearest =
          songs
              .addObject()
              .put("id", song.id().toString())
              .put("title", song.title())
              .putArray("nearest");
      styles.rankingOf(song).styles().stream().limit(NEAREST).forEach(it -> nearest.add(it.name()));
    }
    return map;
  }
}
