package mosaic.engine.export;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import mosaic.audio.AudioFormat;
import mosaic.audio.Codecs;
import mosaic.engine.mix.Mixdown;
import mosaic.io.FileNames;
import mosaic.io.Progress;

/** A ZIP archive with an audio file for each track. */
public final class TrackArchive {
  private TrackArchive() {}

  public static void write(
      List<Mixdown> tracks, Codecs codecs, Path target, AudioFormat format, Progress progress) {
    ZipArchive.write(
        target,
        (zip, audio) -> {
          for (int i = 0; i < tracks.size(); i++) {
            Mixdown track = tracks.get(i);
            track.save(
                codecs,
                audio,
                format,
                progress.between((double) i / tracks.size(), (i + 1.0) / tracks.size()));
            zip.putNextEntry(
                new ZipEntry(FileNames.safe(track.track()) + "." + format.extension()));
            Files.copy(audio, zip);
          }
        });
  }
}
