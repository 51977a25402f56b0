package mosaic.ui.authoring;

import java.util.UUID;
import mosaic.account.Account;
import mosaic.analysis.Evidence;
import mosaic.correction.Correction;
import mosaic.curation.Proposals;
import mosaic.curation.Publishing;
import mosaic.hosting.Changes;
import mosaic.library.Draft;
import mosaic.library.Drafts;
import mosaic.library.Hearing;

/** One user's work on one song: what the page and each of its panels need. */
record Workbench(Account user, UUID song, Services services, Stage stage) {
  /** All that the authoring pages call on. */
  @org.springframework.stereotype.Component
  record Services(
      Drafts drafts,
      Hearing hearing,
      Publishing publishing,
      Proposals proposals,
      Changes changes) {}

  Draft draft() {
    return services.drafts().get(user, song);
  }

  Evidence evidence() {
    return services.hearing().of(user, song);
  }

  boolean isCurator() {
    return services.publishing().isCurator(user);
  }

  void apply(Correction correction) {
    services.drafts().apply(user, song, correction);
  }
}
