package mosaic.web.ui.authoring;

import java.util.UUID;
import mosaic.analysis.Evidence;
import mosaic.authoring.fixes.Fix;
import mosaic.service.account.Account;
import mosaic.service.curation.Proposals;
import mosaic.service.curation.Publishing;
import mosaic.service.library.drafts.Draft;
import mosaic.service.library.drafts.Drafts;
import mosaic.service.library.drafts.EvidenceCache;
import mosaic.service.platform.ChangeNotifier;

/** One user's work on one song: what the page and each of its panels need. */
record AuthoringSession(Account user, UUID song, Services services, AuthoringElement stage) {
  /** All that the authoring pages call on. */
  @org.springframework.stereotype.Component
  record Services(
      Drafts drafts,
      EvidenceCache hearing,
      Publishing publishing,
      Proposals proposals,
      ChangeNotifier changes) {}

  Draft draft() {
    return services.drafts().get(user, song);
  }

  Evidence evidence() {
    return services.hearing().of(user, song);
  }

  boolean isCurator() {
    return services.publishing().isCurator(user);
  }

  void apply(Fix correction) {
    services.drafts().apply(user, song, correction);
  }
}
