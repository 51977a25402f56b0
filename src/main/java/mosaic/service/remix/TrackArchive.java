package mosaic.service.remix;

import java.io.BufferedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import mosaic.audio.AudioFormat;
import mosaic.audio.Codecs;
import mosaic.engine.mix.Mixdown;
import mosaic.io.AtomicFile;
import mosaic.io.FileNames;
import mosaic.io.Progress;

/** A ZIP archive with an audio file for each track. */
final class TrackArchive {
  private TrackArchive() {}

  static void write(
      List<Mixdown> tracks, Codecs codecs, Path target, AudioFormat format, Progress progress) {
    AtomicFile.write(
        target,
        draft -> {
          Path audio = draft.resolveSibling(draft.getFileName() + ".track");
          try (var zip =
              new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
            zip.setLevel(Deflater.BEST_SPEED); // Only silence compresses.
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
          } finally {
            Files.deleteIfExists(audio);
          }
        });
  }
}
