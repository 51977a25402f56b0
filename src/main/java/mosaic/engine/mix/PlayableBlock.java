package mosaic.engine.mix;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import mosaic.audio.Decibels;
import mosaic.audio.Samples;
import mosaic.engine.stretch.PitchShift;
import mosaic.music.BinarySearch;
import mosaic.music.MasterBeat;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Zone;
import mosaic.recipe.Block;
import mosaic.recipe.Master;

/** A block with its song. It splits itself into segments, and starts a player for each. */
final class PlayableBlock {
  private final Block block;
  private final BlockExtent extent;
  private final Master master;
  private final PlayableSong song;
  private final FadeEnvelope envelope;

  /** The song beat at which each pass starts. */
  private final SongBeat from;

  /** Song beats per master beat; negative in reverse. */
  private final double rate;

  PlayableBlock(Block block, BlockExtent extent, Master master, PlayableSong song) {
    this.block = block;
    this.extent = extent;
    this.master = master;
    this.song = song;
    double levelling = master.output().levelling() ? song.sound().levelling() : 0;
    double gain = Decibels.gain(block.gain()) * Math.pow(10, levelling / 20);
    this.envelope = extent.envelope((float) gain, master.tempo());
    SongMetadata metadata = song.metadata();
    SongBeat first = metadata.grid().bars().beatAt(block.from());
    boolean reverse = block.sound().reverse();
    double passBeats = block.loop() == null ? block.beats() : block.loop().beats();
    this.from = reverse ? first.plus(passBeats * block.rate()) : first;
    this.rate = reverse ? -block.rate() : block.rate();
  }

  Block block() {
    return block;
  }

  BlockExtent extent() {
    return extent;
  }

  /**
   * Which pass through the song sounds at a place, or else comes first. Only a loop has several.
   */
  long passAt(MasterBeat place) {
    Block.Loop loop = block.loop();
    return loop == null
        ? 0
        : (long) Math.floor(place.orLater(extent.start()).beatsSince(headOf(0)) / loop.beats());
  }

  boolean hasPass(long pass) {
    return block.loop() == null ? pass == 0 : headOf(pass).isBefore(extent.end());
  }

  List<BlockSegment> segmentsOf(long pass) {
    MasterBeat head = headOf(pass);
    return block.loop() == null
        ? segments(head, extent.start(), extent.end())
        : segments(head, head.orLater(extent.start()), headOf(pass + 1).orEarlier(extent.end()));
  }

  /** Starts a segment's sound, which will be read from {@code frame} on. */
  SegmentPlayer play(BlockSegment segment, long frame) {
    Samples sound = song.sound().samplesFor(block.sound());
    var warp = new BeatWarp(master.tempo(), segment, rate, song.metadata().grid(), sound.frames());
    double semitones = segment.shift() - song.metadata().song().tuning() / 100;
    var pitch =
        new PitchShift(Math.pow(2, semitones / 12), block.sound().keepsFormantsAt(segment.shift()));
    return new SegmentPlayer(sound, warp, pitch, envelope, frame);
  }

  /** Cuts one pass through the song wherever its shift changes, by its own key or the master's. */
  private List<BlockSegment> segments(MasterBeat head, MasterBeat start, MasterBeat end) {
    var segments = new ArrayList<BlockSegment>();
    var cuts = new TreeSet<>(master.keyChangesBetween(start, end));
    int one = zonesBy(songBeatAt(head, start));
    int other = zonesBy(songBeatAt(head, end));
    for (Zone zone : song.metadata().zones().subList(Math.min(one, other), Math.max(one, other))) {
      cuts.add(head.plus((firstBeatOf(zone) - from.value()) / rate));
    }
    cuts.add(end);
    BlockSegment open = null;
    MasterBeat at = start;
    for (MasterBeat cut : cuts.subSet(start, false, end, true)) {
      int shift = shiftAt(head, at.plus(cut.beatsSince(at) / 2));
      if (open != null && open.shift() == shift) {
        open = new BlockSegment(open.at(), cut, open.from(), shift);
        segments.set(segments.size() - 1, open);
      } else {
        open = new BlockSegment(at, cut, songBeatAt(head, at), shift);
        segments.add(open);
      }
      at = cut;
    }
    return segments;
  }

  private int shiftAt(MasterBeat head, MasterBeat place) {
    int begun = zonesBy(songBeatAt(head, place));
    Zone zone =
        begun == 0
            ? song.metadata().zoneAt(Double.NEGATIVE_INFINITY)
            : song.metadata().zones().get(begun - 1);
    return block.shiftIn(zone, master.heldAt(place));
  }

  private SongBeat songBeatAt(MasterBeat head, MasterBeat place) {
    return from.plus(place.beatsSince(head) * rate);
  }

  /** Where a pass would start, were the block not cut short. */
  private MasterBeat headOf(long pass) {
    MasterBeat origin = block.at().plus(block.fades().nudge());
    Block.Loop loop = block.loop();
    return loop == null ? origin : origin.plus(-loop.offset()).plus(pass * loop.beats());
  }

  /** How many of the song's zones have begun by a beat. */
  private int zonesBy(SongBeat beat) {
    return BinarySearch.count(song.metadata().zones(), zone -> firstBeatOf(zone) <= beat.value());
  }

  private double firstBeatOf(Zone zone) {
    return Math.rint(song.metadata().grid().beatAt(zone.time()).value());
  }
}
