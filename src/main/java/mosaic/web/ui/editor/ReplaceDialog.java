package mosaic.web.ui.editor;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.UUID;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.search.SoundSearch;
import mosaic.service.remix.Remix;
import mosaic.service.remix.SongSubstitutes;
import mosaic.web.ui.DisplayText;
import mosaic.web.ui.SongPicker;
import mosaic.web.ui.Widgets;

/** Chooses one of the user's songs to play in place of a missing one. */
final class ReplaceDialog extends Dialog {
  private final Account user;
  private final UUID remix;
  private final String song;
  private final SongSubstitutes substitutes;
  private final Paragraph error = Widgets.alert();

  /** Opens on the missing song that has that short name. */
  ReplaceDialog(
      Account user, Remix remix, String song, SongSubstitutes substitutes, Library library) {
    this.user = user;
    this.remix = remix.id();
    this.song = song;
    this.substitutes = substitutes;
    Div form = Widgets.box("form", new H3("Near matches"));
    List<SoundSearch.Hit> near = substitutes.nearMatches(user, remix.id(), song);
    near.forEach(hit -> form.add(offer(hit)));
    if (near.isEmpty()) {
      form.add(Widgets.note("None of your songs has this backing, in any key."));
    }
    ComboBox<Song> any = SongPicker.one(user, library);
    any.setAriaLabel("Any of your songs");
    any.setPlaceholder("Search your songs");
    any.addClassName("grow");
    var use =
        Widgets.button(
            "Use this song", "primary", () -> any.getOptionalValue().ifPresent(this::use));
    use.setEnabled(false);
    any.addValueChangeListener(event -> use.setEnabled(!any.isEmpty()));
    form.add(
        new H3("Any other song"),
        Widgets.note("The blocks stay where they are, and take the same kind of section from it."),
        Widgets.box("row", any, use),
        error);
    setHeaderTitle("Replace " + requireNonNull(remix.recipe().songs().get(song)).name());
    add(form);
    getFooter().add(Widgets.button("Cancel", "", this::close));
  }

  private Div offer(SoundSearch.Hit hit) {
    var use = Widgets.button("Use", "", () -> use(hit.song()));
    use.setAriaLabel("Use " + hit.song().title());
    return Widgets.box(
        "row",
        Widgets.box(
            "grow", new Span(hit.song().fullName()), Widgets.note(DisplayText.similarity(hit, -1))),
        use);
  }

  private void use(Song substitute) {
    Widgets.attempt(
        error,
        () -> {
          substitutes.replace(user, remix, song, substitute.id());
          close();
        });
  }
}
