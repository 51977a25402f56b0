package mosaic.web.ui.editor;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import mosaic.io.json.Extras;
import mosaic.io.json.Field;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.Part;
import mosaic.music.Stem;
import mosaic.music.TempoMap;
import mosaic.recipe.Channel;
import mosaic.recipe.Curve;
import mosaic.recipe.Edges;
import mosaic.recipe.Knob;
import mosaic.recipe.Master;
import mosaic.recipe.Treatment;
import mosaic.recipe.arrange.Conducting;
import mosaic.recipe.arrange.Gesture;
import mosaic.recipe.arrange.Shaping;
import mosaic.recipe.arrange.Tracks;

/** Reads the gestures that change how blocks, tracks and the master sound. */
final class MixingMessage {
  /** No more than a recipe has bars, so that a place can be saved in any meter. */
  private static final double MAX_BEATS = 99_999;

  private MixingMessage() {}

  static Gesture read(Field message) {
    Field value = message.get("value");
    return switch (message.get("type").text()) {
      case "fadeIn" -> onEdges("fade", message, edges -> edges.withFadeIn(fade(value)));
      case "fadeOut" -> onEdges("fade", message, edges -> edges.withFadeOut(fade(value)));
      case "crossfade" -> onEdges("crossfade", message, edges -> edges.withCrossfade(fade(value)));
      case "timing" ->
          onEdges(
              "nudge",
              message,
              edges -> edges.withNudge(value.number(-Edges.FURTHEST_NUDGE, Edges.FURTHEST_NUDGE)));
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
          treat("voice character", message, it -> it.withFormants(value.orNull(Field::bool)));
      case "knob" -> turn(message.get("knob").parsed(Knob::parse), message);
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
              it -> it.withFilterCurve(it.filterCurve().redrawn(points(value, Knob.FILTER::read))));
      case "resetChannel" -> onChannel("reset track", message, it -> Channel.PLAIN);
      case "masterVolume" ->
          onOutput(
              "master volume",
              it -> new Master.Output(it.levelling(), GestureMessage.decibels(value)));
      case "levelling" -> onOutput("levelling", it -> new Master.Output(value.bool(), it.volume()));
      case "tempoChange" ->
          Conducting.setTempo(
              place(message, "from"),
              place(message, "at"),
              value.number(TempoMap.SLOWEST, TempoMap.FASTEST),
              message.get("ramp").bool());
      case "keyChange" ->
          Conducting.setKey(place(message, "from"), place(message, "at"), value.parsed(Key::parse));
      case "removeTempoChange" -> Conducting.removeTempo(place(message, "at"));
      case "removeKeyChange" -> Conducting.removeKey(place(message, "at"));
      default -> throw message.get("type").fault("is not a gesture");
    };
  }

  private static Gesture turn(Knob knob, Field message) {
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

  private static List<Curve.Point> points(Field list, ToDoubleFunction<Field> value) {
    return list.list(
        Curve.MAX_POINTS,
        point ->
            new Curve.Point(
                place(point, "at"), value.applyAsDouble(point.get("value")), Extras.NONE));
  }

  private static Gesture onEdges(String label, Field message, UnaryOperator<Edges> change) {
    return Shaping.setEdges(label, GestureMessage.ids(message), change);
  }

  private static Gesture treat(String label, Field message, UnaryOperator<Treatment> change) {
    return Shaping.treat(label, GestureMessage.ids(message), change);
  }

  private static Gesture onChannel(String label, Field message, UnaryOperator<Channel> change) {
    return Tracks.change(
        label, message.get("id").text(), track -> track.withChannel(change.apply(track.channel())));
  }

  private static Gesture onOutput(String label, UnaryOperator<Master.Output> change) {
    return Gesture.onMaster(label, master -> master.withOutput(change.apply(master.output())));
  }

  private static MasterBeat place(Field owner, String name) {
    return new MasterBeat(owner.get(name).number(0, MAX_BEATS));
  }

  private static double fade(Field beats) {
    return beats.number(0, Edges.LONGEST_FADE);
  }
}
