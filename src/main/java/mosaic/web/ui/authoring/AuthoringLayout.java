package mosaic.web.ui.authoring;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import java.util.Optional;
import java.util.function.Function;
import mosaic.authoring.fixes.ReviewFlag;
import mosaic.io.BadInputException;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.service.curation.Proposals;
import mosaic.service.library.drafts.Draft;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.LiveUpdates;
import mosaic.web.ui.Widgets;
import org.jspecify.annotations.Nullable;

/** A draft on its stage, under its heading, and with at most one panel beside it. */
final class AuthoringLayout extends Div {
  private final AuthoringSession bench;
  private final Span standing = new Span();
  private final NativeButton publish = Widgets.button("", "primary", this::openPublishing);
  private @Nullable SidePanel panel;
  private int shownEdition = -1;

  AuthoringLayout(AuthoringSession bench) {
    this.bench = bench;
    addClassName("authoring");
    standing.addClassName("standing");
    add(
        Widgets.box(
            "head-row",
            new H1(bench.draft().song().title()),
            standing,
            Widgets.button("Import", "", () -> open(ImportPanel::new)),
            Widgets.button("Export", "", () -> open(ExportPanel::new)),
            Widgets.button("Revisions", "", () -> open(RevisionsPanel::new)),
            publish),
        bench.stage());
    bench.stage().onFix(this::onFix);
    bench
        .stage()
        .onKeys(this::openPublishing, () -> Optional.ofNullable(panel).ifPresent(SidePanel::close));
    publish.setTitle("Shift+P");
    addAttachListener(
        event -> {
          LiveUpdates.follow(this, bench.services().changes(), bench.user().id(), this::refresh);
          LiveUpdates.follow(this, bench.services().changes(), Proposals.NEWS, this::refresh);
          refresh();
        });
  }

  /** Always answers, since the browser holds its next key back until then. */
  private void onFix(JsonField sent) {
    ObjectNode answer = Json.object().put("notice", "").put("refused", true).putNull("offer");
    try {
      var message = new FixMessage(sent, bench::evidence);
      switch (message.type()) {
        case "undo" -> bench.services().drafts().undo(bench.user(), bench.song());
        case "redo" -> bench.services().drafts().redo(bench.user(), bench.song());
        default -> bench.apply(message.correction());
      }
      answer.put("refused", false).set("offer", message.offer(bench.draft().metadata()));
    } catch (BadInputException e) {
      answer.put("notice", DisplayText.sentence(e.reason()));
    } catch (RuntimeException e) {
      answer.put("notice", "That fix could not be saved. The server's log says why.");
      throw e;
    } finally {
      refresh();
      bench.stage().answer(answer);
    }
  }

  private void refresh() {
    try {
      Draft draft = bench.draft();
      int edition = draft.song().requireMusic().edition();
      if (edition != shownEdition) {
        shownEdition = edition;
        bench.stage().show(draft);
      }
      standing.setText(standingOf(draft));
      standing.setClassName("warning", draft.clashes());
      publish.setText(
          draft.clashes()
              ? "Settle clashes"
              : bench.isCurator() ? "Publish fixes" : "Propose fixes");
      publish.setEnabled(draft.hasCorrections());
    } catch (BadInputException e) {
      standing.setText(DisplayText.sentence(e.reason()));
    }
  }

  private void openPublishing() {
    open(at -> at.draft().clashes() ? new ClashPanel(at) : new PublishPanel(at));
  }

  private void open(Function<AuthoringSession, SidePanel> maker) {
    bench.stage().whenSaved(() -> show(maker.apply(bench)));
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
          bench.stage().endComparison();
          bench.stage().focus();
        });
    bench.stage().endComparison();
    add(next);
    next.focus();
    next.fill();
  }

  private String standingOf(Draft draft) {
    int doubts = ReviewFlag.in(draft.metadata()).size();
    return (draft.hasCorrections() ? "Your draft on revision " : "Revision ")
        + draft.base()
        + (draft.clashes() ? " · clashes with revision " + draft.newest() : "")
        + (bench.services().proposals().isWaiting(bench.user(), draft.recording())
            ? " · proposed"
            : "")
        + " · "
        + (doubts == 0 ? "nothing in doubt" : DisplayText.count(doubts, "place") + " to check");
  }
}
