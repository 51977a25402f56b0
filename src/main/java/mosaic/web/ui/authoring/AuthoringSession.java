package mosaic.web.ui.authoring;

import java.util.UUID;
import mosaic.analysis.Evidence;
import mosaic.service.account.Account;
import mosaic.service.library.drafts.Draft;
import mosaic.service.library.drafts.Drafts;
import mosaic.service.library.drafts.EvidenceCache;
import org.jspecify.annotations.Nullable;

/** One user's draft of one song, and the element that shows it. */
record AuthoringSession(
    Account user, UUID song, Drafts drafts, EvidenceCache evidenceCache, AuthoringElement element) {
  Draft draft() {
    return drafts.get(user, song);
  }

  Evidence evidence() {
    return evidenceCache.of(user, song);
  }

  /** Carries out a request, and returns the fix to offer next, if any. */
  DraftCommand.@Nullable FollowUp run(DraftCommand.DraftRequest request) {
    Draft draft = draft().requireEdition(request.edition());
    if (request.command() instanceof DraftCommand.FixCommand command) {
      drafts.apply(user, draft, command.toFix(this::evidence).withReanalysis(this::evidence));
      return command.followUp(draft().metadata());
    } else if (request.command() instanceof DraftCommand.Undo) {
      drafts.undo(user, draft);
    } else {
      drafts.redo(user, draft);
    }
    return null;
  }
}
