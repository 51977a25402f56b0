package mosaic.recipe;

import static java.util.stream.Collectors.toSet;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import mosaic.io.json.UnknownFields;
import mosaic.music.BinarySearch;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.Meter;
import mosaic.music.TempoMap;
import mosaic.music.Zone;
import org.jspecify.annotations.Nullable;

/**
 * The tempo, key and meter that every block is matched to, and the level of the whole.
 *
 * @param key at the start; null to leave every song in its own key
 * @param automatic what nobody has set yet, so that the editor takes it from the first block
 */
public record Master(
    TempoMap tempo,
    @Nullable Key key,
    List<KeyChange> keyChanges,
    Meter meter,
    Output output,
    Set<Setting> automatic,
    UnknownFields extras) {
  static final int MAX_CHANGES = 2000;
  public static final Master UNSET =
      new Master(
          TempoMap.steady(120),
          Key.C_MAJOR,
          List.of(),
          Meter.FOUR_FOUR,
          new Output(true, 0),
          EnumSet.allOf(Setting.class),
          UnknownFields.NONE);

  /** What can be set on the master. */
  public enum Setting {
    BPM,
    KEY,
    METER
  }

  /** A new key from a place on. */
  public record KeyChange(MasterBeat at, Key key, UnknownFields extras) {}

  /**
   * How loud the remix is.
   *
   * @param levelling whether every song is brought to one loudness
   * @param volume in decibels, ahead of the limiter
   */
  public record Output(boolean levelling, double volume) {}

  public Master {
    keyChanges = keyChanges.stream().sorted(Comparator.comparing(KeyChange::at)).toList();
    automatic = Set.copyOf(automatic);
  }

  public Master withBpm(double bpm) {
    var newTempo = new TempoMap(bpm, tempo.changes());
    return new Master(newTempo, key, keyChanges, meter, output, fixed(Setting.BPM), extras);
  }

  public Master withTempoChanges(List<TempoMap.TempoChange> changes) {
    var newTempo = new TempoMap(tempo.bpm(), changes);
    return new Master(newTempo, key, keyChanges, meter, output, fixed(Setting.BPM), extras);
  }

  public Master withKey(Key newKey) {
    return new Master(tempo, newKey, keyChanges, meter, output, fixed(Setting.KEY), extras);
  }

  public Master withKeyChanges(List<KeyChange> changes) {
    return new Master(tempo, key, changes, meter, output, fixed(Setting.KEY), extras);
  }

  public Master withMeter(Meter newMeter) {
    return new Master(tempo, key, keyChanges, newMeter, output, fixed(Setting.METER), extras);
  }

  public Master withOutput(Output newOutput) {
    return new Master(tempo, key, keyChanges, meter, newOutput, automatic, extras);
  }

  /** Takes the settings that are still automatic from a remix's first block. */
  public Master following(double bpm, Zone zone) {
    double tidyBpm =
        Math.max(TempoMap.SLOWEST, Math.min(TempoMap.FASTEST, Math.rint(bpm * 100) / 100));
    return new Master(
        automatic.contains(Setting.BPM) ? TempoMap.steady(tidyBpm) : tempo,
        automatic.contains(Setting.KEY) && zone.key() != null ? zone.key() : key,
        keyChanges,
        automatic.contains(Setting.METER) ? zone.meter() : meter,
        output,
        automatic,
        extras);
  }

  /** A master that keeps the tempo and the key which this one has at a place. */
  public Master heldAt(MasterBeat beat) {
    var steady = TempoMap.steady(tempo.bpmAt(beat));
    return new Master(steady, keyAt(beat), List.of(), meter, output, Set.of(), UnknownFields.NONE);
  }

  /** The places strictly between two others at which the key changes. */
  public List<MasterBeat> keyChangesBetween(MasterBeat start, MasterBeat end) {
    return keyChanges.subList(keyChangesBy(start), keyChanges.size()).stream()
        .map(KeyChange::at)
        .takeWhile(at -> at.isBefore(end))
        .toList();
  }

  /** Song beats per master beat, 0.5, 1 or 2: whichever stretches a song of that tempo least. */
  public double rateFor(double songBpm, MasterBeat at) {
    return rateFor(songBpm, tempo.bpmAt(at));
  }

  /** The rate for a song under a given master tempo; see {@link NormalTime}. */
  public static double rateFor(double songBpm, double masterBpm) {
    return NormalTime.under(masterBpm).rateFor(songBpm);
  }

  /** The semitones that bring a zone into the key at the start. */
  public int shiftFor(Zone zone) {
    return zone.shiftInto(key);
  }

  private @Nullable Key keyAt(MasterBeat beat) {
    int passed = keyChangesBy(beat);
    return passed == 0 ? key : keyChanges.get(passed - 1).key();
  }

  private int keyChangesBy(MasterBeat beat) {
    return BinarySearch.count(keyChanges, change -> !beat.isBefore(change.at()));
  }

  private Set<Setting> fixed(Setting setting) {
    return automatic.stream().filter(other -> other != setting).collect(toSet());
  }
}
