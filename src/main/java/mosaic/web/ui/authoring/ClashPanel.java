package mosaic.web.ui.authoring;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mosaic.authoring.fixes.MetadataMerge;
import mosaic.service.library.drafts.Draft;
import mosaic.service.library.drafts.Drafts;
import mosaic.web.ui.Widgets;

/** Settles the places where a draft and a newer revision disagree. */
final class ClashPanel extends SidePanel {
  private final AuthoringSession session;

  ClashPanel(AuthoringSession session) {
    super("Clashes");
    this.session = session;
  }

  @Override
  void fill() {
    Draft draft = session.draft();
    Drafts drafts = session.drafts();
    MetadataMerge merge = drafts.merge(draft);
    Set<Integer> all =
        IntStream.range(0, merge.clashes().size()).boxed().collect(Collectors.toSet());
    session
        .element()
        .compare(
            new AuthoringElement.Version("Published", merge.result(all)),
            new AuthoringElement.Version("Yours", merge.result(Set.of())));
    var clashes = new ClashList(session.element(), merge, "Yours");
    add(
        Widgets.note(
            "Revision "
                + draft.newest()
                + " changed places that you have changed too. The rest of both is kept."),
        clashes,
        alert,
        finishing(
            "Merge",
            "primary",
            () -> drafts.settle(session.user(), draft, clashes.takingPublished())));
  }
}
