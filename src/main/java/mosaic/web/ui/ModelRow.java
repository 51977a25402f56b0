package mosaic.web.ui;

import static java.util.stream.Collectors.joining;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.progressbar.ProgressBar;
import mosaic.music.Stem;
import mosaic.separation.models.SeparationModel;
import mosaic.service.account.Account;
import mosaic.service.library.separation.ModelInstaller;
import mosaic.service.library.separation.ModelInstaller.Listing;

/** One separation model, with its size and licence, and a button that gets or removes it. */
final class ModelRow extends Div {
  private final Span about = new Span();
  private final Paragraph failure = Widgets.alert();
  private final ProgressBar bar = new ProgressBar();
  private final NativeButton get;
  private final NativeButton remove;

  ModelRow(Account owner, SeparationModel model, ModelInstaller installer) {
    get =
        Widgets.button(
            "Get " + model.title(),
            model.tried() ? "primary" : "",
            () -> Widgets.attempt(failure, () -> installer.download(owner, model)));
    remove =
        Widgets.button(
            "Remove " + model.title(),
            "",
            () -> Widgets.attempt(failure, () -> installer.remove(owner, model)));
    bar.getElement().setAttribute("aria-label", "Download of " + model.title());
    Div text = Widgets.box("grow", about, Widgets.note(describe(model)));
    if (!model.tried()) {
      var caution = new Paragraph("Untried: Mosaic has never been run with its real weights.");
      caution.addClassName("warning");
      text.add(caution);
    }
    addClassName("model");
    add(Widgets.box("row", text, get, remove), bar, failure);
  }

  void show(Listing listing) {
    String state = listing.isInUse() ? " · in use" : listing.isInstalled() ? " · installed" : "";
    about.setText(
        listing.model().title() + (listing.download().isPresent() ? " · downloading…" : state));
    get.setVisible(!listing.isInstalled());
    get.setEnabled(listing.download().isEmpty());
    remove.setVisible(listing.isInstalled());
    bar.setVisible(listing.download().isPresent());
    bar.setValue(listing.download().orElse(0.0));
    failure.setText(
        listing.failure().isEmpty() ? "" : "The download failed: " + listing.failure() + ".");
  }

  private static String describe(SeparationModel model) {
    String stems = model.architecture().stems().stream().map(Stem::toString).collect(joining(", "));
    return "%s · %s · %s licence"
        .formatted(DisplayText.capitalised(stems), model.size(), model.licence());
  }
}
