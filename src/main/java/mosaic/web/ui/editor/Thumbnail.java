package mosaic.web.ui.editor;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import java.util.Map;
import mosaic.folder.BlockSources;
import mosaic.recipe.Recipe;
import mosaic.web.ui.BrowserJson;

/** A small picture of a remix's blocks. */
@Tag("mosaic-thumbnail")
public final class Thumbnail extends Component {

  public Thumbnail(Recipe recipe) {
    var picture = RemixPicture.of(new BlockSources(recipe, Map.of()));
    getElement().setAttribute("data-picture", BrowserJson.write(picture));
  }
}
