package mosaic.ui.editor;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import mosaic.json.Json;
import mosaic.recipe.Recipe;

/** A remix's mosaic in small. */
@Tag("mosaic-thumbnail")
public final class Thumbnail extends Component {

  public Thumbnail(Recipe recipe) {
    ObjectNode picture = RemixModel.still(recipe);
    getElement().setAttribute("data-picture", Json.compact(picture));
  }
}
