package mosaic.web.ui;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import mosaic.service.account.Account;
import mosaic.service.library.separation.ModelInstaller;
import mosaic.service.library.separation.Separations;
import mosaic.service.platform.ChangeNotifier;
import org.jspecify.annotations.Nullable;

/** Offers the server's owner a separation model, while none is installed and a song waits. */
public final class ModelOffer extends Div {
  private final Account owner;
  private final ModelInstaller installer;
  private @Nullable ModelRow row;
  private boolean isPutOff;

  public ModelOffer(Account owner, ModelInstaller installer, ChangeNotifier changes) {
    this.owner = owner;
    this.installer = installer;
    addClassNames("update-offer", "model-offer");
    getElement().setAttribute("role", "status");
    add(
        Widgets.box(
            "row",
            Widgets.box(
                "grow",
                new H2("Get the real voice"),
                Widgets.note("Until a separation model is installed, stems are only estimated.")),
            Widgets.button("Not now", "quiet", this::putOff)));
    for (UUID subject :
        List.of(ModelInstaller.CHANGED, ModelInstaller.REQUESTED, Separations.subjectOf(owner))) {
      LiveUpdates.keepUp(this, changes, subject, this::refresh);
    }
    refresh();
  }

  private void putOff() {
    isPutOff = true;
    setVisible(false);
  }

  private void refresh() {
    Optional<ModelInstaller.Listing> offer = isPutOff ? Optional.empty() : installer.offer();
    setVisible(offer.isPresent());
    offer.ifPresent(this::show);
  }

  private void show(ModelInstaller.Listing offer) {
    if (row == null) {
      row = new ModelRow(owner, offer.model(), installer);
      add(row);
    }
    row.show(offer);
  }
}
