package mosaic.web.ui.authoring;

import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.checkbox.CheckboxGroup;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.IntegerField;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mosaic.authoring.fixes.AnnotationImport;
import mosaic.authoring.fixes.Fix;
import mosaic.authoring.formats.Annotation;
import mosaic.authoring.formats.AnnotationReader;
import mosaic.authoring.formats.ImportHints;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
import mosaic.music.MetadataLayer;
import mosaic.music.SongMetadata;
import mosaic.service.curation.CollectionImport;
import mosaic.service.library.Song;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.Widgets;

/** Reads another program's file, and shows the song with it before anything is changed. */
final class ImportPanel extends SidePanel {
  private final AuthoringSession session;
  private final Paragraph summary = Widgets.note("");
  private final Select<MetadataLayer> kind = new Select<>();
  private final Select<Annotation> track = new Select<>();
  private final CheckboxGroup<MetadataLayer> layers = new CheckboxGroup<>("Take");
  private final IntegerField offset = AnnotationUpload.offsetField();
  private final NativeButton take = finishing("Import these", "primary", this::take);
  private final DifferenceList differences;
  private String name = "";
  private byte[] bytes = {};
  private boolean offsetWasFound;

  ImportPanel(AuthoringSession session) {
    super("Import");
    this.session = session;
    this.differences = new DifferenceList(session.element());
  }

  @Override
  void fill() {
    kind.setLabel("Its labels are");
    kind.setItems(ImportHints.KINDS);
    kind.setPlaceholder("Judged from the file");
    track.setLabel("Track");
    track.setItemLabelGenerator(each -> each.listed().displayName());
    onUserChange(kind, this::read);
    onUserChange(track, this::offerLayers);
    onUserChange(layers, this::preview);
    onUserChange(offset, this::preview);
    summary.setText(
        "Mosaic JSON, JAMS, .lab, a beat list, Audacity labels, CSV, a Sonic Visualiser layer, or"
            + " the library of rekordbox, Traktor or Mixxx.");
    NativeButton serato =
        Widgets.button("Read Serato's tags", "", () -> Widgets.attempt(alert, this::readSerato));
    Stream.of(kind, track, layers, offset, take).forEach(part -> part.setVisible(false));
    add(
        new AnnotationUpload(alert, this::receive),
        serato,
        summary,
        alert,
        kind,
        track,
        layers,
        offset,
        take,
        differences);
  }

  private void receive(String fileName, byte[] content) {
    name = fileName;
    bytes = content;
    kind.clear();
    read();
  }

  private void read() {
    clear();
    kind.setVisible(true);
    offerTracks(AnnotationReader.read(name, bytes, ImportHints.of(kind.getValue())));
  }

  private void readSerato() {
    Song song = session.draft().song();
    name = FileNames.lastPart(song.copy().name());
    clear();
    offerTracks(
        List.of(
            CollectionImport.seratoTrackOf(song)
                .orElseThrow(() -> new BadInputException("it has no grid or cue of Serato's"))));
  }

  private void clear() {
    Stream.of(kind, track, layers, offset, take).forEach(part -> part.setVisible(false));
    summary.setText(name);
    differences.removeAll();
    session.element().endComparison();
  }

  private void offerTracks(List<Annotation> found) {
    Optional<Annotation> match = CollectionImport.trackOf(session.draft().song(), found);
    kind.setVisible(
        found.size() == 1 && found.get(0).layers().size() == 1 && !found.get(0).isDjGrid());
    track.setItems(found);
    track.setVisible(found.size() > 1);
    if (found.size() > 1 && match.isEmpty()) {
      throw new BadInputException("no track has this song's name and length; choose one");
    }
    track.setValue(match.orElse(found.get(0)));
    offerLayers();
  }

  private void offerLayers() {
    Annotation chosen = track.getValue();
    summary.setText(
        Stream.concat(
                Stream.of(name + " is " + chosen.format() + ", with " + chosen.summary() + "."),
                chosen.notes().stream().map(DisplayText::sentence))
            .collect(Collectors.joining(" ")));
    OptionalDouble found =
        chosen.isDjGrid()
            ? CollectionImport.offsetOf(chosen, session::evidence)
            : OptionalDouble.empty();
    // An offset that was found for one track must not stay for the next.
    if (found.isPresent() || offsetWasFound) {
      offset.setValue((int) Math.round(1000 * found.orElse(0)));
    }
    offsetWasFound = found.isPresent();
    offset.setHelperText(offsetWasFound ? "Found from the song's attacks" : "");
    layers.setItems(chosen.layers());
    layers.setValue(chosen.layers());
    Stream.of(layers, offset, take).forEach(part -> part.setVisible(true));
    preview();
  }

  private void preview() {
    SongMetadata song = session.draft().metadata();
    differences.compare(
        new AuthoringElement.Version("Now", song),
        new AuthoringElement.Version("Imported", correction().applyTo(song)));
  }

  private void take() {
    session.drafts().apply(session.user(), session.song(), correction());
  }

  private Fix correction() {
    SongMetadata source = track.getValue().content().shifted(AnnotationUpload.secondsIn(offset));
    return AnnotationImport.of(source, layers.getValue()).withReanalysis(session::evidence);
  }

  private void onUserChange(HasValue<?, ?> field, Runnable action) {
    Widgets.onChoice(field, value -> Widgets.attempt(alert, action));
  }
}
