package mosaic.web.ui.editor;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import java.util.function.DoubleConsumer;
import mosaic.folder.BlockSources;
import mosaic.io.json.Json;

/**
 * A remix's mosaic, which can be played but not changed. If it changes, it plays on without a gap.
 */
@Tag("mosaic-player")
public final class RemixPlayer extends Component {
  /** Shows a recipe as one listener has it, with the address of its sound. */
  public void show(BlockSources sources, String sound) {
    send(pictureOf(sources, sound).put("origin", 0));
  }

  /**
   * Shows a part of something longer.
   *
   * @param origin the beat of the whole at which the part starts
   * @param cue the beat of the part at which {@link #onCue}'s listener is called
   */
  public void showPart(BlockSources sources, String sound, double origin, double cue) {
    send(pictureOf(sources, sound).put("origin", origin).put("cue", cue));
  }

  /** The listener is given the origin of the part whose cue has been passed. */
  public void onCue(DoubleConsumer listener) {
    getElement()
        .addEventListener(
            "cue", event -> listener.accept(event.getEventData().getNumber("event.detail")))
        .addEventData("event.detail");
  }

  public void playFromStart() {
    getElement().callJsFunction("playFromStart");
  }

  /** Fetches the playhead, in beats of the whole. */
  public void withBeat(DoubleConsumer action) {
    getElement().executeJs("return this.beat").then(Double.class, action::accept);
  }

  private static ObjectNode pictureOf(BlockSources sources, String sound) {
    ObjectNode picture = RemixModel.still(sources).put("sound", sound);
    picture.put("seconds", sources.recipe().seconds());
    return picture.set("master", MasterModel.of(sources.recipe().master()));
  }

  private void send(ObjectNode picture) {
    getElement().setAttribute("data-picture", Json.compact(picture));
  }
}
