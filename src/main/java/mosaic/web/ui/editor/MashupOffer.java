package mosaic.web.ui.editor;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import mosaic.io.BadInputException;
import mosaic.service.account.Account;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.remix.MashupSteering;
import mosaic.service.remix.MashupSteering.SteeredSection;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.LiveUpdates;
import mosaic.web.ui.Widgets;

/** The bar above a new mashup, which changes it whole or section by section. */
final class MashupOffer extends Div {
  private final Account user;
  private final UUID remix;
  private final MashupSteering steering;
  private final Div row = Widgets.box("mashup-sections");
  private final Set<Integer> kept = new HashSet<>();
  private List<SteeredSection> shown = List.of();

  MashupOffer(Account user, UUID remix, MashupSteering steering, ChangeNotifier changes) {
    this.user = user;
    this.remix = remix;
    this.steering = steering;
    addClassName("mashup-offer");
    getElement().setAttribute("role", "group").setAttribute("aria-label", "Steer the mashup");
    NativeButton another = action("Another", "primary", () -> steering.another(user, remix, kept));
    another.setTitle("Another mashup, but for the sections that you keep");
    NativeButton swap = action("Swap", "", () -> steering.swap(user, remix));
    swap.setTitle("Exchange the voice and the backing");
    add(another, swap, row, action("Done", "quiet", () -> steering.end(user, remix)));
    LiveUpdates.keepUp(this, changes, remix, this::refresh);
    refresh();
  }

  private NativeButton action(String text, String className, Runnable change) {
    return Widgets.button(
        text,
        className,
        () -> {
          Widgets.attempt(change);
          refresh();
        });
  }

  private void refresh() {
    List<SteeredSection> sections = sections();
    setVisible(!sections.isEmpty());
    if (!sections.equals(shown)) {
      shown = sections;
      kept.clear();
      row.removeAll();
      for (int i = 0; i < sections.size(); i++) {
        row.add(controlsOf(i, sections.get(i)));
      }
    }
  }

  private List<SteeredSection> sections() {
    try {
      return steering.sectionsOf(user, remix);
    } catch (BadInputException gone) {
      // The editor tells the user that the remix has been deleted.
      return List.of();
    }
  }

  private Div controlsOf(int index, SteeredSection section) {
    String role = section.role().toString();
    String name = "the " + role + " at bar " + section.firstBar();
    NativeButton roll = action("↻", "quiet", () -> steering.rollAgain(user, remix, index));
    roll.setAriaLabel("Roll " + name + " again");
    roll.setTitle("Roll again");
    NativeButton keep = Widgets.button("Keep", "quiet", () -> {});
    keep.setAriaLabel("Keep " + name);
    keep.getElement().setAttribute("aria-pressed", "false");
    keep.addClickListener(
        click -> {
          boolean keeps = !kept.remove(index) && kept.add(index);
          keep.getElement().setAttribute("aria-pressed", String.valueOf(keeps));
          roll.setEnabled(!keeps);
        });
    var label = new Span(DisplayText.capitalised(role) + " · " + section.firstBar());
    Div controls = Widgets.box("mashup-section", label, roll, keep);
    controls.getStyle().set("flex-grow", String.valueOf(section.bars()));
    return controls;
  }
}
