package mosaic.web.ui.library;

import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.grid.GridMultiSelectionModel;
import com.vaadin.flow.component.grid.GridVariant;
import com.vaadin.flow.data.provider.Query;
import com.vaadin.flow.data.provider.SortDirection;
import com.vaadin.flow.data.renderer.LitRenderer;
import com.vaadin.flow.function.ValueProvider;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import mosaic.service.account.Account;
import mosaic.service.curation.Publishing;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.SongQuery;
import mosaic.service.library.StemStore;
import mosaic.service.library.search.SongStyles;
import mosaic.service.library.separation.SeparationStatus;
import mosaic.service.library.separation.Separations;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.Widgets;

/** The table of songs, fetched a page at a time. */
final class SongGrid extends Grid<Song> {

  private final Account user;
  private final Library library;
  private final Publishing publishing;
  private final Separations separations;
  private final StemStore files;
  private SongQuery query = SongQuery.newestFirst("", SongQuery.Scope.PRESENT);

  SongGrid(
      Account user,
      Library library,
      Publishing publishing,
      SongStyles styles,
      Separations separations,
      StemStore files) {
    this.files = files;
    this.separations = separations;
    this.publishing = publishing;
    this.user = user;
    this.library = library;
    ((GridMultiSelectionModel<Song>) setSelectionMode(SelectionMode.MULTI))
        .setSelectAllCheckboxVisibility(
            GridMultiSelectionModel.SelectAllCheckboxVisibility.VISIBLE);
    addThemeVariants(GridVariant.LUMO_NO_BORDER);
    addColumn(title())
        .setHeader("Title")
        .setSortProperty(SongQuery.Order.TITLE.name())
        .setWidth("11rem")
        .setFlexGrow(6)
        .setTooltipGenerator(song -> song.copy().name());
    column("Artist", SongQuery.Order.ARTIST, Song::artist).setWidth("8rem").setFlexGrow(4);
    column(
            "Tempo",
            SongQuery.Order.TEMPO,
            music(music -> DisplayText.bpm(music.bpm()) + " · " + music.meter()))
        .setWidth("8.5rem");
    column("Key", SongQuery.Order.KEY, music(SongGrid::key)).setWidth("8.5rem");
    column("Length", SongQuery.Order.LENGTH, music(music -> DisplayText.minutes(music.seconds())))
        .setWidth("6rem")
        .setFlexGrow(0);
    addColumn(song -> DisplayText.nearest(styles.rankingOf(song), 1))
        .setHeader("Style")
        .setWidth("7rem")
        .setFlexGrow(4)
        .setTooltipGenerator(song -> DisplayText.nearest(styles.rankingOf(song), 3));
    addColumn(status()).setHeader("Status").setWidth("8rem").setFlexGrow(4);
    addColumn(stems()).setHeader("Stems").setWidth("9rem").setFlexGrow(3);
    addColumn(actions()).setHeader("Actions").setWidth("268px").setFlexGrow(0);
    getColumns().forEach(SongGrid::nameParts);
    setItems(this::fetch, page -> library.count(user, query)).setIdentifierProvider(Song::id);
  }

  void show(SongQuery newQuery) {
    query = newQuery;
    setEmptyStateText(
        !query.words().isBlank() || query.voice() != SongQuery.Voice.ANY || query.playlist() != null
            ? "No song matches that search."
            : query.scope() == SongQuery.Scope.REMOVED
                ? "No removed songs. An upload waits here for a week before it is deleted."
                : "No songs yet. Drop some here.");
    getDataProvider().refreshAll();
  }

  /** The selected songs, read again, since they may have been analysed in the meantime. */
  List<Song> selectedNow() {
    return getSelectedItems().stream()
        .map(song -> library.getEvenIfRemoved(user, song.id()))
        .toList();
  }

  private Stream<Song> fetch(Query<Song, Void> page) {
    SongQuery sorted =
        page.getSortOrders().stream()
            .findFirst()
            .map(
                order ->
                    new SongQuery(
                        query.words(),
                        query.scope(),
                        SongQuery.Order.valueOf(order.getSorted()),
                        order.getDirection() == SortDirection.DESCENDING,
                        query.voice(),
                        query.playlist()))
            .orElse(query);
    return library.search(user, sorted, page.getOffset(), page.getLimit()).stream();
  }

  private Column<Song> column(
      String header, SongQuery.Order order, ValueProvider<Song, String> text) {
    return addColumn(text).setHeader(header).setSortProperty(order.name());
  }

  /**
   * Names a column's cells after its header, so that a small screen's styles can rearrange them.
   */
  private static void nameParts(Column<Song> column) {
    String name = column.getHeaderText().toLowerCase(Locale.ROOT);
    column.setHeaderPartName(name + " " + name + "-header").setPartNameGenerator(song -> name);
  }

  private static ValueProvider<Song, String> music(Function<Song.Music, String> text) {
    return song -> song.music() == null ? "" : text.apply(song.music());
  }

  private static String key(Song.Music music) {
    return music.key() == null ? "" : music.key().displayName() + " · " + music.key().camelot();
  }

  private static LitRenderer<Song> title() {
    return LitRenderer.<Song>of(
            "<a class=\"song-link\" href=\"songs/${item.id}\">${item.title}</a>")
        .withProperty("id", song -> song.id().toString())
        .withProperty("title", Song::title);
  }

  private LitRenderer<Song> status() {
    return LitRenderer.<Song>of(
            """
            <div class="song-status ${item.tone}">
              <progress ?hidden=${!item.busy} .value=${item.progress} aria-label="Analysis"></progress>
              ${item.text}
            </div>
            """)
        .withProperty("busy", song -> song.state() == Song.State.WAITING && !song.missing())
        .withProperty("progress", Song::progress)
        .withProperty(
            "tone", song -> song.state() == Song.State.FAILED || song.missing() ? "error" : "muted")
        .withProperty(
            "text",
            song ->
                DisplayText.status(song).isEmpty() ? readiness(song) : DisplayText.status(song));
  }

  private LitRenderer<Song> stems() {
    return LitRenderer.<Song>of(
            """
            <div class="song-status muted" title=${item.text}>
              <progress ?hidden=${item.progress < 0} .value=${item.progress} aria-label="Separation"></progress>
              ${item.text}
            </div>
            """)
        .withProperty("text", this::stemsOf)
        .withProperty("progress", this::separationProgress);
  }

  private String stemsOf(Song song) {
    SeparationStatus status = separations.statusOf(song);
    return switch (status.state()) {
      case NONE -> files.of(song).isEmpty() ? "" : "Your files";
      case NO_MODEL -> user.owner() ? "Needs a model" : "The owner must install a model";
      case WAITING -> Math.round(100 * status.progress()) + "%";
      case READY -> "Separated";
      case CANCELLED -> "Cancelled";
      case FAILED -> "Failed: " + status.failure();
    };
  }

  /** Negative unless the song is queued or being separated. */
  private double separationProgress(Song song) {
    SeparationStatus status = separations.statusOf(song);
    return status.state() == SeparationStatus.State.WAITING ? status.progress() : -1;
  }

  private String readiness(Song song) {
    Optional<String> checked =
        song.music() != null && song.music().isOwn()
            ? Optional.of("Your own fixes")
            : publishing.checkerOf(song).map(name -> "Checked by " + name);
    int flags = song.music() == null ? 0 : song.music().flags();
    return flags == 0
        ? checked.orElse("Ready")
        : checked.map(text -> text + " · ").orElse("Ready · ") + flags + " to check";
  }

  private LitRenderer<Song> actions() {
    return LitRenderer.<Song>of(
            """
            <a class="button quiet" aria-label="Correct ${item.title}" href="correct/${item.id}" ?hidden=${!item.playable}>Correct</a>
            <button class="button quiet" aria-label="Rename ${item.title}" @click=${rename}>Rename</button>
            <button class="button quiet" aria-label="${item.verb} ${item.title}" @click=${toggle}>${item.verb}</button>
            """)
        .withProperty("title", Song::title)
        .withProperty("id", song -> song.id().toString())
        .withProperty("playable", Song::isPlayable)
        .withProperty(
            "verb", song -> query.scope() == SongQuery.Scope.REMOVED ? "Restore" : "Remove")
        .withFunction("rename", song -> new RenameDialog(user, library, song).open())
        .withFunction("toggle", this::removeOrRestore);
  }

  private void removeOrRestore(Song song) {
    boolean remove = query.scope() != SongQuery.Scope.REMOVED;
    library.setRemoved(user, song.id(), remove);
    if (remove) {
      Widgets.offerUndo(
          "Removed " + song.title(), () -> library.setRemoved(user, song.id(), false));
    }
  }
}
