package mosaic.web.ui.authoring;

import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import java.util.List;
import java.util.Set;
import mosaic.authoring.fixes.Difference;
import mosaic.music.Bars;
import mosaic.music.MetadataLayer;
import mosaic.music.SongMetadata;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.Widgets;

/**
 * The differences between two versions in the authoring element. Each side of each can be heard.
 */
final class DifferenceList extends Div {
  private static final int MOST_LISTED = 60;

  private final AuthoringElement element;

  DifferenceList(AuthoringElement element) {
    this.element = element;
    addClassName("entries");
  }

  /** Puts two versions in the authoring element, and lists their differences. */
  void compare(AuthoringElement.Version before, AuthoringElement.Version after) {
    List<Difference> differences = element.compare(before, after);
    removeAll();
    differences.stream()
        .limit(MOST_LISTED)
        .forEach(each -> add(entry(element, each, after.song())));
    if (differences.isEmpty()) {
      add(Widgets.note("The two sound the same. At most, places have been marked as right."));
    } else if (differences.size() > MOST_LISTED) {
      add(
          Widgets.note(
              "And " + (differences.size() - MOST_LISTED) + " more. N goes through them all."));
    }
  }

  static Div entry(AuthoringElement element, Difference difference, SongMetadata song) {
    return Widgets.box(
        "entry",
        Widgets.note(DisplayText.capitalised(difference.layer() + placeOf(difference, song))),
        Widgets.box(
            "row",
            side(element, difference, false),
            new Text("→"),
            side(element, difference, true)));
  }

  private static NativeButton side(AuthoringElement element, Difference difference, boolean after) {
    var button =
        new NativeButton(
            after ? difference.after() : difference.before(),
            click -> element.play(difference, after));
    button.addClassName("link");
    button.setTitle("Hear this");
    return button;
  }

  private static String placeOf(Difference difference, SongMetadata song) {
    if (Set.of(MetadataLayer.TUNING, MetadataLayer.RANGE, MetadataLayer.FADES)
        .contains(difference.layer())) {
      return "";
    }
    Bars bars = song.grid().bars();
    int first =
        Math.max(1, bars.placeOf(song.grid().beatAt(difference.span().start()).plus(0.25)).bar());
    double end = Math.min(song.duration(), difference.span().end());
    int last = Math.min(bars.count(), bars.placeOf(song.grid().beatAt(end).plus(-0.25)).bar());
    return last > first ? ", bars " + first + "–" + last : ", bar " + first;
  }
}
