package mosaic.ui.editor;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import mosaic.json.Json;
import mosaic.songs.Sources;

/** A remix's mosaic, which can be played but not changed. */
@Tag("mosaic-player")
public final class RemixPlayer extends Component {
  /** Shows a recipe as one listener has it, with the address of its sound. */
  public void show(Sources sources, String sound) {
    ObjectNode picture = RemixModel.still(sources).put("sound", sound);
    picture.put("seconds", sources.recipe().seconds());
    picture.set("master", MasterModel.of(sources.recipe().master()));
    getElement().setAttribute("data-picture", Json.compact(picture));
  }
}
