package mosaic.web.ui.editor;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.PitchClass;
import mosaic.music.Scale;
import mosaic.music.TempoMap;
import mosaic.recipe.Master;
import mosaic.recipe.NormalTime;

/**
 * The master as the toolbar and the playhead need it.
 *
 * @param followsFirstBlock whether the first block will set the tempo
 * @param keys the choices of the key menu, each a value and its text
 * @param seconds the time of each beat, until just after the last tempo change
 * @param normalTimes from beat 0, and from each beat at which the tempo is different
 */
record MasterModel(
    double bpm,
    boolean followsFirstBlock,
    String key,
    String meter,
    int beatsPerBar,
    double volume,
    boolean levelling,
    List<TempoFlag> tempoChanges,
    List<KeyFlag> keyChanges,
    List<List<String>> keys,
    List<String> meters,
    List<Double> seconds,
    List<NormalTimeFrom> normalTimes) {
  private static final List<String> METERS = List.of("4/4", "3/4", "2/4", "6/8");

  record TempoFlag(double at, double value, boolean ramp) {}

  record KeyFlag(double at, String value, String name) {}

  record NormalTimeFrom(int at, @JsonUnwrapped NormalTime limits) {}

  static MasterModel of(Master master) {
    TempoMap tempo = master.tempo();
    double lastChange = tempo.changes().stream().mapToDouble(it -> it.at().value()).max().orElse(0);
    var seconds = new ArrayList<Double>();
    var normalTimes = new ArrayList<NormalTimeFrom>();
    for (int beat = 0; beat <= Math.ceil(lastChange) + 1; beat++) {
      seconds.add(tempo.secondsAt(new MasterBeat(beat)));
      var limits = NormalTime.under(tempo.bpmAt(new MasterBeat(beat)));
      if (beat == 0 || !limits.equals(normalTimes.get(normalTimes.size() - 1).limits())) {
        normalTimes.add(new NormalTimeFrom(beat, limits));
      }
    }
    return new MasterModel(
        tempo.bpm(),
        master.automatic().contains(Master.Setting.BPM),
        Objects.toString(master.key(), ""),
        master.meter().toString(),
        master.meter().beatsPerBar(),
        master.output().volume(),
        master.output().levelling(),
        tempo.changes().stream()
            .map(it -> new TempoFlag(it.at().value(), it.bpm(), it.ramp()))
            .toList(),
        master.keyChanges().stream()
            .map(it -> new KeyFlag(it.at().value(), it.key().toString(), it.key().displayName()))
            .toList(),
        keysFor(master),
        Stream.concat(METERS.stream(), Stream.of(master.meter().toString())).distinct().toList(),
        seconds,
        normalTimes);
  }

  /** The 24 major and minor keys, and any other that the master uses. */
  private static List<List<String>> keysFor(Master master) {
    Stream<Key> usual =
        Stream.of(Scale.MAJOR, Scale.MINOR)
            .flatMap(
                scale ->
                    IntStream.range(0, 12).mapToObj(note -> new Key(new PitchClass(note), scale)));
    return Stream.of(
            usual,
            Stream.ofNullable(master.key()),
            master.keyChanges().stream().map(Master.KeyChange::key))
        .flatMap(keys -> keys)
        .distinct()
        .map(key -> List.of(key.toString(), key.displayName() + " · " + key.camelot()))
        .toList();
  }
}
