package mosaic.recipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.music.BarBeat;
import mosaic.music.MasterBeat;
import mosaic.music.Meter;

/** A place in a recipe: a bar and, unless it is the downbeat, a beat. */
final class PlaceJson {
  static final int MAX_BARS = 100_000;

  private static final int MAX_BEAT = 1000;

  private PlaceJson() {}

  static BarBeat inSong(JsonField place) {
    return read(place, -MAX_BARS);
  }

  static MasterBeat onMaster(JsonField place, Meter meter) {
    MasterBeat beat = meter.beatAt(read(place, 0));
    if (beat.isBefore(MasterBeat.ZERO)) {
      throw place.fault("is before the remix starts, at bar 1, beat 1");
    }
    return beat;
  }

  static ObjectNode write(BarBeat place) {
    ObjectNode node = Json.object().put("bar", place.bar());
    return place.beat() == 1 ? node : node.set("beat", Json.number(place.beat()));
  }

  private static BarBeat read(JsonField place, int firstBar) {
    return new BarBeat(
        place.required().get("bar").integer(firstBar, MAX_BARS),
        place.get("beat").or(1.0, beat -> beat.number(0, MAX_BEAT)));
  }
}
