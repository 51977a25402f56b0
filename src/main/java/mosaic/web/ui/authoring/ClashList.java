package mosaic.web.ui.authoring;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mosaic.authoring.fixes.Difference;
import mosaic.authoring.fixes.MetadataMerge;
import mosaic.io.BadInputException;
import mosaic.music.SongMetadata;
import mosaic.web.ui.Widgets;

/** The clashes of a merge, each of which must be decided: none has a side by default. */
final class ClashList extends Div {
  private final List<RadioButtonGroup<Boolean>> choices = new ArrayList<>();

  /**
   * Lists the clashes.
   *
   * @param mine what to call the side that is not published
   */
  ClashList(AuthoringElement element, MetadataMerge merge, String mine) {
    addClassName("entries");
    SongMetadata song = merge.result(Set.of());
    for (Difference clash : merge.clashes()) {
      var choice = new RadioButtonGroup<Boolean>();
      choice.setItems(true, false);
      choice.setItemLabelGenerator(published -> published ? "Published" : mine);
      choice.setAriaLabel("Keep " + clash.before() + " or " + clash.after());
      choices.add(choice);
      Div entry = DifferenceList.entry(element, clash, song);
      entry.add(choice);
      add(entry);
    }
    if (choices.size() > 2) {
      addComponentAsFirst(
          Widgets.box(
              "row",
              Widgets.button(
                  "All published", "", () -> choices.forEach(each -> each.setValue(true))),
              Widgets.button(
                  "All " + mine.toLowerCase(Locale.ROOT),
                  "",
                  () -> choices.forEach(each -> each.setValue(false)))));
    }
  }

  /** The indexes of the clashes at which the published side was chosen. */
  Set<Integer> takingPublished() {
    if (choices.stream().anyMatch(RadioButtonGroup::isEmpty)) {
      throw new BadInputException("choose a side for each clash");
    }
    return IntStream.range(0, choices.size())
        .filter(i -> choices.get(i).getValue())
        .boxed()
        .collect(Collectors.toSet());
  }
}
