package mosaic.web.ui.editor;

import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import mosaic.recipe.Recipe;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.remix.Remix;
import mosaic.service.remix.RemixHistory;
import mosaic.service.remix.RemixRole;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.Widgets;

/** Who changed what, with any earlier version to see, hear, name and restore. */
final class HistoryDialog extends Dialog {
  private static final int PAGE = 50;

  private final Account user;
  private final Remix remix;
  private final RemixHistory history;
  private final Library library;
  private final Div list = Widgets.box("steps");
  private final H3 title = new H3();
  private final RemixPlayer player = new RemixPlayer();
  private final TextField name = new TextField();
  private final NativeButton restore =
      Widgets.button("Restore this version", "primary", this::restore);
  private final Paragraph error = Widgets.alert();
  private final Map<NativeButton, Long> revisions = new HashMap<>();
  private Map<Long, String> names = Map.of();
  private long chosen;
  private int shown = PAGE;

  HistoryDialog(Account user, Remix remix, RemixHistory history, Library library) {
    this.user = user;
    this.remix = remix;
    this.history = history;
    this.library = library;
    name.setAriaLabel("Name of this version");
    name.setPlaceholder("Name this version");
    name.addClassName("grow");
    Widgets.onEnter(name, this::rename);
    Div actions = Widgets.box("row", name, Widgets.button("Save name", "", this::rename), restore);
    actions.setVisible(remix.role().includes(RemixRole.EDITOR));
    setHeaderTitle("History");
    add(Widgets.box("history", list, Widgets.box("stack", title, player, actions, error)));
    getFooter().add(Widgets.button("Close", "", this::close));
    fill();
    choose(remix.revision());
  }

  private void fill() {
    List<RemixHistory.Version> versions = history.versions(user, remix.id());
    List<RemixHistory.Step> steps =
        history.steps(user, remix.id(), remix.revision() + 1, shown + 1);
    names =
        versions.stream()
            .collect(Collectors.toMap(RemixHistory.Version::revision, RemixHistory.Version::name));
    list.removeAll();
    revisions.clear();
    if (!versions.isEmpty()) {
      list.add(new H3("Named versions"));
      versions.forEach(
          it -> list(it.revision(), it.name(), it.author() + " · " + DisplayText.ago(it.made())));
    }
    list.add(new H3("Changes"));
    for (RemixHistory.Step step : steps.subList(0, Math.min(shown, steps.size()))) {
      list(
          step.revision(),
          DisplayText.capitalised(step.label())
              + (step.subject().isEmpty() ? "" : ": " + step.subject()),
          step.author() + " · " + DisplayText.ago(step.made()));
    }
    if (steps.size() > shown) {
      list.add(Widgets.button("Show more", "", this::showMore));
    } else {
      list(0, "The start", remix.owner());
    }
  }

  private void list(long revision, String what, String who) {
    NativeButton step =
        Widgets.button("", "step", () -> Widgets.attempt(error, () -> choose(revision)));
    step.add(new Span(what), Widgets.note(who));
    revisions.put(step, revision);
    list.add(step);
  }

  private void choose(long revision) {
    Recipe recipe = history.recipeAt(user, remix.id(), revision);
    boolean isNewest = revision == remix.revision();
    chosen = revision;
    title.setText(
        isNewest ? "As it is now" : revision == 0 ? "At the start" : "After change " + revision);
    player.show(
        library.sources(user, recipe),
        "app/remixes/%s/revisions/%s/sound".formatted(remix.id(), revision));
    name.setValue(names.getOrDefault(revision, ""));
    restore.setEnabled(!isNewest);
    revisions.forEach(
        (step, own) ->
            step.getElement().setAttribute("aria-current", Boolean.toString(own == revision)));
  }

  private void showMore() {
    shown += PAGE;
    refill(() -> {});
  }

  private void rename() {
    refill(() -> history.name(user, remix.id(), chosen, name.getValue()));
  }

  private void refill(Runnable first) {
    Widgets.attempt(
        error,
        () -> {
          first.run();
          fill();
          choose(chosen);
        });
  }

  private void restore() {
    Widgets.attempt(
        error,
        () -> {
          history.restore(user, remix.id(), chosen);
          close();
        });
  }
}
