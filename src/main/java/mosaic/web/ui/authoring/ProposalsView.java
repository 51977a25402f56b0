package mosaic.web.ui.authoring;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.router.RouterLink;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import java.util.function.Function;
import mosaic.service.account.Account;
import mosaic.service.curation.Proposal;
import mosaic.service.curation.Proposals;
import mosaic.service.platform.ChangeNotifier;
import mosaic.web.ui.CurrentUser;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.LiveUpdates;
import mosaic.web.ui.Widgets;

/** The proposals that wait for a curator, and what has become of the user's own. */
@Route("proposals")
@PageTitle("Proposals · Mosaic")
@PermitAll
public class ProposalsView extends Main {
  private final Account user;
  private final Proposals proposals;

  ProposalsView(CurrentUser current, Proposals proposals, ChangeNotifier changes) {
    this.user = current.get();
    this.proposals = proposals;
    addClassNames("page", "narrow");
    LiveUpdates.keepUp(this, changes, Proposals.NEWS, this::refresh);
    refresh();
  }

  /** The link to this page, which counts what waits for the user. */
  public static RouterLink link(Account user, Proposals proposals, ChangeNotifier changes) {
    var link = new RouterLink("", ProposalsView.class);
    Runnable count =
        () -> {
          int waiting = proposals.waitingFor(user).size();
          link.setText("Proposals" + (waiting > 0 ? " (" + waiting + ")" : ""));
        };
    count.run();
    link.addAttachListener(event -> LiveUpdates.follow(link, changes, Proposals.NEWS, count));
    return link;
  }

  private void refresh() {
    List<Proposal> waiting = proposals.waitingFor(user);
    List<Proposal> own = proposals.madeBy(user);
    removeAll();
    add(new H1("Proposals"));
    if (!waiting.isEmpty()) {
      add(
          new H2("Waiting for your review"),
          list(
              waiting,
              each ->
                  entry(
                      new RouterLink(each.title(), ReviewView.class, each.id().toString()),
                      each,
                      "By " + each.authorName())));
    }
    if (!own.isEmpty()) {
      add(new H2("Yours"), list(own, this::ownEntry));
    }
    if (waiting.isEmpty() && own.isEmpty()) {
      add(
          Widgets.note(
              "Nothing waits here. To fix a song's beats or chords, press Correct beside it in the"
                  + " library."));
    }
  }

  private Div ownEntry(Proposal proposal) {
    Div facts = entry(new H3(proposal.title()), proposal, outcome(proposal));
    facts.addClassName("grow");
    Div row = Widgets.box("row", facts);
    if (proposal.state() == Proposal.State.OPEN) {
      row.add(Widgets.button("Withdraw", "quiet", () -> proposals.withdraw(user, proposal.id())));
    }
    return row;
  }

  private static Div list(List<Proposal> all, Function<Proposal, Div> entry) {
    return Widgets.box("list", all.stream().map(entry).toArray(Div[]::new));
  }

  private static Div entry(Component title, Proposal proposal, String status) {
    String facts = DisplayText.facts(proposal.note(), status, DisplayText.ago(proposal.created()));
    return new Div(title, Widgets.note(facts));
  }

  private static String outcome(Proposal proposal) {
    String state =
        switch (proposal.state()) {
          case OPEN -> "Waiting for a curator";
          case ACCEPTED -> "Accepted";
          case DECLINED -> "Declined";
        };
    return proposal.reply().isEmpty() ? state : state + ": " + proposal.reply();
  }
}
