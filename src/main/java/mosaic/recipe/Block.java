package mosaic.recipe;

import java.util.function.Supplier;
import mosaic.io.json.UnknownFields;
import mosaic.music.BarBeat;
import mosaic.music.Bars;
import mosaic.music.BeatGrid;
import mosaic.music.Chord;
import mosaic.music.MasterBeat;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Zone;
import org.jspecify.annotations.Nullable;

/**
 * A part of a song, laid on the remix's time line.
 *
 * @param song the song's short name in the recipe
 * @param from where the part starts in the song; for a loop, where each pass does
 * @param beats the length on the remix's time line
 * @param rate song beats per master beat: 0.5, 1 or 2
 * @param shift semitones, in place of the shift into the master key
 * @param gain in decibels
 */
public record Block(
    String id,
    String song,
    MasterBeat at,
    BarBeat from,
    double beats,
    double rate,
    @Nullable Loop loop,
    @Nullable Integer shift,
    double gain,
    BlockFades fades,
    BlockSound sound,
    UnknownFields extras) {
  public static final double SHORTEST_BEATS = 1.0 / 64;
  public static final int MAX_SHIFT = 24;

  /**
   * The part that a block repeats, in master beats.
   *
   * @param offset how far into its first pass the block starts
   */
  public record Loop(double beats, double offset) {
    public static final double SHORTEST_BEATS = 0.25;

    public Loop {
      if (beats < SHORTEST_BEATS) {
        throw new IllegalArgumentException("a loop lasts at least a quarter of a beat");
      }
      beats = MasterBeat.tidy(beats);
      offset = MasterBeat.tidy(offset - beats * Math.floor(MasterBeat.tidy(offset / beats)));
    }
  }

  public Block {
    beats = MasterBeat.tidy(beats);
    if (rate != 0.5 && rate != 1 && rate != 2) {
      throw new IllegalArgumentException("the rate must be 0.5, 1 or 2");
    }
    if (at.isBefore(MasterBeat.ZERO) || beats < SHORTEST_BEATS) {
      throw new IllegalArgumentException("a block needs a length, and cannot start before bar 1");
    }
  }

  public static Block of(
      String id, String song, MasterBeat at, BarBeat from, double beats, double rate) {
    return new Block(
        id,
        song,
        at,
        from,
        beats,
        rate,
        null,
        null,
        0,
        BlockFades.CUT,
        BlockSound.NONE,
        UnknownFields.NONE);
  }

  public MasterBeat end() {
    return at.plus(beats);
  }

  /** The length of the played part in the song's beats; for a loop, of one pass. */
  public double songBeats() {
    return (loop == null ? beats : loop.beats()) * rate;
  }

  public boolean overlaps(Block other) {
    return at.isBefore(other.end()) && other.at.isBefore(end());
  }

  /** The seconds of the song that are played; for a loop, one pass. */
  public Span spanIn(BeatGrid grid) {
    SongBeat first = grid.bars().beatAt(from);
    double played = beats;
    if (loop != null) {
      played = sound.reverse() ? loop.beats() : Math.min(loop.beats(), loop.offset() + beats);
    }
    return new Span(grid.secondsAt(first), grid.secondsAt(first.plus(played * rate)));
  }

  /** The chord that sounds at a place inside the block, under the key that a master starts in. */
  public Chord chordAt(MasterBeat place, SongRef playing, Master master) {
    SongMetadata metadata = playing.metadata();
    if (metadata == null) {
      return Chord.NONE;
    }
    double pass = loop == null ? beats : loop.beats();
    double done =
        loop == null ? place.beatsSince(at) : (place.beatsSince(at) + loop.offset()) % pass;
    BeatGrid grid = metadata.grid();
    double seconds =
        grid.secondsAt(
            grid.bars().beatAt(from).plus(rate * (sound.reverse() ? pass - done : done)));
    return metadata.chordAt(seconds).transposed(shiftIn(metadata.zoneAt(seconds), master));
  }

  /** How many semitones a zone of the song is shifted by, under the key that a master starts in. */
  public int shiftIn(Zone zone, Master master) {
    return shift == null ? master.shiftFor(zone) : shift;
  }

  /** The block with its start moved, while its music stays where it is on the time line. */
  public Block startingAt(MasterBeat start, Bars songBars) {
    double cut = start.beatsSince(at);
    BarBeat newFrom = sound.reverse() ? from : fromAfter(cut, songBars);
    Loop newLoop = loop == null ? null : new Loop(loop.beats(), loop.offset() + cut);
    return new Block(
        id, song, start, newFrom, beats - cut, rate, newLoop, shift, gain, fades, sound, extras);
  }

  /** The block with its end moved, while its music stays where it is on the time line. */
  public Block endingAt(MasterBeat end, Supplier<Bars> songBars) {
    BarBeat newFrom = sound.reverse() ? fromAfter(end().beatsSince(end), songBars.get()) : from;
    return new Block(
        id, song, at, newFrom, end.beatsSince(at), rate, loop, shift, gain, fades, sound, extras);
  }

  /** The block with another length, from the same place in its song. */
  public Block endingAt(MasterBeat end) {
    return new Block(
        id, song, at, from, end.beatsSince(at), rate, loop, shift, gain, fades, sound, extras);
  }

  public Block movedBy(double distance) {
    return new Block(
        id, song, at.plus(distance), from, beats, rate, loop, shift, gain, fades, sound, extras);
  }

  /** The same music at another rate, which makes the block longer or shorter. */
  public Block atRate(double newRate) {
    double scale = rate / newRate;
    Loop newLoop = loop == null ? null : new Loop(loop.beats() * scale, loop.offset() * scale);
    return new Block(
        id, song, at, from, beats * scale, newRate, newLoop, shift, gain, fades, sound, extras);
  }

  public Block withLoop(@Nullable Loop newLoop) {
    return new Block(id, song, at, from, beats, rate, newLoop, shift, gain, fades, sound, extras);
  }

  public Block withShift(@Nullable Integer newShift) {
    return new Block(id, song, at, from, beats, rate, loop, newShift, gain, fades, sound, extras);
  }

  public Block withGain(double newGain) {
    return new Block(id, song, at, from, beats, rate, loop, shift, newGain, fades, sound, extras);
  }

  /** The same place and length, filled with other music that follows the master key. */
  public Block playing(String newSong, BarBeat newFrom, double newRate) {
    return new Block(
        id, newSong, at, newFrom, beats, newRate, loop, null, gain, fades, sound, extras);
  }

  public Block withFades(BlockFades newFades) {
    return new Block(id, song, at, from, beats, rate, loop, shift, gain, newFades, sound, extras);
  }

  public Block withSound(BlockSound newSound) {
    return new Block(id, song, at, from, beats, rate, loop, shift, gain, fades, newSound, extras);
  }

  /** A copy under another id, of the song that has that short name. */
  public Block copy(String newId, String newSong) {
    return new Block(
        newId, newSong, at, from, beats, rate, loop, shift, gain, fades, sound, extras);
  }

  private BarBeat fromAfter(double cutBeats, Bars songBars) {
    return loop == null ? songBars.placeOf(songBars.beatAt(from).plus(cutBeats * rate)) : from;
  }
}
