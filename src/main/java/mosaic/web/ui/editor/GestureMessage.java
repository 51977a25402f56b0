package mosaic.web.ui.editor;

import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import mosaic.backing.Player;
import mosaic.io.json.Field;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.Meter;
import mosaic.music.SongBeat;
import mosaic.music.TempoMap;
import mosaic.recipe.Block;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.Track;
import mosaic.recipe.arrange.Backings;
import mosaic.recipe.arrange.Clipboard;
import mosaic.recipe.arrange.Excerpt;
import mosaic.recipe.arrange.Gesture;
import mosaic.recipe.arrange.Placing;
import mosaic.recipe.arrange.Shaping;
import mosaic.recipe.arrange.Smoothing;
import mosaic.recipe.arrange.Tracks;

/** Reads what the browser says that the user did. */
final class GestureMessage {
  private static final double MAX_BEATS = 1e6;

  private GestureMessage() {}

  static Gesture read(Field message, Clipboard clipboard, Function<String, SongRef> songs) {
    Field value = message.get("value");
    return switch (message.get("type").text()) {
      case "drop" -> Placing.drop(excerpt(message, songs), track(message), at(message));
      case "paste" -> Placing.paste(clipboard, track(message), at(message));
      case "move" -> Placing.move(ids(message), beats(message), tracks(message));
      case "nudge" -> Placing.nudge(ids(message), beats(message), tracks(message));
      case "moveCopies" -> Placing.moveCopies(ids(message), beats(message), tracks(message));
      case "duplicate" -> Placing.duplicate(ids(message));
      case "delete" -> Placing.delete(ids(message));
      case "trimStart" -> Shaping.trimStart(ids(message), beats(message));
      case "trimEnd" -> Shaping.trimEnd(ids(message), beats(message));
      case "split" -> Shaping.split(ids(message), at(message));
      case "loop" -> value.bool() ? Shaping.loop(ids(message)) : Shaping.unloop(ids(message));
      case "rate" -> Shaping.setRate(ids(message), value.number(0.5, 2));
      case "shift" ->
          Shaping.setShift(
              ids(message), value.orNull(v -> v.integer(-Block.MAX_SHIFT, Block.MAX_SHIFT)));
      case "gain" -> Shaping.setGain(ids(message), decibels(value));
      case "smooth" -> Smoothing.of(ids(message));
      case "player" ->
          Backings.setPlaying(
              ids(message), message.get("player").parsed(Player::parse), value.bool());
      case "addTrack" -> Tracks.add();
      case "removeTrack" -> Tracks.remove(message.get("id").text());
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

  static Set<String> ids(Field message) {
    return Set.copyOf(message.get("ids").list(Recipe.MAX_BLOCKS, Field::text));
  }

  private static Excerpt excerpt(Field message, Function<String, SongRef> songs) {
    SongRef song = songs.apply(message.get("song").text());
    return new Excerpt(
        song, new SongBeat(message.get("from").number(-MAX_BEATS, MAX_BEATS)), beats(message));
  }

  private static Gesture onTrack(String label, Field message, UnaryOperator<Track> change) {
    return Tracks.change(label, message.get("id").text(), change);
  }

  private static MasterBeat at(Field message) {
    return new MasterBeat(message.get("at").number(0, MAX_BEATS));
  }

  private static double beats(Field message) {
    return message.get("beats").number(-MAX_BEATS, MAX_BEATS);
  }

  private static int track(Field message) {
    return message.get("track").integer(0, Recipe.MAX_TRACKS);
  }

  private static int tracks(Field message) {
    return message.get("tracks").integer(-Recipe.MAX_TRACKS, Recipe.MAX_TRACKS);
  }

  static double decibels(Field value) {
    return value.number(Track.QUIETEST_DB, Track.LOUDEST_DB);
  }
}
