package mosaic.folder;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import mosaic.audio.AudioFile;
import mosaic.audio.DelayedSamples;
import mosaic.audio.Pcm;
import mosaic.audio.Samples;
import mosaic.audio.SongLevel;
import mosaic.engine.mix.SongAudio;
import mosaic.io.BadInputException;
import mosaic.io.json.Json;
import mosaic.music.Stem;

/** Prepares song files for mixing: decodes them, measures their loudness and aligns their stems. */
public final class SongAudioLoader {
  private final SongReader reader;

  public SongAudioLoader(SongReader reader) {
    this.reader = reader;
  }

  /** {@code stems} is called lazily, only for the stems that are played. */
  public SongAudio of(AudioFile song, Pcm whole, Function<Stem, Optional<AudioFile>> stems) {
    var found = new ConcurrentHashMap<Stem, Optional<Samples>>();
    return new SongAudio(
        whole,
        level(song),
        stem ->
            found.computeIfAbsent(stem, key -> stems.apply(key).map(file -> aligned(song, file))));
  }

  /** The sound of a song in a folder, with the stems that lie beside it. */
  public SongAudio inFolder(AudioFile song) {
    try {
      return of(song, reader.sound(song), stem -> beside(song.path(), stem));
    } catch (BadInputException e) {
      throw e.in(song.path());
    }
  }

  /** A song's stem in its folder: NAME.vocals.flac for NAME.mp3. */
  public Optional<AudioFile> beside(Path song, Stem stem) {
    return fileBeside(song, stem)
        .map(
            file -> {
              try {
                return reader.openKnown(file).file();
              } catch (BadInputException e) {
                throw e.in(file);
              }
            });
  }

  public static Optional<Path> fileBeside(Path song, Stem stem) {
    return SongFolder.around(song).stemBeside(song, stem);
  }

  public SongLevel level(AudioFile song) {
    return reader.cached(
        song.audioHash() + "-level",
        () -> {
          SongLevel level = SongLevel.of(reader.sound(song));
          return Json.object().put("lufs", level.lufs()).put("peak", level.peak());
        },
        it ->
            new SongLevel(
                it.get("lufs").number(SongLevel.SILENT, Double.MAX_VALUE),
                it.get("peak").number(SongLevel.SILENT, Double.MAX_VALUE)));
  }

  /** The stem's offset in its song, in frames. Refuses a file that is not a stem of this song. */
  public long delay(AudioFile song, AudioFile stem) {
    return reader.cached(
        song.audioHash() + "-" + stem.audioHash(),
        () -> {
          double rough =
              StemAligner.rough(reader.lowSound(song), reader.lowSound(stem))
                  .orElseThrow(
                      () ->
                          new BadInputException(
                              "its sound is not in "
                                  + song.title()
                                  + "; a stem must come from the same recording, at the same"
                                  + " speed"));
          return Json.object()
              .put("delay", StemAligner.exact(reader.sound(song), reader.sound(stem), rough));
        },
        it -> it.get("delay").integer(Integer.MIN_VALUE, Integer.MAX_VALUE));
  }

  private Samples aligned(AudioFile song, AudioFile stem) {
    try {
      return new DelayedSamples(reader.sound(stem), delay(song, stem));
    } catch (BadInputException e) {
      throw e.in("the stem " + stem.title());
    }
  }
}
