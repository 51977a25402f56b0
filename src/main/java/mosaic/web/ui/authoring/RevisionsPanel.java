package mosaic.web.ui.authoring;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import mosaic.service.curation.Publishing;
import mosaic.service.curation.Revision;
import mosaic.service.library.drafts.Draft;
import mosaic.service.library.drafts.Drafts;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.Widgets;

/** A recording's history. A revision can be compared with the draft, and brought back. */
final class RevisionsPanel extends SidePanel {
  private final AuthoringSession session;
  private final Publishing publishing;
  private final Div entries = Widgets.box("entries revisions");
  private final Div actions = Widgets.box("row");
  private final DifferenceList differences;

  RevisionsPanel(AuthoringSession session, Publishing publishing) {
    super("Revisions");
    this.session = session;
    this.publishing = publishing;
    this.differences = new DifferenceList(session.element());
  }

  @Override
  void fill() {
    for (Revision revision : publishing.history(session.user(), session.song())) {
      var entry = new NativeButton();
      entry.addClassName("entry");
      entry.add(
          new Span("Revision " + revision.number() + " · " + revision.author()),
          Widgets.note(DisplayText.facts(revision.note(), DisplayText.ago(revision.created()))));
      entry.addClickListener(click -> show(revision.number(), entry));
      entries.add(entry);
    }
    add(entries, actions, alert, differences);
  }

  private void show(int number, NativeButton chosen) {
    entries
        .getChildren()
        .forEach(
            entry ->
                entry
                    .getElement()
                    .setAttribute("aria-pressed", String.valueOf(entry.equals(chosen))));
    Draft draft = session.draft();
    Drafts drafts = session.drafts();
    differences.compare(
        new AuthoringElement.Version("Now", draft.metadata()),
        new AuthoringElement.Version(
            "Revision " + number, drafts.revisionOf(draft.song(), number)));
    actions.removeAll();
    if (number < draft.newest() && publishing.isCurator(session.user())) {
      actions.add(
          finishing(
              "Restore for everybody",
              "primary",
              () -> publishing.restore(session.user(), session.song(), number)));
    }
    if (number < draft.newest() || draft.hasCorrections()) {
      actions.add(
          finishing(
              "Use for my copy",
              "",
              () -> drafts.startFrom(session.user(), session.song(), number)));
    }
  }
}
