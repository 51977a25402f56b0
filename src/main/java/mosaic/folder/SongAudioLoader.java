package mosaic.folder;

import mosaic.audio.AudioFile;
import mosaic.audio.Pcm;
import mosaic.audio.SongLevel;
import mosaic.engine.mix.SongAudio;
import mosaic.io.BadInputException;
import mosaic.io.json.Json;

/** Prepares song files for mixing: decodes them and measures their loudness. */
public final class SongAudioLoader {
  private final SongReader reader;

  public SongAudioLoader(SongReader reader) {
    this.reader = reader;
  }

  /** {@code stems} is read lazily, only for the stems that are played. */
  public SongAudio of(AudioFile song, Pcm whole, FileStems stems) {
    return new SongAudio(whole, level(song), stems::samples);
  }

  /** The sound of a song in a folder. A failure names its file. */
  public SongAudio inFolder(AudioFile song, FileStems stems) {
    try {
      return of(song, reader.sound(song), stems);
    } catch (BadInputException e) {
      throw e.in(song.path());
    }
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
}
