package mosaic.engine.export;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import mosaic.audio.AudioFormat;
import mosaic.audio.Codecs;
import mosaic.audio.CueSheetWriter;
import mosaic.authoring.formats.DjFolder;
import mosaic.authoring.formats.RekordboxWriter;
import mosaic.engine.mix.Mixdown;
import mosaic.io.FileNames;
import mosaic.io.Progress;
import mosaic.music.Beat;
import mosaic.music.BeatGrid;
import mosaic.music.MasterBeat;
import mosaic.music.Section;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.TempoMap;
import mosaic.music.Zone;
import mosaic.recipe.Master;
import mosaic.recipe.Recipe;

/** What a DJ needs beside an exported mix: its grid, key and cues, and a cue sheet of its songs. */
public final class DjCues {
  private final Mixdown mixdown;
  private final Recipe recipe;
  private final List<SongEntrance> entrances;

  public DjCues(Mixdown mixdown) {
    this.mixdown = mixdown;
    this.recipe = mixdown.recipe();
    this.entrances = SongEntrance.allIn(mixdown);
  }

  /**
   * The files that go beside the audio file, by their names.
   *
   * @param folder where the DJ program will find the audio file
   */
  public Map<String, byte[]> filesFor(String audioName, DjFolder folder) {
    String stem = FileNames.stem(audioName);
    var files = new LinkedHashMap<String, byte[]>();
    files.put(stem + ".cue", cueSheet(audioName));
    files.put(
        stem + RekordboxWriter.FILE_SUFFIX,
        RekordboxWriter.write(folder.resolve(audioName), metadata()));
    return files;
  }

  /** Writes a ZIP archive of the audio file, called {@code name}, and the files beside it. */
  public void saveWithAudio(
      Codecs codecs,
      Path target,
      String name,
      AudioFormat format,
      DjFolder folder,
      Progress progress) {
    String audioName = name + "." + format.extension();
    ZipArchive.write(
        target,
        (zip, audio) -> {
          mixdown.save(codecs, audio, format, progress);
          zip.putNextEntry(new ZipEntry(audioName));
          Files.copy(audio, zip);
          for (Map.Entry<String, byte[]> file : filesFor(audioName, folder).entrySet()) {
            zip.putNextEntry(new ZipEntry(file.getKey()));
            zip.write(file.getValue());
          }
        });
  }

  private byte[] cueSheet(String audioName) {
    var sheet = new CueSheetWriter(recipe.title(), recipe.credits().author(), audioName);
    if (entrances.isEmpty()) {
      sheet.addTrack(recipe.title(), "", 0);
    }
    entrances.forEach(it -> sheet.addTrack(it.title(), it.artist(), it.time()));
    return sheet.bytes();
  }

  /** The exported file as a song, whose grid is the tempo map itself. */
  private SongMetadata metadata() {
    Master master = recipe.master();
    var beats = new ArrayList<Beat>();
    for (MasterBeat at = mixdown.start(); at.isBefore(mixdown.end()); at = at.plus(1)) {
      beats.add(new Beat(timeOf(at), beats.size() % master.meter().beatsPerBar() + 1));
    }
    Stream<Section> markers =
        recipe.markers().stream()
            .filter(it -> !it.at().isBefore(mixdown.start()) && it.at().isBefore(mixdown.end()))
            .map(it -> new Section(timeOf(it.at()), it.name(), null));
    Stream<Section> songs = entrances.stream().map(it -> new Section(it.time(), it.title(), null));
    // A place has one cue, and a marker's name comes before a song's.
    var cues = new TreeMap<Double, Section>();
    Stream.concat(markers, songs).forEach(cue -> cues.putIfAbsent(cue.time(), cue));
    return new SongMetadata(
        SongInfo.of(timeOf(mixdown.end()), 0).named(recipe.title(), recipe.credits().author()),
        List.of(new Zone(0, master.heldAt(mixdown.start()).key(), master.meter())),
        new BeatGrid(beats),
        List.of(),
        List.copyOf(cues.values()));
  }

  private double timeOf(MasterBeat beat) {
    TempoMap tempo = recipe.master().tempo();
    return tempo.secondsAt(beat) - tempo.secondsAt(mixdown.start());
  }
}
