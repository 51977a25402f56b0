package mosaic.web.ui.editor;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.BeforeEvent;
import com.vaadin.flow.router.HasDynamicTitle;
import com.vaadin.flow.router.HasUrlParameter;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.UUID;
import mosaic.service.account.Account;
import mosaic.service.curation.RemixUpdates;
import mosaic.service.library.separation.ModelInstaller;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.ForbiddenException;
import mosaic.service.platform.NotFoundException;
import mosaic.service.remix.Forks;
import mosaic.service.remix.MashupSteering;
import mosaic.service.remix.Remix;
import mosaic.service.remix.RemixRole;
import mosaic.service.remix.Remixes;
import mosaic.web.ui.CurrentUser;
import mosaic.web.ui.ModelOffer;
import mosaic.web.ui.Widgets;

/** The editor's page. */
@Route("remixes")
@PermitAll
public class EditorView extends Main implements HasUrlParameter<String>, HasDynamicTitle {

  private final Account user;
  private final Remixes remixes;
  private final EditorFactory editors;
  private final MashupSteering steering;
  private final ChangeNotifier changes;
  private final RemixUpdates updates;
  private final ModelInstaller models;
  private String title = "Editor";

  EditorView(
      CurrentUser current,
      Remixes remixes,
      EditorFactory editors,
      MashupSteering steering,
      ChangeNotifier changes,
      RemixUpdates updates,
      ModelInstaller models) {
    this.models = models;
    this.updates = updates;
    this.user = current.get();
    this.remixes = remixes;
    this.editors = editors;
    this.steering = steering;
    this.changes = changes;
  }

  @Override
  public void setParameter(BeforeEvent event, String id) {
    removeAll();
    try {
      Remix remix = remixes.get(user, UUID.fromString(id));
      title = remix.recipe().title();
      add(editors.create(user, remix.id(), this::showNone));
      if (user.owner()) {
        add(new ModelOffer(user, models, changes));
      }
      if (remix.role().includes(RemixRole.EDITOR)) {
        add(new UpdateOffer(user, remix.id(), updates, changes));
        addComponentAsFirst(new MashupOffer(user, remix.id(), steering, changes));
      }
    } catch (ForbiddenException e) {
      event.forwardTo("r", id);
    } catch (NotFoundException | IllegalArgumentException e) {
      showNone();
    }
  }

  @Override
  public String getPageTitle() {
    return title + " · Mosaic";
  }

  /** Forks a remix, and opens the fork. */
  public static void fork(Forks forks, Account user, String key) {
    Widgets.attempt(
        () -> UI.getCurrent().navigate(EditorView.class, forks.fork(user, key).toString()));
  }

  private void showNone() {
    removeAll();
    add(
        Widgets.deadEnd(
            "there is no such remix",
            new Paragraph(
                "It may have been deleted, or no longer be shared with you. Remixes, above, lists"
                    + " the ones you have.")));
  }
}
