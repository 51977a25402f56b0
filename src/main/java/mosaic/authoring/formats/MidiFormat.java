package mosaic.authoring.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import mosaic.io.BadInputException;
import mosaic.music.Chord;
import mosaic.music.Key;
import mosaic.music.MetadataLayer;
import mosaic.music.PitchClass;
import mosaic.music.Section;
import mosaic.music.SongMetadata;
import mosaic.music.Zone;

/** A standard MIDI file: the tempo map, meters, keys and section markers, and a track of chords. */
final class MidiFormat {
  private static final int TEXT = 0x01;
  private static final int TRACK_NAME = 0x03;
  private static final int MARKER = 0x06;
  private static final int TEMPO = 0x51;
  private static final int TIME_SIGNATURE = 0x58;
  private static final int KEY_SIGNATURE = 0x59;
  private static final int SLOWEST_TEMPO = 0xFFFFFF;

  private static final int MIDDLE_C = 60;
  private static final int BASS_C = 36;
  private static final int VELOCITY = 80;
  private static final int MAX_EVENTS = 500_000;

  /** A tempo is kept until it would miss a beat by this much, so a steady song has just one. */
  private static final double DRIFT_SECONDS = 0.0005;

  private final MidiClock clock;
  private final SongMetadata song;

  private MidiFormat(SongMetadata song) {
    this.song = song;
    this.clock = new MidiClock(song);
  }

  static byte[] write(SongMetadata song) {
    try {
      var out = new ByteArrayOutputStream();
      MidiSystem.write(new MidiFormat(song).sequence(), 1, out);
      return out.toByteArray();
    } catch (InvalidMidiDataException | IOException e) {
      throw new IllegalStateException("Could not make a MIDI file", e);
    }
  }

  private Sequence sequence() throws InvalidMidiDataException {
    var sequence = new Sequence(Sequence.PPQ, MidiClock.TICKS_PER_QUARTER);
    var conductor = new ArrayList<MidiEvent>();
    meta(conductor, 0, TRACK_NAME, song.song().title().getBytes(UTF_8));
    addTempos(conductor);
    addMeters(conductor);
    for (Zone zone : song.zones()) {
      Key key = zone.key();
      if (key != null) {
        byte minor = (byte) (key.scale().isMinor() ? 1 : 0);
        meta(conductor, clock.tickAt(zone.time()), KEY_SIGNATURE, (byte) key.sharps(), minor);
      }
    }
    for (Section section : song.sections()) {
      meta(conductor, clock.tickAt(section.time()), MARKER, section.label().getBytes(UTF_8));
    }
    var chords = new ArrayList<MidiEvent>();
    addChords(chords);
    for (List<MidiEvent> events : List.of(conductor, chords)) {
      // Track.add searches linearly from the end, so adding events in order is much faster.
      events.sort(Comparator.comparingLong(MidiEvent::getTick));
      events.forEach(sequence.createTrack()::add);
    }
    return sequence;
  }

  private void addTempos(List<MidiEvent> track) throws InvalidMidiDataException {
    double played = 0;
    long microsPerQuarter = 0;
    for (MidiClock.Step step : clock.steps()) {
      double quarters = (double) step.ticks() / MidiClock.TICKS_PER_QUARTER;
      double wanted = step.time() + step.seconds() - played;
      if (Math.abs(microsPerQuarter * quarters / 1e6 - wanted) > DRIFT_SECONDS) {
        microsPerQuarter =
            Math.max(1, Math.min(SLOWEST_TEMPO, Math.round(1e6 * wanted / quarters)));
        byte[] bytes = ByteBuffer.allocate(4).putInt((int) microsPerQuarter).array();
        meta(track, step.tick(), TEMPO, bytes[1], bytes[2], bytes[3]);
      }
      played += microsPerQuarter * quarters / 1e6;
    }
  }

  /** A bar that is shorter or longer than its meter gets a time signature of its own. */
  private void addMeters(List<MidiEvent> track) throws InvalidMidiDataException {
    List<MidiClock.Step> bars = clock.steps().stream().filter(MidiClock.Step::startsBar).toList();
    byte[] last = {};
    for (int i = 0; i < bars.size(); i++) {
      MidiClock.Step bar = bars.get(i);
      int unit = bar.meter().unit();
      long count =
          i + 1 < bars.size()
              ? (bars.get(i + 1).tick() - bar.tick()) * unit / (4 * MidiClock.TICKS_PER_QUARTER)
              : bar.meter().count();
      int clocksPerBeat = 24 * bar.ticks() / MidiClock.TICKS_PER_QUARTER;
      byte[] signature = {
        (byte) Math.min(count, 255),
        (byte) Integer.numberOfTrailingZeros(unit),
        (byte) clocksPerBeat,
        8
      };
      if (!Arrays.equals(signature, last)) {
        meta(track, bar.tick(), TIME_SIGNATURE, signature);
      }
      last = signature;
    }
  }

  private void addChords(List<MidiEvent> track) throws InvalidMidiDataException {
    meta(track, 0, TRACK_NAME, "Chords".getBytes(UTF_8));
    for (Label label : LabelRows.of(song, MetadataLayer.CHORDS)) {
      if (track.size() > MAX_EVENTS) {
        throw new BadInputException("its chords would make over " + MAX_EVENTS + " MIDI events");
      }
      Chord chord = Chord.parse(label.text());
      long from = clock.tickAt(label.start());
      long to = clock.tickAt(label.end());
      if (chord.root() != null && to > from) {
        meta(track, from, TEXT, label.text().getBytes(UTF_8));
        note(track, BASS_C + chord.bass().orElseThrow().index(), from, to);
        for (PitchClass note : chord.notes()) {
          note(track, MIDDLE_C + note.index(), from, to);
        }
      }
    }
  }

  private static void note(List<MidiEvent> track, int number, long from, long to)
      throws InvalidMidiDataException {
    track.add(new MidiEvent(new ShortMessage(ShortMessage.NOTE_ON, number, VELOCITY), from));
    track.add(new MidiEvent(new ShortMessage(ShortMessage.NOTE_OFF, number, 0), to));
  }

  private static void meta(List<MidiEvent> track, long tick, int type, byte... data)
      throws InvalidMidiDataException {
    track.add(new MidiEvent(new MetaMessage(type, data, data.length), tick));
  }
}
