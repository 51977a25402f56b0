package mosaic.web.ui.remixes;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.Optional;
import java.util.UUID;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.SongQuery;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.NotFoundException;
import mosaic.service.remix.Suggestions;
import mosaic.web.ui.CurrentUser;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.LiveUpdates;
import mosaic.web.ui.SongPicker;
import mosaic.web.ui.Widgets;
import mosaic.web.ui.editor.EditorView;

/** Lets the user pick a song to make a mashup of. */
@Route("mashup")
@PageTitle("Make a mashup · Mosaic")
@PermitAll
public class MashupView extends Main implements BeforeEnterObserver {
  private final Account user;
  private final Library library;
  private final ComboBox<Song> song;
  private final Paragraph status = Widgets.spoken(Widgets.note(""));
  private final NativeButton make;

  MashupView(
      CurrentUser current, Library library, Suggestions suggestions, ChangeNotifier changes) {
    this.user = current.get();
    this.library = library;
    song = SongPicker.one(user, library);
    song.setLabel("Song");
    song.addClassName("grow");
    library
        .search(user, SongQuery.newestFirst("", SongQuery.Scope.USABLE), 0, 1)
        .forEach(song::setValue);
    make =
        Widgets.button(
            "Make a mashup", "primary", () -> make(suggestions, user, song.getValue().id()));
    song.addValueChangeListener(event -> refresh());

    addClassNames("page", "narrow");
    add(
        new H1("Make a mashup"),
        Widgets.note(
            "Mosaic keeps the song's structure, and lays parts of your other songs over it or swaps"
                + " them in. You get an ordinary remix, and can ask for another."),
        Widgets.box("row fields", song, make),
        status);
    LiveUpdates.keepUp(this, changes, user.id(), this::refresh);
    refresh();
  }

  /** The address may name the song, as it does after an upload. */
  @Override
  public void beforeEnter(BeforeEnterEvent event) {
    try {
      event
          .getLocation()
          .getQueryParameters()
          .getSingleParameter("song")
          .ifPresent(id -> song.setValue(library.get(user, UUID.fromString(id))));
    } catch (NotFoundException | IllegalArgumentException e) {
      song.clear();
    }
  }

  /** Makes a mashup, and opens it. */
  public static void make(Suggestions suggestions, Account user, UUID song) {
    Widgets.attempt(
        () ->
            UI.getCurrent()
                .navigate(
                    EditorView.class,
                    suggestions.mashup(user, song).toString(),
                    QueryParameters.of("mashup", song.toString())));
  }

  private void refresh() {
    Optional<Song> chosen = song.getOptionalValue().map(it -> library.get(user, it.id()));
    make.setEnabled(chosen.filter(Song::isPlayable).isPresent());
    status.setText(chosen.filter(it -> !it.isPlayable()).map(DisplayText::status).orElse(""));
  }
}
