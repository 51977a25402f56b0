package mosaic.web.ui.library;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import java.util.UUID;

/** The {@code mosaic-stems} element, where a song's stems are attached, separated and saved. */
@Tag("mosaic-stems")
final class StemList extends Component {
  StemList(UUID song) {
    getElement().setAttribute("data-song", song.toString());
  }
}
