package mosaic.web.ui.editor;

import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import mosaic.backing.BackingPart;
import mosaic.io.json.JsonField;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.Meter;
import mosaic.music.SongBeat;
import mosaic.music.TempoMap;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.Track;
import mosaic.recipe.arrange.BackingGestures;
import mosaic.recipe.arrange.BlockGestures;
import mosaic.recipe.arrange.Clipboard;
import mosaic.recipe.arrange.Excerpt;
import mosaic.recipe.arrange.Gesture;
import mosaic.recipe.arrange.PlacementGestures;
import mosaic.recipe.arrange.TrackGestures;
import mosaic.recipe.arrange.TransitionGesture;

/** Reads what the browser says that the user did. */
final class GestureMessage {
  private static final double MAX_BEATS = 1e6;

  private GestureMessage() {}

  static Gesture read(JsonField message, Clipboard clipboard, Function<String, SongRef> songs) {
    JsonField value = message.get("value");
    return switch (message.get("type").text()) {
      case "drop" -> PlacementGestures.drop(excerpt(message, songs), track(message), at(message));
      case "paste" -> PlacementGestures.paste(clipboard, track(message), at(message));
      case "move" -> PlacementGestures.move(ids(message), beats(message), tracks(message));
      case "nudge" -> PlacementGestures.nudge(ids(message), beats(message), tracks(message));
      case "moveCopies" ->
          PlacementGestures.moveCopies(ids(message), beats(message), tracks(message));
      case "duplicate" -> PlacementGestures.duplicate(ids(message));
      case "delete" -> PlacementGestures.delete(ids(message));
      case "trimStart" -> BlockGestures.trimStart(ids(message), beats(message));
      case "trimEnd" -> BlockGestures.trimEnd(ids(message), beats(message));
      case "split" -> BlockGestures.split(ids(message), at(message));
      case "loop" ->
          value.bool() ? BlockGestures.loop(ids(message)) : BlockGestures.unloop(ids(message));
      case "rate" -> BlockGestures.setRate(ids(message), value.number(0.5, 2));
      case "shift" ->
          BlockGestures.setShift(
              ids(message), value.orNull(v -> v.integer(-Block.MAX_SHIFT, Block.MAX_SHIFT)));
      case "gain" -> BlockGestures.setGain(ids(message), decibels(value));
      case "smooth" -> TransitionGesture.of(ids(message));
      case "player" ->
          BackingGestures.setPlaying(
              ids(message), message.get("player").parsed(BackingPart::parse), value.bool());
      case "addTrack" -> TrackGestures.add();
      case "removeTrack" -> TrackGestures.remove(message.get("id").text());
      case "trackName" ->
          onTrack("track name", message, track -> track.withName(value.text().strip()));
      case "volume" ->
          onTrack("volume", message, t -> t.withMix(decibels(value), t.mute(), t.solo()));
      case "mute" -> onTrack("mute", message, t -> t.withMix(t.volume(), !t.mute(), t.solo()));
      case "solo" -> onTrack("solo", message, t -> t.withMix(t.volume(), t.mute(), !t.solo()));
      case "title" -> Gesture.retitle(value.text());
      case "bpm" ->
          Gesture.onMaster(
              "tempo", master -> master.withBpm(value.number(TempoMap.SLOWEST, TempoMap.FASTEST)));
      case "key" -> Gesture.onMaster("key", master -> master.withKey(value.parsed(Key::parse)));
      case "meter" ->
          Gesture.onMaster("meter", master -> master.withMeter(value.parsed(Meter::parse)));
      default -> MixingMessage.read(message);
    };
  }

  static Set<String> ids(JsonField message) {
    return Set.copyOf(message.get("ids").list(Recipe.MAX_BLOCKS, JsonField::text));
  }

  private static Excerpt excerpt(JsonField message, Function<String, SongRef> songs) {
    SongRef song = songs.apply(message.get("song").text());
    return new Excerpt(
        song, new SongBeat(message.get("from").number(-MAX_BEATS, MAX_BEATS)), beats(message));
  }

  private static Gesture onTrack(String label, JsonField message, UnaryOperator<Track> change) {
    return TrackGestures.change(label, message.get("id").text(), change);
  }

  private static MasterBeat at(JsonField message) {
    return new MasterBeat(message.get("at").number(0, MAX_BEATS));
  }

  private static double beats(JsonField message) {
    return message.get("beats").number(-MAX_BEATS, MAX_BEATS);
  }

  private static int track(JsonField message) {
    return message.get("track").integer(0, Recipe.MAX_TRACKS);
  }

  private static int tracks(JsonField message) {
    return message.get("tracks").integer(-Recipe.MAX_TRACKS, Recipe.MAX_TRACKS);
  }

  static double decibels(JsonField value) {
    return value.number(Track.QUIETEST_DB, Track.LOUDEST_DB);
  }
}
