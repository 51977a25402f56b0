package mosaic.web.ui.remixes;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import java.util.List;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.remix.Gallery;
import mosaic.web.ui.CurrentUser;
import mosaic.web.ui.Widgets;

/** The remixes that are listed for everybody. */
@Route("gallery")
@PageTitle("Gallery · Mosaic")
@AnonymousAllowed
public class GalleryView extends Main {
  private final TextField words = new TextField();
  private final Checkbox playable = new Checkbox("Remixes that I can play");
  private final RemixCards cards;

  GalleryView(CurrentUser current, Gallery gallery, Library library) {
    Account user = current.orVisitor();
    cards =
        new RemixCards(
            user,
            library,
            most ->
                gallery.search(
                    user, new Gallery.Query(words.getValue(), playable.getValue()), 0, most),
            remix -> List.of());
    words.setAriaLabel("Search the gallery");
    words.setPlaceholder("Search title, remixer or song");
    words.setClearButtonVisible(true);
    words.setValueChangeMode(ValueChangeMode.LAZY);
    words.addValueChangeListener(event -> search());
    playable.addValueChangeListener(event -> search());
    addClassName("page");
    add(Widgets.box("page-head", RemixCards.tabs(user), playable, words), cards);
    search();
  }

  private void search() {
    cards.show(
        words.isEmpty() && !playable.getValue()
            ? "The gallery is empty. A remix is listed here from Share, in the editor."
            : "No remix in the gallery fits that.");
  }
}
