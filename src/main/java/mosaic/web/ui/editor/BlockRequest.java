package mosaic.web.ui.editor;

import static mosaic.web.ui.editor.RequestLimits.decibels;
import static mosaic.web.ui.editor.RequestLimits.distance;
import static mosaic.web.ui.editor.RequestLimits.place;
import static mosaic.web.ui.editor.RequestLimits.trackOffset;
import static mosaic.web.ui.editor.RequestLimits.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mosaic.backing.BackingPart;
import mosaic.io.BadInputException;
import mosaic.recipe.Block;
import mosaic.recipe.BlockFades;
import mosaic.recipe.BlockSound;
import mosaic.recipe.arrange.BackingGestures;
import mosaic.recipe.arrange.BlockGestures;
import mosaic.recipe.arrange.BlockIds;
import mosaic.recipe.arrange.Gesture;
import mosaic.recipe.arrange.PlacementGestures;
import mosaic.recipe.arrange.TransitionGesture;
import mosaic.recipe.arrange.VoiceRemoval;
import mosaic.web.ui.BrowserJson;
import org.jspecify.annotations.Nullable;

/** A gesture on existing blocks. {@code newIds} is described by {@link BlockIds}. */
sealed interface BlockRequest extends GestureRequest {
  Set<String> ids();

  Gesture gesture();

  record Move(Set<String> ids, double beats, int tracks) implements BlockRequest {
    @Override
    public Gesture gesture() {
      return PlacementGestures.move(ids, distance(beats), trackOffset(tracks));
    }
  }

  record Nudge(Set<String> ids, double beats, int tracks) implements BlockRequest {
    @Override
    public Gesture gesture() {
      return PlacementGestures.nudge(ids, distance(beats), trackOffset(tracks));
    }
  }

  record MoveCopies(Map<String, String> newIds, double beats, int tracks) implements BlockRequest {
    @Override
    public Set<String> ids() {
      return newIds.keySet();
    }

    @Override
    public Gesture gesture() {
      return PlacementGestures.moveCopies(
          new BlockIds(newIds), distance(beats), trackOffset(tracks));
    }
  }

  record Duplicate(Map<String, String> newIds) implements BlockRequest {
    @Override
    public Set<String> ids() {
      return newIds.keySet();
    }

    @Override
    public Gesture gesture() {
      return PlacementGestures.duplicate(new BlockIds(newIds));
    }
  }

  record Split(Map<String, String> newIds, double at) implements BlockRequest {
    @Override
    public Set<String> ids() {
      return newIds.keySet();
    }

    @Override
    public Gesture gesture() {
      return BlockGestures.split(new BlockIds(newIds), place(at));
    }
  }

  record Delete(Set<String> ids) implements BlockRequest {
    @Override
    public Gesture gesture() {
      return PlacementGestures.delete(ids);
    }
  }

  record TrimStart(Set<String> ids, double beats) implements BlockRequest {
    @Override
    public Gesture gesture() {
      return BlockGestures.trimStart(ids, distance(beats));
    }
  }

  record TrimEnd(Set<String> ids, double beats) implements BlockRequest {
    @Override
    public Gesture gesture() {
      return BlockGestures.trimEnd(ids, distance(beats));
    }
  }

  record Loop(Set<String> ids, boolean value) implements BlockRequest {
    @Override
    public Gesture gesture() {
      return value ? BlockGestures.loop(ids) : BlockGestures.unloop(ids);
    }
  }

  record Rate(Set<String> ids, double value) implements BlockRequest {
    @Override
    public Gesture gesture() {
      return BlockGestures.setRate(ids, within(0.5, 2, value));
    }
  }

  record Shift(Set<String> ids, @Nullable Integer value) implements BlockRequest {
    @Override
    public Gesture gesture() {
      if (value != null) {
        within(-Block.MAX_SHIFT, Block.MAX_SHIFT, value);
      }
      return BlockGestures.setShift(ids, value);
    }
  }

  record Gain(Set<String> ids, double value) implements BlockRequest {
    @Override
    public Gesture gesture() {
      return BlockGestures.setGain(ids, decibels(value));
    }
  }

  record Smooth(Set<String> ids) implements BlockRequest {
    @Override
    public Gesture gesture() {
      return TransitionGesture.of(ids);
    }
  }

  record RemoveVoice(Set<String> ids) implements BlockRequest {
    @Override
    public Gesture gesture() {
      return VoiceRemoval.under(ids);
    }
  }

  record PlayPart(Set<String> ids, BackingPart part, boolean value) implements BlockRequest {
    @Override
    public Gesture gesture() {
      return BackingGestures.setPlaying(ids, part, value);
    }
  }

  record FadeIn(Set<String> ids, double value) implements BlockRequest {
    @Override
    public Gesture gesture() {
      return BlockGestures.changeFades("fade", ids, it -> it.withFadeIn(fade(value)));
    }
  }

  record FadeOut(Set<String> ids, double value) implements BlockRequest {
    @Override
    public Gesture gesture() {
      return BlockGestures.changeFades("fade", ids, it -> it.withFadeOut(fade(value)));
    }
  }

  record Crossfade(Set<String> ids, double value) implements BlockRequest {
    @Override
    public Gesture gesture() {
      return BlockGestures.changeFades("crossfade", ids, it -> it.withCrossfade(fade(value)));
    }
  }

  record Timing(Set<String> ids, double value) implements BlockRequest {
    @Override
    public Gesture gesture() {
      double beats = within(-BlockFades.FURTHEST_NUDGE, BlockFades.FURTHEST_NUDGE, value);
      return BlockGestures.changeFades("nudge", ids, it -> it.withNudge(beats));
    }
  }

  /**
   * Sets some components of {@link BlockSound}, whichever it has, and leaves each block its others.
   *
   * @param fields the names of the components to take from {@code value}; the first labels the edit
   */
  record Sound(Set<String> ids, List<String> fields, BlockSound value) implements BlockRequest {
    @Override
    public Gesture gesture() {
      ObjectNode changes = treeOf(value).retain(fields);
      if (fields.isEmpty() || changes.size() != fields.size()) {
        throw new BadInputException("that is not a setting of a block's sound");
      }
      return BlockGestures.changeSound(
          fields.get(0).replace("formants", "voice character"),
          ids,
          old -> BrowserJson.read(treeOf(old).setAll(changes).toString(), BlockSound.class));
    }

    private static ObjectNode treeOf(BlockSound sound) {
      return BrowserJson.read(BrowserJson.write(sound), ObjectNode.class);
    }
  }

  private static double fade(double beats) {
    return within(0, BlockFades.LONGEST_FADE, beats);
  }
}
