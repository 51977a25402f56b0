package mosaic.web.ui.editor;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import mosaic.io.json.JsonField;
import mosaic.io.json.UnknownFields;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.Part;
import mosaic.music.Stem;
import mosaic.music.TempoMap;
import mosaic.recipe.BlockFades;
import mosaic.recipe.BlockSound;
import mosaic.recipe.Channel;
import mosaic.recipe.ChannelParameter;
import mosaic.recipe.Curve;
import mosaic.recipe.Master;
import mosaic.recipe.arrange.BlockGestures;
import mosaic.recipe.arrange.Gesture;
import mosaic.recipe.arrange.MasterGestures;
import mosaic.recipe.arrange.TrackGestures;

/** Reads the gestures that change how blocks, tracks and the master sound. */
final class MixingMessage {
  /** No more than a recipe has bars, so that a place can be saved in any meter. */
  private static final double MAX_BEATS = 99_999;

  private MixingMessage() {}

  static Gesture read(JsonField message) {
    JsonField value = message.get("value");
    return switch (message.get("type").text()) {
      case "fadeIn" -> onEdges("fade", message, edges -> edges.withFadeIn(fade(value)));
      case "fadeOut" -> onEdges("fade", message, edges -> edges.withFadeOut(fade(value)));
      case "crossfade" -> onEdges("crossfade", message, edges -> edges.withCrossfade(fade(value)));
      case "timing" ->
          onEdges(
              "nudge",
              message,
              edges ->
                  edges.withNudge(
                      value.number(-BlockFades.FURTHEST_NUDGE, BlockFades.FURTHEST_NUDGE)));
      case "part" ->
          treat(
              "part",
              message,
              it ->
                  it.playing(
                      message.get("part").parsed(Part::parse),
                      message.get("stem").orNull(stem -> stem.parsed(Stem::parse))));
      case "reverse" -> treat("reverse", message, it -> it.withReverse(value.bool()));
      case "formants" ->
          treat("voice character", message, it -> it.withFormants(value.orNull(JsonField::bool)));
      case "knob" -> turn(message.get("knob").parsed(ChannelParameter::parse), message);
      case "volumeCurve" ->
          onChannel(
              "drawn volume",
              message,
              it ->
                  it.withVolumeCurve(
                      it.volumeCurve().redrawn(points(value, GestureMessage::decibels))));
      case "filterCurve" ->
          onChannel(
              "drawn filter",
              message,
              it ->
                  it.withFilterCurve(
                      it.filterCurve().redrawn(points(value, ChannelParameter.FILTER::read))));
      case "resetChannel" -> onChannel("reset track", message, it -> Channel.PLAIN);
      case "masterVolume" ->
          onOutput(
              "master volume",
              it -> new Master.Output(it.levelling(), GestureMessage.decibels(value)));
      case "levelling" -> onOutput("levelling", it -> new Master.Output(value.bool(), it.volume()));
      case "tempoChange" ->
          MasterGestures.setTempo(
              place(message, "from"),
              place(message, "at"),
              value.number(TempoMap.SLOWEST, TempoMap.FASTEST),
              message.get("ramp").bool());
      case "keyChange" ->
          MasterGestures.setKey(
              place(message, "from"), place(message, "at"), value.parsed(Key::parse));
      case "removeTempoChange" -> MasterGestures.removeTempo(place(message, "at"));
      case "removeKeyChange" -> MasterGestures.removeKey(place(message, "at"));
      default -> throw message.get("type").fault("is not a gesture");
    };
  }

  private static Gesture turn(ChannelParameter knob, JsonField message) {
    double value = knob.read(message.get("value"));
    String label =
        switch (knob) {
          case PAN, FILTER, ECHO, REVERB -> knob.toString();
          case LOW, MID, HIGH -> "equaliser";
          case ECHO_BEATS, ECHO_FEEDBACK -> "echo";
          case REVERB_SECONDS -> "reverb";
        };
    return onChannel(label, message, channel -> channel.with(knob, value));
  }

  private static List<Curve.Point> points(JsonField list, ToDoubleFunction<JsonField> value) {
    return list.list(
        Curve.MAX_POINTS,
        point ->
            new Curve.Point(
                place(point, "at"), value.applyAsDouble(point.get("value")), UnknownFields.NONE));
  }

  private static Gesture onEdges(
      String label, JsonField message, UnaryOperator<BlockFades> change) {
    return BlockGestures.changeFades(label, GestureMessage.ids(message), change);
  }

  private static Gesture treat(String label, JsonField message, UnaryOperator<BlockSound> change) {
    return BlockGestures.changeSound(label, GestureMessage.ids(message), change);
  }

  private static Gesture onChannel(String label, JsonField message, UnaryOperator<Channel> change) {
    return TrackGestures.change(
        label, message.get("id").text(), track -> track.withChannel(change.apply(track.channel())));
  }

  private static Gesture onOutput(String label, UnaryOperator<Master.Output> change) {
    return Gesture.onMaster(label, master -> master.withOutput(change.apply(master.output())));
  }

  private static MasterBeat place(JsonField owner, String name) {
    return new MasterBeat(owner.get(name).number(0, MAX_BEATS));
  }

  private static double fade(JsonField beats) {
    return beats.number(0, BlockFades.LONGEST_FADE);
  }
}
