package mosaic.web.ui.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.net.URLEncoder;
import mosaic.web.ui.DjFolderField;
import mosaic.web.ui.Widgets;

/** Downloads the library's grids, keys and sections for a DJ program. */
final class RekordboxExportDialog extends Dialog {
  private static final String ROUTE = "app/rekordbox";

  private final DjFolderField folder = new DjFolderField("The folder that holds your songs");
  private final Paragraph alert = Widgets.alert();
  private final Anchor download = Widgets.download("Download XML", ROUTE);

  RekordboxExportDialog() {
    folder.setHelperText(
        "As your DJ program sees it. If you leave it empty, songs in the music folder keep their"
            + " paths, and uploads must be relocated there.");
    folder.setValueChangeMode(ValueChangeMode.EAGER);
    folder.addValueChangeListener(event -> Widgets.attempt(alert, this::link));
    download.addClassName("primary");
    Div form =
        Widgets.box(
            "form",
            Widgets.note(
                "Your songs' corrected grids and keys, with their sections as memory cues."
                    + " Importing a song into rekordbox may replace the cues that it has there."),
            folder,
            alert);
    form.setWidth("min(480px, 80vw)");
    setHeaderTitle("Export to rekordbox");
    add(form);
    getFooter().add(Widgets.button("Close", "", this::close), download);
  }

  private void link() {
    download.setVisible(false); // Stays so if the folder is refused.
    download.setHref(ROUTE + "?folder=" + URLEncoder.encode(folder.folder().path(), UTF_8));
    download.setVisible(true);
  }
}
