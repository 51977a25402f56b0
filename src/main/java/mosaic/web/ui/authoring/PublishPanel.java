package mosaic.web.ui.authoring;

import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.component.textfield.TextField;
import mosaic.service.curation.Proposals;
import mosaic.service.curation.Publishing;
import mosaic.service.library.drafts.Draft;
import mosaic.web.ui.Widgets;

/** Shows what a draft changes, and publishes it or, for those who may not, proposes it. */
final class PublishPanel extends SidePanel {
  private final AuthoringSession session;
  private final Publishing publishing;
  private final Proposals proposals;
  private final boolean curator;

  PublishPanel(AuthoringSession session, Publishing publishing, Proposals proposals) {
    super("Your fixes");
    this.session = session;
    this.publishing = publishing;
    this.proposals = proposals;
    this.curator = publishing.isCurator(session.user());
  }

  @Override
  void fill() {
    Draft draft = session.draft();
    if (!draft.hasCorrections()) {
      add(Widgets.note("You have not corrected anything in this song."));
      return;
    }
    var differences = new DifferenceList(session.element());
    differences.compare(
        new AuthoringElement.Version("Published", draft.published()),
        new AuthoringElement.Version("Yours", draft.metadata()));
    TextField note = noteField("Note");
    note.setPlaceholder("What was wrong");
    Widgets.onEnter(note, () -> finish(() -> send(note.getValue())));
    add(
        Widgets.note(
            curator
                ? "Everybody who has this recording gets them. Saved remixes stay as they are, and"
                    + " offer the update."
                : "They already hold for your own copy. A curator decides whether everybody gets"
                    + " them, and sees your name and the song's."),
        differences,
        note,
        alert,
        finishing(curator ? "Publish" : "Propose", "primary", () -> send(note.getValue())),
        finishing(
            "Discard them",
            "quiet",
            () -> session.drafts().startFrom(session.user(), session.song(), draft.newest())));
    note.focus();
  }

  private void send(String note) {
    if (curator) {
      publishing.publish(session.user(), session.song(), note);
      Notification.show("Published");
    } else {
      proposals.propose(session.user(), session.song(), note);
      Notification.show("Proposed. The answer will be under Proposals.");
    }
  }
}
