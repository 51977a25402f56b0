package mosaic.web.ui.authoring;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.router.BeforeEvent;
import com.vaadin.flow.router.HasUrlParameter;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.router.RouterLink;
import jakarta.annotation.security.PermitAll;
import java.util.UUID;
import java.util.function.Function;
import mosaic.io.BadInputException;
import mosaic.service.account.Account;
import mosaic.service.curation.Proposals;
import mosaic.service.curation.Publishing;
import mosaic.service.library.drafts.Drafts;
import mosaic.service.library.drafts.EvidenceCache;
import mosaic.service.platform.ChangeNotifier;
import mosaic.web.ui.CurrentUser;
import mosaic.web.ui.Widgets;
import mosaic.web.ui.library.LibraryView;

/** The page on which a song is corrected: Miyajima's (2007) MetaPong!. */
@Route("correct")
@PageTitle("Correct a song · Mosaic")
@PermitAll
public class AuthoringView extends Main implements HasUrlParameter<String> {
  private final Function<UUID, AuthoringLayout> layouts;

  AuthoringView(
      CurrentUser current,
      Drafts drafts,
      EvidenceCache evidence,
      Publishing publishing,
      Proposals proposals,
      ChangeNotifier changes) {
    Account user = current.get();
    layouts =
        song ->
            new AuthoringLayout(
                new AuthoringSession(user, song, drafts, evidence, new AuthoringElement()),
                publishing,
                proposals,
                changes);
  }

  @Override
  public void setParameter(BeforeEvent event, String id) {
    removeAll();
    try {
      add(layouts.apply(UUID.fromString(id)));
    } catch (BadInputException e) {
      add(deadEnd(e.reason()));
    } catch (IllegalArgumentException e) {
      add(deadEnd("there is no such song"));
    }
  }

  static Div deadEnd(String reason) {
    return Widgets.deadEnd(reason, new RouterLink("Go to your library", LibraryView.class));
  }
}
