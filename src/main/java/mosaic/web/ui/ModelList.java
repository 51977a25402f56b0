package mosaic.web.ui;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.html.Div;
import java.util.HashMap;
import mosaic.separation.models.SeparationModel;
import mosaic.service.account.Account;
import mosaic.service.library.separation.ModelInstaller;
import mosaic.service.platform.ChangeNotifier;

/** The separation models, for the server's owner. */
final class ModelList extends Div {
  ModelList(Account owner, ModelInstaller installer, ChangeNotifier changes) {
    addClassName("stack");
    add(
        Widgets.note(
            "A model separates everybody's songs into stems, on this server. It is downloaded only"
                + " when you ask. The first of these that is installed is used."));
    var rows = new HashMap<SeparationModel, ModelRow>();
    for (ModelInstaller.Listing listing : installer.list()) {
      add(rows.computeIfAbsent(listing.model(), model -> new ModelRow(owner, model, installer)));
    }
    Runnable refresh =
        () -> installer.list().forEach(it -> requireNonNull(rows.get(it.model())).show(it));
    LiveUpdates.keepUp(this, changes, ModelInstaller.CHANGED, refresh);
    refresh.run();
  }
}
