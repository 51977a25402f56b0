package mosaic.web.ui.editor;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import mosaic.io.json.Json;
import mosaic.music.SongMetadata;

/** A whole song as its sections over its chords. */
@Tag("mosaic-song")
public final class SongPicture extends Component {
  public SongPicture(SongMetadata song) {
    getElement().setAttribute("data-strip", Json.compact(SongStrip.of(song)));
  }
}
