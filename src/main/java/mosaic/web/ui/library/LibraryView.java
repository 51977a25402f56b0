package mosaic.web.ui.library;

import static java.util.stream.Collectors.joining;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.router.RouterLink;
import jakarta.annotation.security.PermitAll;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import mosaic.service.account.Account;
import mosaic.service.curation.CollectionImport;
import mosaic.service.curation.Publishing;
import mosaic.service.library.Library;
import mosaic.service.library.Playlists;
import mosaic.service.library.SongQuery;
import mosaic.service.library.StemStore;
import mosaic.service.library.ingest.CatalogFolderSync;
import mosaic.service.library.ingest.MusicFolderSetting;
import mosaic.service.library.ingest.MusicFolderSync;
import mosaic.service.library.ingest.SongUploads;
import mosaic.service.library.search.SongStyles;
import mosaic.service.library.separation.ModelInstaller;
import mosaic.service.library.separation.Separations;
import mosaic.service.platform.ChangeNotifier;
import mosaic.web.ui.CurrentUser;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.LiveUpdates;
import mosaic.web.ui.ModelOffer;
import mosaic.web.ui.Widgets;
import mosaic.web.ui.authoring.CollectionDialog;
import mosaic.web.ui.remixes.MashupView;

/** The user's songs, and the ways to add more. */
@Route("library")
@PageTitle("Library · Mosaic")
@PermitAll
public class LibraryView extends Main {

  private static final int FAULTS_SHOWN = 5;

  private final Account user;
  private final Library library;
  private final MusicFolderSync folder;
  private final CatalogFolderSync catalog;
  private final TextField search = new TextField();
  private final Select<String> genre = new Select<>();
  private final Select<SongQuery.Voice> voice = new Select<>();
  private final Checkbox showRemoved = new Checkbox("Removed songs");
  private final Span count = new Span();
  private final Paragraph faults = new Paragraph();
  private final NativeButton rescan;
  private final Div bin;
  private final SongGrid grid;

  LibraryView(
      CurrentUser current,
      Library library,
      Playlists playlists,
      SongUploads uploads,
      MusicFolderSync folder,
      MusicFolderSetting folderSetting,
      CatalogFolderSync catalog,
      CollectionImport imports,
      Publishing publishing,
      SongStyles styles,
      Separations separations,
      StemStore stemFiles,
      ModelInstaller models,
      ChangeNotifier changes) {
    this.user = current.get();
    this.library = library;
    this.folder = folder;
    this.catalog = catalog;
    this.grid = new SongGrid(user, library, publishing, styles, separations, stemFiles);
    this.bin = bin(uploads);
    this.rescan = Widgets.button("Rescan music folder", "", folder::rescanSoon);
    genre.setAriaLabel("Style");
    genre.setItems(styles.styles().genres());
    genre.setEmptySelectionAllowed(true);
    genre.setEmptySelectionCaption("Any style");
    genre.setWidth("140px");
    genre.addValueChangeListener(event -> refresh());
    voice.setAriaLabel("Voice");
    voice.setItems(SongQuery.Voice.values());
    voice.setItemLabelGenerator(
        choice ->
            switch (choice) {
              case ANY -> "Sung or not";
              case SUNG -> "Sung";
              case INSTRUMENTAL -> "Instrumental";
            });
    voice.setValue(SongQuery.Voice.ANY);
    voice.setWidth("140px");
    voice.addValueChangeListener(event -> refresh());
    search.setPlaceholder("Search title, artist or file");
    search.setAriaLabel("Search songs");
    search.setClearButtonVisible(true);
    search.setValueChangeMode(ValueChangeMode.LAZY);
    search.addValueChangeListener(event -> refresh());
    showRemoved.addValueChangeListener(event -> refresh());
    count.addClassName("muted");
    faults.addClassName("error");
    var playlistsLink = new RouterLink("Playlists", PlaylistsView.class);
    playlistsLink.addClassName("button");
    addClassNames("page", "library");
    add(
        Widgets.box(
            "page-head",
            new H1("Library"),
            count,
            showRemoved,
            playlistsLink,
            Widgets.button(
                "From a DJ program", "", () -> new CollectionDialog(user, imports).open()),
            Widgets.button("To rekordbox", "", () -> new RekordboxExportDialog().open()),
            Widgets.picker("Import metadata", "", "metadata"),
            Widgets.download("Export metadata", "app/metadata"),
            voice,
            genre,
            search,
            MashupView.link(null)),
        Widgets.box("drop-zones", dropZone(folderSetting), clipZone()),
        faults,
        bin,
        grid,
        new SelectionBar(grid, separations, new PlaylistAdder(user, playlists, grid)));
    if (user.owner()) {
      add(new ModelOffer(user, models, changes));
    }
    LiveUpdates.keepUp(
        this, changes, Separations.subjectOf(user), grid.getDataProvider()::refreshAll);
    LiveUpdates.keepUp(this, changes, user.id(), this::refresh);
    refresh();
  }

  private Div dropZone(MusicFolderSetting setting) {
    var zone =
        Widgets.box(
            "drop-zone",
            Widgets.box(
                "grow",
                new H2("Drop songs or folders anywhere"),
                new Paragraph(
                    "MP3, AAC, ALAC, FLAC, WAV, AIFF, Vorbis, Opus, WavPack, WMA or APE. Only you"
                        + " can hear them.")));
    zone.add(rescan);
    if (setting.canChoose(user)) {
      zone.add(
          Widgets.button(
              "Music folder…", "", () -> new MusicFolderDialog(user, setting, folder).open()));
    }
    zone.add(
        Widgets.picker("Add a folder", "", "folder"),
        Widgets.picker("Add songs", "primary", "songs"));
    return zone;
  }

  private Div bin(SongUploads uploads) {
    return Widgets.box(
        "row",
        Widgets.note("Removed uploads take up your space for a week."),
        Widgets.button("Delete them now", "danger", () -> askToPurge(uploads)));
  }

  private void askToPurge(SongUploads uploads) {
    var dialog = new Dialog("Delete all removed uploads?");
    Runnable purge =
        () -> {
          uploads.purgeRemoved(user);
          dialog.close();
        };
    dialog.add(Widgets.note("This cannot be undone. Files in a music folder are left alone."));
    dialog
        .getFooter()
        .add(
            Widgets.button("Cancel", "", dialog::close), Widgets.button("Delete", "danger", purge));
    dialog.open();
  }

  private static Div clipZone() {
    return Widgets.box(
        "drop-zone clip-zone",
        Widgets.box(
            "grow", new H2("Drop a clip here"), new Paragraph("To see its song, and the place.")),
        Widgets.picker("Find a clip", "", "clip"));
  }

  private void refresh() {
    var scope = showRemoved.getValue() ? SongQuery.Scope.REMOVED : SongQuery.Scope.PRESENT;
    var query =
        SongQuery.newestFirst(
                search.getValue()
                    + genre
                        .getOptionalValue()
                        .map(name -> " style:" + SongQuery.styleWord(name))
                        .orElse(""),
                scope)
            .withVoice(voice.getValue());
    grid.show(query);
    Optional<Path> music = folder.of(user);
    rescan.setVisible(music.isPresent());
    music.ifPresent(path -> rescan.setTitle(path.toString()));
    bin.setVisible(showRemoved.getValue());
    count.setText(DisplayText.count(library.count(user, query), "song"));
    faults.setText(
        Stream.concat(folder.faultsFor(user).stream(), catalog.faultsFor(user).stream())
            .limit(FAULTS_SHOWN)
            .collect(joining("; ")));
    faults.setVisible(!faults.getText().isEmpty());
  }
}
