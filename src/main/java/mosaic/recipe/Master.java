package mosaic.recipe;

import static java.util.stream.Collectors.toSet;

import java.util.EnumSet;
import java.util.Set;
import mosaic.json.Extras;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.Meter;
import mosaic.music.TempoMap;
import mosaic.music.Zone;
import org.jspecify.annotations.Nullable;

/**
 * The tempo, key and meter that every block is matched to.
 *
 * @param key null to leave every song in its own key
 * @param automatic what nobody has set yet, so that the editor takes it from the first block
 */
public record Master(
    TempoMap tempo, @Nullable Key key, Meter meter, Set<Setting> automatic, Extras extras) {

  public static final Master UNSET =
      new Master(
          TempoMap.steady(120),
          Key.C_MAJOR,
          Meter.FOUR_FOUR,
          EnumSet.allOf(Setting.class),
          Extras.NONE);

  /** What can be set on the master. */
  public enum Setting {
    BPM,
    KEY,
    METER
  }

  public Master {
    automatic = Set.copyOf(automatic);
  }

  public Master withBpm(double bpm) {
    return new Master(new TempoMap(bpm, tempo.changes()), key, meter, fixed(Setting.BPM), extras);
  }

  public Master withKey(Key newKey) {
    return new Master(tempo, newKey, meter, fixed(Setting.KEY), extras);
  }

  public Master withMeter(Meter newMeter) {
    return new Master(tempo, key, newMeter, fixed(Setting.METER), extras);
  }

  /** Takes from a first block whatever nobody has set. */
  public Master following(double bpm, Zone zone) {
    double tidyBpm =
        Math.max(TempoMap.SLOWEST, Math.min(TempoMap.FASTEST, Math.rint(bpm * 100) / 100));
    return new Master(
        automatic.contains(Setting.BPM) ? TempoMap.steady(tidyBpm) : tempo,
        automatic.contains(Setting.KEY) && zone.key() != null ? zone.key() : key,
        automatic.contains(Setting.METER) ? zone.meter() : meter,
        automatic,
        extras);
  }

  /** Song beats per master beat, 0.5, 1 or 2: whichever stretches a song of that tempo least. */
  public double rateFor(double songBpm, MasterBeat at) {
    double octaves = Math.log(songBpm / tempo.bpmAt(at)) / Math.log(2);
    return Math.pow(2, Math.max(-1, Math.min(1, Math.rint(octaves))));
  }

  /** The semitones that bring a zone into the master key. */
  public int shiftFor(Zone zone) {
    return key == null || zone.key() == null ? 0 : zone.key().shiftInto(key);
  }

  private Set<Setting> fixed(Setting setting) {
    return automatic.stream().filter(other -> other != setting).collect(toSet());
  }
}
