package mosaic.engine.export;

import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import mosaic.audio.Pcm;
import mosaic.engine.mix.Clip;
import mosaic.engine.mix.ClipTrack;
import mosaic.io.Product;
import mosaic.io.XmlWriter;
import mosaic.music.MasterBeat;
import mosaic.music.Meter;
import mosaic.music.TempoMap;
import mosaic.recipe.Marker;
import mosaic.recipe.Recipe;

/**
 * The {@code project.xml} of a DAWproject file, version 1.0. Its beats are quarter notes in every
 * meter, so places and tempos are converted from the remix's counted beats.
 */
final class DawProjectXml {
  private static final String TEMPO = "tempo";
  private static final String MASTER = "master";

  private final XmlWriter xml = new XmlWriter();
  private final Recipe recipe;
  private final List<ClipTrack> tracks;
  private final ClipLabels labels;
  private final TempoMap tempo;
  private final double quarterNotes;

  /** Straight lines between these places follow the tempo map: changes, and each beat of a ramp. */
  private final NavigableSet<MasterBeat> warpPoints = new TreeSet<>();

  DawProjectXml(Recipe recipe, List<ClipTrack> tracks, ClipLabels labels) {
    this.recipe = recipe;
    this.tracks = tracks;
    this.labels = labels;
    this.tempo = recipe.master().tempo();
    this.quarterNotes = recipe.master().meter().quarterNotesPerBeat();
    MasterBeat end = recipe.soundEnd();
    MasterBeat at = MasterBeat.ZERO;
    for (TempoMap.TempoChange change : tempo.changes()) {
      for (; change.ramp() && at.isBefore(change.at().orEarlier(end)); at = at.plus(1)) {
        warpPoints.add(at);
      }
      at = change.at();
      warpPoints.add(at);
    }
  }

  byte[] write() {
    xml.start("Project").set("version", "1.0");
    xml.start("Application").set("name", Product.NAME).set("version", Product.VERSION).end();
    transport();
    structure();
    xml.start("Arrangement").set("id", "arrangement");
    lanes();
    markers();
    tempoAutomation();
    return xml.end().end().drain();
  }

  private void transport() {
    Meter meter = recipe.master().meter();
    xml.start("Transport");
    xml.start("Tempo").set("id", TEMPO).set("name", "Tempo").set("unit", "bpm");
    xml.set("value", tempo.bpm() * quarterNotes).end();
    xml.start("TimeSignature").set("id", "meter");
    xml.set("numerator", meter.count()).set("denominator", meter.unit()).end();
    xml.end();
  }

  private void structure() {
    xml.start("Structure");
    for (int i = 0; i < tracks.size(); i++) {
      ClipTrack track = tracks.get(i);
      startTrack(idOf(i), track.name());
      track.clips().stream().findFirst().ifPresent(clip -> xml.set("color", labels.colourOf(clip)));
      startChannel(idOf(i), "regular", track.track().solo());
      xml.set("destination", MASTER + "-channel");
      controls(idOf(i), track.track().mute(), track.pan(), track.track().volume());
      xml.end().end();
    }
    startTrack(MASTER, "Master");
    startChannel(MASTER, "master", false);
    controls(MASTER, false, 0, recipe.master().output().volume());
    xml.end().end().end();
  }

  private void startTrack(String id, String name) {
    xml.start("Track").set("id", id).set("name", name);
    xml.set("contentType", "audio").set("loaded", true);
  }

  private void startChannel(String track, String role, boolean solo) {
    xml.start("Channel").set("id", track + "-channel").set("role", role);
    xml.set("audioChannels", 2).set("solo", solo);
  }

  private void controls(String track, boolean mute, double pan, double decibels) {
    xml.start("Mute").set("id", track + "-mute").set("name", "Mute").set("value", mute).end();
    xml.start("Pan").set("id", track + "-pan").set("name", "Pan").set("unit", "normalized");
    xml.set("min", 0).set("max", 1).set("value", (pan + 1) / 2).end();
    xml.start("Volume").set("id", track + "-volume").set("name", "Volume").set("unit", "linear");
    xml.set("min", 0).set("max", 2).set("value", ClipTrack.faderGain(decibels)).end();
  }

  private void lanes() {
    xml.start("Lanes").set("timeUnit", "beats");
    for (int i = 0; i < tracks.size(); i++) {
      xml.start("Lanes").set("track", idOf(i)).start("Clips");
      tracks.get(i).clips().forEach(this::clip);
      xml.end().end();
    }
    xml.end();
  }

  /** The warps match the tempo map, so a DAW stretches a clip only once its tempo is changed. */
  private void clip(Clip clip) {
    xml.start("Clip").set("name", labels.nameOf(clip)).set("color", labels.colourOf(clip));
    xml.set("time", timeOf(clip.start()));
    xml.set("duration", timeOf(clip.end()) - timeOf(clip.start()));
    xml.set("contentTimeUnit", "beats").set("playStart", 0).set("fadeTimeUnit", "seconds");
    xml.set("fadeInTime", seconds(clip.fadeInFrames()));
    xml.set("fadeOutTime", seconds(clip.fadeOutFrames()));
    xml.start("Warps").set("timeUnit", "beats").set("contentTimeUnit", "seconds");
    xml.start("Audio").set("algorithm", "stretch").set("channels", 2);
    xml.set("sampleRate", Pcm.MIX_RATE).set("duration", seconds(clip.frames()));
    xml.start("File").set("path", labels.pathOf(clip)).end().end();
    warp(clip, clip.start());
    warpPoints.subSet(clip.start(), false, clip.end(), false).forEach(at -> warp(clip, at));
    warp(clip, clip.end());
    xml.end().end();
  }

  private void warp(Clip clip, MasterBeat at) {
    xml.start("Warp").set("time", timeOf(at) - timeOf(clip.start()));
    xml.set("contentTime", tempo.secondsAt(at) - tempo.secondsAt(clip.start())).end();
  }

  private void markers() {
    if (recipe.markers().isEmpty()) {
      return; // The schema allows no empty list.
    }
    xml.start("Markers").set("timeUnit", "beats");
    for (Marker marker : recipe.markers()) {
      xml.start("Marker").set("time", timeOf(marker.at())).set("name", marker.name()).end();
    }
    xml.end();
  }

  /** A jump is two points at one place. */
  private void tempoAutomation() {
    if (tempo.changes().isEmpty()) {
      return;
    }
    xml.start("TempoAutomation").set("timeUnit", "beats").set("unit", "bpm");
    xml.start("Target").set("parameter", TEMPO).end();
    double bpm = tempo.bpm();
    tempoPoint(MasterBeat.ZERO, bpm);
    for (TempoMap.TempoChange change : tempo.changes()) {
      if (!change.ramp()) {
        tempoPoint(change.at(), bpm);
      }
      bpm = change.bpm();
      tempoPoint(change.at(), bpm);
    }
    xml.end();
  }

  private void tempoPoint(MasterBeat at, double bpm) {
    xml.start("RealPoint").set("time", timeOf(at)).set("value", bpm * quarterNotes);
    xml.set("interpolation", "linear").end();
  }

  private double timeOf(MasterBeat beat) {
    return beat.value() * quarterNotes;
  }

  private static double seconds(long frames) {
    return (double) frames / Pcm.MIX_RATE;
  }

  private static String idOf(int track) {
    return "track-" + (track + 1);
  }
}
