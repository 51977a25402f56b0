package mosaic.web.ui.authoring;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import java.util.Optional;
import java.util.function.Supplier;
import mosaic.authoring.fixes.ReviewFlag;
import mosaic.io.BadInputException;
import mosaic.service.curation.Proposals;
import mosaic.service.curation.Publishing;
import mosaic.service.library.drafts.Draft;
import mosaic.service.platform.ChangeNotifier;
import mosaic.web.ui.BrowserJson;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.LiveUpdates;
import mosaic.web.ui.Widgets;
import mosaic.web.ui.authoring.AuthoringElement.DraftAnswer;
import org.jspecify.annotations.Nullable;

/** The authoring page: a heading, the authoring element, and at most one side panel. */
final class AuthoringLayout extends Div {
  private static final int NONE_SHOWN = -1;

  private final AuthoringSession session;
  private final Publishing publishing;
  private final Proposals proposals;
  private final Span status = new Span();
  private final NativeButton publish = Widgets.button("", "primary", this::openPublishing);
  private @Nullable SidePanel panel;
  private int shownEdition = NONE_SHOWN;

  AuthoringLayout(
      AuthoringSession session,
      Publishing publishing,
      Proposals proposals,
      ChangeNotifier changes) {
    this.session = session;
    this.publishing = publishing;
    this.proposals = proposals;
    addClassName("authoring");
    status.addClassName("draft-status");
    add(
        Widgets.box(
            "head-row",
            new H1(session.draft().song().title()),
            status,
            Widgets.button("Import", "", () -> open(() -> new ImportPanel(session))),
            Widgets.button("Export", "", () -> open(() -> new ExportPanel(session.draft()))),
            Widgets.button(
                "Revisions", "", () -> open(() -> new RevisionsPanel(session, publishing))),
            publish),
        session.element());
    session.element().onRequest(this::onRequest);
    session
        .element()
        .onKeys(this::openPublishing, () -> Optional.ofNullable(panel).ifPresent(SidePanel::close));
    publish.setTitle("Shift+P");
    addAttachListener(
        event -> {
          // After a resynchronisation, Vaadin attaches a new and empty element.
          shownEdition = NONE_SHOWN;
          LiveUpdates.follow(this, changes, session.user().id(), this::refresh);
          LiveUpdates.follow(this, changes, Proposals.NEWS, this::refresh);
          refresh();
        });
  }

  /** Always answers, because the browser holds back the next key until then. */
  private void onRequest(String json) {
    var answer =
        new DraftAnswer(true, "That fix could not be saved. The server's log says why.", null);
    try {
      answer =
          new DraftAnswer(
              false, "", session.run(BrowserJson.read(json, DraftCommand.DraftRequest.class)));
    } catch (BadInputException e) {
      answer = new DraftAnswer(true, DisplayText.sentence(e.reason()), null);
    } finally {
      refresh();
      session.element().answer(answer);
    }
  }

  private void refresh() {
    try {
      Draft draft = session.draft();
      if (draft.edition() != shownEdition) {
        shownEdition = draft.edition();
        session.element().show(draft);
      }
      status.setText(statusOf(draft));
      status.setClassName("warning", draft.clashes());
      publish.setText(
          draft.clashes()
              ? "Settle clashes"
              : publishing.isCurator(session.user()) ? "Publish fixes" : "Propose fixes");
      publish.setEnabled(draft.hasCorrections());
    } catch (BadInputException e) {
      status.setText(DisplayText.sentence(e.reason()));
    }
  }

  private void openPublishing() {
    open(
        () ->
            session.draft().clashes()
                ? new ClashPanel(session)
                : new PublishPanel(session, publishing, proposals));
  }

  private void open(Supplier<SidePanel> next) {
    session.element().whenSaved(() -> show(next.get()));
  }

  private void show(SidePanel next) {
    if (panel != null) {
      remove(panel);
    }
    panel = next;
    next.onClose(
        () -> {
          remove(next);
          panel = null;
          refresh();
          session.element().endComparison();
          session.element().focus();
        });
    session.element().endComparison();
    add(next);
    next.focus();
    next.fill();
  }

  private String statusOf(Draft draft) {
    int flags = ReviewFlag.in(draft.metadata()).size();
    return (draft.hasCorrections() ? "Your draft on revision " : "Revision ")
        + draft.base()
        + (draft.clashes() ? " · clashes with revision " + draft.newest() : "")
        + (proposals.isWaiting(session.user(), draft.recording()) ? " · proposed" : "")
        + " · "
        + (flags == 0 ? "nothing in doubt" : DisplayText.count(flags, "place") + " to check");
  }
}
