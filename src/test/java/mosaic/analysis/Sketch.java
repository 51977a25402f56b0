package mosaic.analysis;

import java.util.ArrayList;
import java.util.List;
import mosaic.music.Beat;
import mosaic.music.Chord;
import mosaic.music.Meter;

/** A piece written out for a test, and so the truth about it. {@link SketchPlayer} plays it. */
public final class Sketch {
  /** Who plays a bar. */
  public enum Texture {
    FULL,
    LIGHT,
    DRUMS_ALONE,
    SILENCE
  }

  /** A beat, and what is played on it. Equal motifs have the same tune. */
  record Step(double time, double seconds, int place, Chord chord, Texture texture, int motif) {}

  private final Meter meter;
  private final List<Step> steps = new ArrayList<>();
  private final List<Double> partStarts = new ArrayList<>();
  private double bpm;
  private double sway;
  private double time = 0.5;

  public Sketch(double bpm, Meter meter) {
    this.bpm = bpm;
    this.meter = meter;
  }

  /** Reads a lead sheet's name, such as "F#m7". */
  static Chord chord(String name) {
    String harte = name.replaceFirst("^([A-G][#b]?+)(?=.)", "$1:");
    return Chord.parse(harte.replaceFirst(":m(?!aj)", ":min"));
  }

  public static Sketch inFour(double bpm) {
    return new Sketch(bpm, Meter.FOUR_FOUR);
  }

  /** Adds bars of one chord each, named as on a lead sheet, for the full band. */
  public Sketch play(String chords, int times) {
    return play(Texture.FULL, chords, times);
  }

  public Sketch play(Texture texture, String chords, int times) {
    partStarts.add(time);
    String[] names = chords.split(" ", -1);
    for (int bar = 0; bar < times * names.length; bar++) {
      int motif = 31 * chords.hashCode() + bar;
      beats(chord(names[bar % names.length]), 1, meter.beatsPerBar(), texture, motif);
    }
    return this;
  }

  /** Adds part of a bar: a pickup or a short bar. */
  public Sketch playBeats(String chord, int firstPlace, int lastPlace) {
    beats(chord(chord), firstPlace, lastPlace, Texture.FULL, 0);
    return this;
  }

  /** From here on the tempo swings to either side by a share of itself, as players' does. */
  public Sketch swaying(double share) {
    sway = share;
    return this;
  }

  public Sketch atTempo(double newBpm) {
    bpm = newBpm;
    return this;
  }

  public Sketch startingAt(double seconds) {
    time = seconds;
    return this;
  }

  public List<Beat> beats() {
    return steps.stream().map(step -> new Beat(step.time(), step.place())).toList();
  }

  /** When each call of {@code play} begins. */
  public List<Double> partStarts() {
    return partStarts;
  }

  public double seconds() {
    return time;
  }

  List<Step> steps() {
    return steps;
  }

  /** Eighth notes to a beat. */
  int division() {
    return meter.unit() == 8 ? 3 : 2;
  }

  int beatsPerBar() {
    return meter.beatsPerBar();
  }

  private void beats(Chord chord, int firstPlace, int lastPlace, Texture texture, int motif) {
    for (int place = firstPlace; place <= lastPlace; place++) {
      double seconds = 60 / (bpm * (1 + sway * Math.sin(time / 4)));
      steps.add(new Step(time, seconds, place, chord, texture, 31 * motif + place));
      time += seconds;
    }
  }
}
