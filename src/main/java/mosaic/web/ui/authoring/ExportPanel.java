package mosaic.web.ui.authoring;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import java.util.Set;
import mosaic.authoring.formats.AnnotationFormat;
import mosaic.authoring.formats.ImportHints;
import mosaic.music.MetadataLayer;
import mosaic.service.library.drafts.Draft;
import mosaic.web.ui.Widgets;

/** Downloads of a song's annotation, in each format. */
final class ExportPanel extends SidePanel {
  private final Draft draft;

  ExportPanel(Draft draft) {
    super("Export");
    this.draft = draft;
  }

  @Override
  void fill() {
    Set<MetadataLayer> present = MetadataLayer.in(draft.metadata());
    Div entries = Widgets.box("entries");
    for (AnnotationFormat format : AnnotationFormat.values()) {
      Div links = Widgets.box("row");
      if (format.holdsOneLayer()) {
        ImportHints.KINDS.stream()
            .filter(present::contains)
            .forEach(layer -> links.add(link(format, layer.toString(), "&layer=" + layer.name())));
      } else {
        links.add(
            link(
                format,
                switch (format) {
                  case MIDI -> "tempo map, chords and markers";
                  case REKORDBOX -> "grid, key and cues";
                  default -> "everything";
                },
                ""));
      }
      entries.add(Widgets.box("entry", new H3(format.title()), links));
    }
    add(Widgets.note("With your corrections, and timed for your own file of the song."), entries);
  }

  private Anchor link(AnnotationFormat format, String text, String query) {
    Anchor link =
        Widgets.download(
            text, "app/songs/" + draft.song().id() + "/annotation?format=" + format + query);
    link.setClassName("link");
    link.setAriaLabel(format.title() + ": " + text);
    return link;
  }
}
