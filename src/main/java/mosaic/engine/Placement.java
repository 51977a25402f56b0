package mosaic.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import mosaic.audio.Samples;
import mosaic.music.MasterBeat;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Zone;
import mosaic.recipe.Block;
import mosaic.recipe.Master;

/** A block with its song: knows which passages it falls into, and how each sounds. */
final class Placement {
  private final Block block;
  private final Extent extent;
  private final Master master;
  private final Playable song;
  private final Envelope envelope;

  /** The song beat at which each pass starts. */
  private final SongBeat from;

  /** Song beats per master beat; less than none in reverse. */
  private final double rate;

  /** The song's zones, by the beat on which each starts. */
  private final NavigableMap<Double, Zone> zones = new TreeMap<>();

  Placement(Block block, Extent extent, Master master, Playable song) {
    this.block = block;
    this.extent = extent;
    this.master = master;
    this.song = song;
    double levelling = master.output().levelling() ? song.sound().levelling() : 0;
    double gain = Decibels.gain(block.gain()) * Math.pow(10, levelling / 20);
    this.envelope = extent.envelope((float) gain, master.tempo());
    SongMetadata metadata = song.metadata();
    SongBeat first = metadata.grid().bars().beatAt(block.from());
    boolean reverse = block.treatment().reverse();
    double passBeats = block.loop() == null ? block.beats() : block.loop().beats();
    this.from = reverse ? first.plus(passBeats * block.rate()) : first;
    this.rate = reverse ? -block.rate() : block.rate();
    zones.put(Double.NEGATIVE_INFINITY, metadata.zoneAt(Double.NEGATIVE_INFINITY));
    for (Zone zone : metadata.zones()) {
      zones.put(Math.rint(metadata.grid().beatAt(zone.time()).value()) + 0.0, zone);
    }
  }

  Block block() {
    return block;
  }

  Extent extent() {
    return extent;
  }

  /** The passages that sound between two places, whole. */
  List<Passage> passagesBetween(MasterBeat start, MasterBeat end) {
    if (!extent.start().isBefore(end) || !start.isBefore(extent.end())) {
      return List.of();
    }
    var passages = new ArrayList<Passage>();
    MasterBeat origin = block.at().plus(block.edges().nudge());
    Block.Loop loop = block.loop();
    if (loop == null) {
      addPass(origin, extent.start(), extent.end(), passages);
    } else {
      MasterBeat firstHead = origin.plus(-loop.offset());
      long pass =
          (long) Math.floor(later(start, extent.start()).beatsSince(firstHead) / loop.beats());
      for (; firstHead.plus(pass * loop.beats()).isBefore(earlier(end, extent.end())); pass++) {
        MasterBeat head = firstHead.plus(pass * loop.beats());
        MasterBeat next = firstHead.plus((pass + 1) * loop.beats());
        addPass(head, later(head, extent.start()), earlier(next, extent.end()), passages);
      }
    }
    passages.removeIf(passage -> !passage.at().isBefore(end) || !start.isBefore(passage.end()));
    return passages;
  }

  /** Starts a passage's sound, which will be read from {@code frame} on. */
  Voice voice(Passage passage, long frame) {
    Samples sound = song.sound().treated(block.treatment());
    var warp = new BeatWarp(master.tempo(), passage, rate, song.metadata().grid(), sound.frames());
    double semitones = passage.shift() - song.metadata().song().tuning() / 100;
    var pitch =
        new Pitch(Math.pow(2, semitones / 12), block.treatment().keepsFormantsAt(passage.shift()));
    return new Voice(sound, warp, pitch, envelope, frame);
  }

  /** Cuts one pass through the song wherever its shift changes, by its own key or the master's. */
  private void addPass(MasterBeat head, MasterBeat start, MasterBeat end, List<Passage> passages) {
    var cuts = new TreeSet<>(master.keyChangesBetween(start, end));
    for (double beat : zones.tailMap(Double.NEGATIVE_INFINITY, false).keySet()) {
      cuts.add(head.plus((beat - from.value()) / rate));
    }
    cuts.add(end);
    Passage open = null;
    MasterBeat at = start;
    for (MasterBeat cut : cuts.subSet(start, false, end, true)) {
      int shift = shiftAt(head, at.plus(cut.beatsSince(at) / 2));
      if (open != null && open.shift() == shift) {
        open = new Passage(open.at(), cut, open.from(), shift);
        passages.set(passages.size() - 1, open);
      } else {
        open = new Passage(at, cut, songBeatAt(head, at), shift);
        passages.add(open);
      }
      at = cut;
    }
  }

  private int shiftAt(MasterBeat head, MasterBeat place) {
    Zone zone = requireNonNull(zones.floorEntry(songBeatAt(head, place).value())).getValue();
    return block.shiftIn(zone, master.heldAt(place));
  }

  private SongBeat songBeatAt(MasterBeat head, MasterBeat place) {
    return from.plus(place.beatsSince(head) * rate);
  }

  private static MasterBeat earlier(MasterBeat one, MasterBeat other) {
    return one.isBefore(other) ? one : other;
  }

  private static MasterBeat later(MasterBeat one, MasterBeat other) {
    return one.isBefore(other) ? other : one;
  }
}
