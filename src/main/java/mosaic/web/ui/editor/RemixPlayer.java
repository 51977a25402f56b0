package mosaic.web.ui.editor;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import java.util.List;
import java.util.function.DoubleConsumer;
import mosaic.folder.BlockSources;
import mosaic.recipe.Recipe;
import mosaic.service.library.separation.HeardStem;
import mosaic.web.ui.BrowserJson;
import org.jspecify.annotations.Nullable;

/**
 * A remix's mosaic, which can be played but not changed. If it changes, it plays on without a gap.
 */
@Tag("mosaic-player")
public final class RemixPlayer extends Component {
  /**
   * {@code sound} is a URL; {@link #showPart} describes {@code origin} and {@code cue}.
   *
   * @param estimates how many blocks play an estimate; a change makes the player start a new stream
   */
  record PlayerModel(
      @JsonUnwrapped RemixPicture picture,
      MasterModel master,
      String sound,
      double seconds,
      double origin,
      @Nullable Double cue,
      long estimates) {}

  /** Shows a recipe as one listener has it, with the address of its sound. */
  public void show(BlockSources sources, String sound) {
    show(sources, sound, List.of());
  }

  /** As {@link #show(BlockSources, String)}, and changes over to stems as they are separated. */
  public void show(BlockSources sources, String sound, List<HeardStem> stems) {
    send(sources, sound, 0, null, stems.stream().filter(HeardStem::isEstimate).count());
  }

  /**
   * Shows a part of something longer.
   *
   * @param origin the beat of the whole at which the part starts
   * @param cue the beat of the part at which {@link #onCue}'s listener is called
   */
  public void showPart(BlockSources sources, String sound, double origin, double cue) {
    send(sources, sound, origin, cue, 0);
  }

  /** The listener is given the origin of the part whose cue has been passed. */
  public void onCue(DoubleConsumer listener) {
    getElement()
        .addEventListener(
            "cue", event -> listener.accept(event.getEventData().getNumber("event.detail")))
        .addEventData("event.detail");
  }

  /**
   * Shows a warning beside the Play button, or none if the text is empty.
   *
   * @param whole whether all of the remix is silent, which disables the button
   */
  public void explainSilence(String text, boolean whole) {
    getElement().setAttribute("data-silence", text).setAttribute("data-all-silent", whole);
  }

  public void playFromStart() {
    getElement().callJsFunction("playFromStart");
  }

  /** Fetches the playhead, in beats of the whole. */
  public void withBeat(DoubleConsumer action) {
    getElement().executeJs("return this.beat").then(Double.class, action::accept);
  }

  private void send(
      BlockSources sources, String sound, double origin, @Nullable Double cue, long estimates) {
    Recipe recipe = sources.recipe();
    var model =
        new PlayerModel(
            RemixPicture.of(sources),
            MasterModel.of(recipe.master()),
            sound,
            recipe.seconds(),
            origin,
            cue,
            estimates);
    getElement().setAttribute("data-picture", BrowserJson.write(model));
  }
}
