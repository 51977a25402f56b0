package mosaic.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import mosaic.music.MasterBeat;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Zone;
import mosaic.recipe.Block;
import mosaic.recipe.Master;
import mosaic.recipe.Track;

/** A block with its song: knows which passages it falls into, and how each sounds. */
final class Placement {
  private final Block block;
  private final Master master;
  private final Playable song;
  private final float gain;
  private final SongBeat from;

  /** The shift from each song beat on at which it changes. */
  private final NavigableMap<Double, Integer> shifts = new TreeMap<>();

  Placement(Block block, Track track, Master master, Playable song) {
    this.block = block;
    this.master = master;
    this.song = song;
    boolean silent = Math.min(track.volume(), block.gain()) <= Track.QUIETEST_DB;
    this.gain = silent ? 0 : (float) Math.pow(10, (track.volume() + block.gain()) / 20);
    SongMetadata metadata = song.metadata();
    this.from = metadata.grid().bars().beatAt(block.from());
    int shift = block.shiftIn(metadata.zoneAt(Double.NEGATIVE_INFINITY), master);
    shifts.put(Double.NEGATIVE_INFINITY, shift);
    for (Zone zone : metadata.zones()) {
      if (block.shiftIn(zone, master) != shift) {
        shift = block.shiftIn(zone, master);
        shifts.put(Math.rint(metadata.grid().beatAt(zone.time()).value()) + 0.0, shift);
      }
    }
  }

  /** The passages that sound between two places, whole. */
  List<Passage> passagesBetween(MasterBeat start, MasterBeat end) {
    if (!block.at().isBefore(end) || !start.isBefore(block.end())) {
      return List.of();
    }
    Block.Loop loop =
        requireNonNullElse(block.loop(), new Block.Loop(Math.max(1, block.beats()), 0));
    MasterBeat firstHead = block.at().plus(-loop.offset());
    var passages = new ArrayList<Passage>();
    long pass = (long) Math.max(0, start.beatsSince(firstHead) / loop.beats());
    for (; firstHead.plus(pass * loop.beats()).isBefore(earlier(end, block.end())); pass++) {
      MasterBeat passEnd = earlier(firstHead.plus((pass + 1) * loop.beats()), block.end());
      addPass(firstHead.plus(pass * loop.beats()), passEnd, passages);
    }
    passages.removeIf(passage -> !passage.at().isBefore(end) || !start.isBefore(passage.end()));
    return passages;
  }

  /** Starts a passage's sound, which will be read from {@code frame} on. */
  Voice voice(Passage passage, long frame) {
    var warp = new BeatWarp(master.tempo(), passage, block.rate(), song.metadata().grid());
    double semitones = passage.shift() - song.metadata().song().tuning() / 100;
    return new Voice(song.sound(), warp, Math.pow(2, semitones / 12), gain, frame);
  }

  /** Cuts one pass through the song where its key changes. */
  private void addPass(MasterBeat head, MasterBeat end, List<Passage> passages) {
    MasterBeat at = head.isBefore(block.at()) ? block.at() : head;
    SongBeat beat = from.plus(at.beatsSince(head) * block.rate());
    int shift = requireNonNull(shifts.floorEntry(beat.value())).getValue();
    for (Map.Entry<Double, Integer> change : shifts.tailMap(beat.value(), false).entrySet()) {
      MasterBeat cut = head.plus((change.getKey() - from.value()) / block.rate());
      if (!cut.isBefore(end)) {
        break;
      }
      passages.add(new Passage(at, cut, beat, shift));
      at = cut;
      beat = new SongBeat(change.getKey());
      shift = change.getValue();
    }
    passages.add(new Passage(at, end, beat, shift));
  }

  private static MasterBeat earlier(MasterBeat one, MasterBeat other) {
    return one.isBefore(other) ? one : other;
  }
}
