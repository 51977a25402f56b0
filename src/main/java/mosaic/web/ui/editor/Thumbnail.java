package mosaic.web.ui.editor;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import java.util.Map;
import mosaic.folder.BlockSources;
import mosaic.io.json.Json;
import mosaic.recipe.Recipe;

/** A remix's mosaic in small. */
@Tag("mosaic-thumbnail")
public final class Thumbnail extends Component {

  public Thumbnail(Recipe recipe) {
    ObjectNode picture = RemixModel.still(new BlockSources(recipe, Map.of()));
    getElement().setAttribute("data-picture", Json.compact(picture));
  }
}
