package mosaic.web.ui.library;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.BeforeEvent;
import com.vaadin.flow.router.HasUrlParameter;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.router.RouterLink;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import java.util.UUID;
import mosaic.music.SongMetadata;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.search.SongStyles;
import mosaic.service.library.search.SoundSearch;
import mosaic.service.platform.NotFoundException;
import mosaic.web.ui.CurrentUser;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.LiveUpdates;
import mosaic.web.ui.Widgets;
import mosaic.web.ui.authoring.AuthoringView;
import mosaic.web.ui.editor.SongPicture;
import mosaic.web.ui.remixes.MashupView;

/** One song: what is known of it, and its other versions in the user's library. */
@Route("songs")
@PageTitle("Song · Mosaic")
@PermitAll
public class SongView extends Main implements HasUrlParameter<String> {
  private final Account user;
  private final Library library;
  private final SoundSearch search;
  private final SongStyles styles;

  SongView(CurrentUser current, Library library, SoundSearch search, SongStyles styles) {
    this.styles = styles;
    this.user = current.get();
    this.library = library;
    this.search = search;
    addClassName("page");
  }

  @Override
  public void setParameter(BeforeEvent event, String id) {
    removeAll();
    try {
      show(library.get(user, UUID.fromString(id)));
    } catch (NotFoundException | IllegalArgumentException e) {
      add(new H1("There is no such song"), new RouterLink("Go to your library", LibraryView.class));
    }
  }

  private void show(Song song) {
    Div head = Widgets.box("page-head", new H1(song.title()));
    add(head);
    if (!song.isPlayable()) {
      add(new Paragraph(DisplayText.status(song)));
      return;
    }
    SongMetadata metadata = library.metadataOf(song);
    head.add(Widgets.download("Download metadata", "app/songs/" + song.id() + "/metadata"));
    var correct = new RouterLink("Correct", AuthoringView.class, song.id().toString());
    correct.addClassName("button");
    head.add(correct, MashupView.link(song));
    String facts =
        DisplayText.facts(
            song.artist(),
            DisplayText.summary(metadata),
            DisplayText.minutes(metadata.duration()),
            song.copy().name());
    Div versions = Widgets.box("list", Widgets.note("Listening to your other songs…"));
    add(Widgets.note(facts), new SongPicture(metadata), new H2("Other versions"), versions);
    add(new SongStyleList(song, styles), new H2("Stems"), new StemList(song.id()));
    LiveUpdates.later(
        versions, () -> search.versionsOf(song), hits -> showVersions(song, hits, versions));
  }

  private static void showVersions(Song song, List<SoundSearch.Hit> hits, Div list) {
    list.removeAll();
    for (SoundSearch.Hit hit : hits) {
      boolean twin = hit.song().requireMusic().recording().equals(song.requireMusic().recording());
      list.add(
          Widgets.box(
              "row",
              new RouterLink(hit.song().fullName(), SongView.class, hit.song().id().toString()),
              Widgets.note(
                  hit.song().copy().name()
                      + " · "
                      + (twin
                          ? "Another copy of this recording"
                          : DisplayText.similarity(hit, -1)))));
    }
    if (hits.isEmpty()) {
      list.add(Widgets.note("Your library has no other copy, edit or cover of this song."));
    }
  }
}
