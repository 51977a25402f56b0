package mosaic.web.ui.editor;

import static mosaic.web.ui.editor.RequestLimits.decibels;
import static mosaic.web.ui.editor.RequestLimits.place;
import static mosaic.web.ui.editor.RequestLimits.within;

import java.util.List;
import java.util.function.UnaryOperator;
import mosaic.io.BadInputException;
import mosaic.io.json.UnknownFields;
import mosaic.recipe.Channel;
import mosaic.recipe.ChannelParameter;
import mosaic.recipe.Curve;
import mosaic.recipe.Track;
import mosaic.recipe.arrange.Gesture;
import mosaic.recipe.arrange.TrackGestures;

/** A gesture on one existing track. */
sealed interface TrackRequest extends GestureRequest {
  String id();

  Gesture gesture();

  record RemoveTrack(String id) implements TrackRequest {
    @Override
    public Gesture gesture() {
      return TrackGestures.remove(id);
    }
  }

  record TrackName(String id, String value) implements TrackRequest {
    @Override
    public Gesture gesture() {
      return TrackGestures.change("track name", id, it -> it.withName(value.strip()));
    }
  }

  record Volume(String id, double value) implements TrackRequest {
    @Override
    public Gesture gesture() {
      return TrackGestures.change(
          "volume", id, it -> it.withMix(decibels(value), it.mute(), it.solo()));
    }
  }

  record Mute(String id) implements TrackRequest {
    @Override
    public Gesture gesture() {
      return TrackGestures.change("mute", id, it -> it.withMix(it.volume(), !it.mute(), it.solo()));
    }
  }

  /** Solo in the editor is private, so only a recipe that was opened with one has it to clear. */
  record ClearSolo(String id) implements TrackRequest {
    @Override
    public Gesture gesture() {
      return TrackGestures.change("solo", id, it -> it.withMix(it.volume(), it.mute(), false));
    }
  }

  record Parameter(String id, ChannelParameter parameter, double value) implements TrackRequest {
    @Override
    public Gesture gesture() {
      within(parameter.min(), parameter.max(), value);
      String label =
          switch (parameter) {
            case PAN, FILTER, ECHO, REVERB -> parameter.toString();
            case LOW, MID, HIGH -> "equaliser";
            case ECHO_BEATS, ECHO_FEEDBACK -> "echo";
            case REVERB_SECONDS -> "reverb";
            case DUCK -> "ducking";
          };
      return onChannel(label, id, it -> it.with(parameter, value));
    }
  }

  record Polish(String id, boolean value) implements TrackRequest {
    @Override
    public Gesture gesture() {
      return onChannel("voice polish", id, it -> it.withPolish(value));
    }
  }

  record VolumeCurve(String id, List<TrackModel.Point> value) implements TrackRequest {
    @Override
    public Gesture gesture() {
      List<Curve.Point> points = points(value, Track.QUIETEST_DB, Track.LOUDEST_DB);
      return onChannel(
          "drawn volume", id, it -> it.withVolumeCurve(it.volumeCurve().redrawn(points)));
    }
  }

  record FilterCurve(String id, List<TrackModel.Point> value) implements TrackRequest {
    @Override
    public Gesture gesture() {
      List<Curve.Point> points =
          points(value, ChannelParameter.FILTER.min(), ChannelParameter.FILTER.max());
      return onChannel(
          "drawn filter", id, it -> it.withFilterCurve(it.filterCurve().redrawn(points)));
    }
  }

  record ResetChannel(String id) implements TrackRequest {
    @Override
    public Gesture gesture() {
      return onChannel("reset track", id, it -> Channel.PLAIN);
    }
  }

  private static Gesture onChannel(String label, String id, UnaryOperator<Channel> change) {
    return TrackGestures.change(label, id, it -> it.withChannel(change.apply(it.channel())));
  }

  private static List<Curve.Point> points(List<TrackModel.Point> drawn, double min, double max) {
    if (drawn.size() > Curve.MAX_POINTS) {
      throw new BadInputException("a curve has at most " + Curve.MAX_POINTS + " points");
    }
    return drawn.stream()
        .map(
            it -> new Curve.Point(place(it.at()), within(min, max, it.value()), UnknownFields.NONE))
        .toList();
  }
}
