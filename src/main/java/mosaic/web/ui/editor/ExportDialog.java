package mosaic.web.ui.editor;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.progressbar.ProgressBar;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.textfield.TextField;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.Supplier;
import mosaic.audio.AudioFormat;
import mosaic.folder.MissingSong;
import mosaic.io.BadInputException;
import mosaic.recipe.BarRange;
import mosaic.recipe.Recipe;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.remix.Export;
import mosaic.service.remix.Exports;
import mosaic.service.remix.Remix;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.DjFolderField;
import mosaic.web.ui.LiveUpdates;
import mosaic.web.ui.Widgets;
import org.jspecify.annotations.Nullable;

/** Saves a remix as sound or as a DAW project, with progress, or as a recipe. */
public final class ExportDialog extends Dialog {

  private final Account user;
  private final Remix remix;
  private final String key;
  private final Exports exports;
  private final Library library;
  private final ChangeNotifier changes;
  private final RadioButtonGroup<AudioFormat> format =
      new RadioButtonGroup<>("Format", AudioFormat.values());
  private final TextField bars = new TextField("Bars");
  private final Checkbox byTrack = new Checkbox("Each track as its own file");
  private final Checkbox withCues = new Checkbox("With its grid and a cue sheet, for DJ programs");
  private final DjFolderField folder = new DjFolderField("The folder that you will unpack it in");
  private final NativeButton start =
      Widgets.button("Export audio", "primary", () -> start(this::audioOrder));
  private final NativeButton startProject =
      Widgets.button("Export DAW project", "", () -> start(() -> Export.Order.DAW_PROJECT));
  private final ProgressBar bar = new ProgressBar();
  private final Paragraph status = Widgets.spoken(new Paragraph());
  private final Anchor download = Widgets.download("", "");
  private @Nullable UUID watched;
  private boolean downloadWhenReady;

  /** The key is the remix's id, or its viewing link's token. */
  public ExportDialog(
      Account user,
      Remix remix,
      String key,
      Exports exports,
      Library library,
      ChangeNotifier changes) {
    this.user = user;
    this.remix = remix;
    this.key = key;
    this.exports = exports;
    this.library = library;
    this.changes = changes;
    format.setItemLabelGenerator(item -> item == AudioFormat.OPUS ? "Opus" : item.name());
    format.setValue(AudioFormat.MP3);
    bars.setPlaceholder("All, or such as 9-16");
    bars.setClearButtonVisible(true);
    byTrack.addValueChangeListener(
        event -> withCues.setValue(withCues.getValue() && !event.getValue()));
    withCues.addValueChangeListener(
        event -> {
          folder.setVisible(event.getValue());
          byTrack.setValue(byTrack.getValue() && !event.getValue());
        });
    folder.setVisible(false);
    allowStart(remix.recipe().blocks().findAny().isPresent());
    bar.setVisible(false);
    bar.getElement().setAttribute("aria-label", "Export progress");
    download.setVisible(false);

    Anchor recipe = Widgets.download("Download recipe", "app/shared/" + key + "/recipe");
    setHeaderTitle("Export");
    add(
        Widgets.box(
            "form",
            new H3("As sound"),
            Widgets.note(
                DisplayText.minutes(remix.recipe().seconds())
                    + " long. Its songs remain subject to their owners' rights."),
            gaps(),
            format,
            bars,
            byTrack,
            withCues,
            folder,
            Widgets.box("row", start, startProject),
            Widgets.note(
                "A DAW project is the whole remix with a clip for each block, for Bitwig, Studio"
                    + " One or Cubase."),
            bar,
            status,
            download,
            new H3("As a recipe"),
            Widgets.note(
                "A small file with no audio in it. It replays on anybody's own copies of the"
                    + " songs."),
            Widgets.box("row", recipe)));
    getFooter().add(Widgets.button("Close", "", this::close));
    addAttachListener(event -> exports.latest(user, remix).map(Export::id).ifPresent(this::watch));
  }

  /** Warns, before the export, of anything that will be missing from the audio. */
  private Paragraph gaps() {
    Recipe recipe = remix.recipe();
    var gaps = new StringJoiner(" ");
    String missing =
        library.sources(user, recipe).missing().values().stream()
            .map(MissingSong::description)
            .collect(joining("; "));
    if (!missing.isEmpty()) {
      gaps.add("Not in your library, and so silent: " + missing + ".");
    }
    long heard = recipe.audibleTracks().stream().filter(track -> !track.blocks().isEmpty()).count();
    long silenced =
        recipe.tracks().stream().filter(track -> !track.blocks().isEmpty()).count() - heard;
    if (silenced > 0) {
      gaps.add("Mute or solo leaves out " + DisplayText.count(silenced, "track") + ".");
    }
    if (heard + silenced == 0) {
      gaps.add("There is nothing to export yet. Drag a section to a track first.");
    }
    var paragraph = new Paragraph(gaps.toString());
    paragraph.addClassName("warning");
    paragraph.setVisible(gaps.length() > 0);
    return paragraph;
  }

  private Export.Order audioOrder() {
    BarRange range = bars.getValue().isBlank() ? null : BarRange.parse(bars.getValue());
    return withCues.getValue()
        ? new Export.Order(Export.Kind.MIX_WITH_CUES, format.getValue(), range, folder.folder())
        : new Export.Order(format.getValue(), range, byTrack.getValue());
  }

  private void allowStart(boolean allowed) {
    start.setEnabled(allowed);
    startProject.setEnabled(allowed);
  }

  private void start(Supplier<Export.Order> order) {
    try {
      UUID export = exports.start(user, key, order.get());
      downloadWhenReady = true;
      watch(export);
    } catch (BadInputException | IllegalArgumentException e) {
      status.setText(DisplayText.sentence(String.valueOf(e.getMessage())));
    }
  }

  private void watch(UUID export) {
    watched = export;
    LiveUpdates.follow(this, changes, export, this::refresh);
    refresh();
  }

  private void refresh() {
    Export export = exports.get(user, requireNonNull(watched));
    boolean busy = export.state() == Export.State.WAITING;
    allowStart(!busy);
    bar.setVisible(busy);
    bar.setValue(export.progress());
    status.setText(
        busy
            ? (export.note().isEmpty() ? "Starting" : export.note()) + "…"
            : DisplayText.sentence(export.note()));
    download.setVisible(export.state() == Export.State.READY);
    download.setHref("app/exports/" + export.id());
    download.setText("Download " + export.fileName());
    if (download.isVisible() && downloadWhenReady) {
      downloadWhenReady = false;
      download.getElement().callJsFunction("click");
    }
  }
}
