package mosaic.web.ui.authoring;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.BeforeEvent;
import com.vaadin.flow.router.HasUrlParameter;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.Set;
import java.util.UUID;
import mosaic.io.BadInputException;
import mosaic.service.account.Account;
import mosaic.service.curation.Proposals;
import mosaic.service.curation.Review;
import mosaic.web.ui.CurrentUser;
import mosaic.web.ui.Widgets;

/** A proposal, drawn and audible against what is published, for a curator to accept or decline. */
@Route("proposals/review")
@PageTitle("Review · Mosaic")
@PermitAll
public class ReviewView extends Main implements HasUrlParameter<String> {
  private final Account user;
  private final Proposals proposals;

  ReviewView(CurrentUser current, Proposals proposals) {
    this.user = current.get();
    this.proposals = proposals;
  }

  @Override
  public void setParameter(BeforeEvent event, String id) {
    removeAll();
    try {
      show(proposals.review(user, UUID.fromString(id)));
    } catch (BadInputException e) {
      add(AuthoringView.deadEnd(e.reason()));
    } catch (IllegalArgumentException e) {
      add(AuthoringView.deadEnd("there is no such proposal"));
    }
  }

  private void show(Review review) {
    var element = new AuthoringElement();
    var panel = new ReviewPanel(review, element);
    add(
        Widgets.box(
            "authoring",
            Widgets.box("head-row", new H1(review.proposal().title())),
            element,
            panel));
    element.showReadOnly(review.copy(), review.published());
    panel.onClose(() -> UI.getCurrent().navigate(ProposalsView.class));
    panel.fill();
  }

  private final class ReviewPanel extends SidePanel {
    private final Review review;
    private final AuthoringElement element;

    ReviewPanel(Review review, AuthoringElement element) {
      super("Proposed by " + review.proposal().authorName());
      this.review = review;
      this.element = element;
    }

    @Override
    void fill() {
      var differences = new DifferenceList(element);
      differences.compare(
          new AuthoringElement.Version("Published", review.published()),
          new AuthoringElement.Version("Proposed", review.merge().result(Set.of())));
      var clashes = new ClashList(element, review.merge(), "Proposed");
      TextField reply = noteField("Reply");
      add(new Paragraph(review.proposal().note()), differences);
      if (!review.merge().clashes().isEmpty()) {
        add(new H3("Changed by somebody else since"), clashes);
      }
      add(
          reply,
          alert,
          Widgets.box(
              "row",
              finishing(
                  "Accept and publish",
                  "primary",
                  () ->
                      proposals.accept(user, review, clashes.takingPublished(), reply.getValue())),
              finishing(
                  "Decline",
                  "",
                  () -> proposals.decline(user, review.proposal().id(), reply.getValue()))));
    }
  }
}
