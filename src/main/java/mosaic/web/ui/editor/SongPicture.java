package mosaic.web.ui.editor;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import mosaic.music.SongMetadata;
import mosaic.web.ui.BrowserJson;

/** A whole song as its sections over its chords and its voice lane. */
@Tag("mosaic-song")
public final class SongPicture extends Component {
  public SongPicture(SongMetadata song) {
    getElement().setAttribute("data-strip", BrowserJson.write(SongStrip.of(song)));
  }
}
