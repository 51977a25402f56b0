package mosaic.service.library.separation;

import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import mosaic.audio.AudioFormat;
import mosaic.audio.Codecs;
import mosaic.audio.Pcm;
import mosaic.audio.Samples;
import mosaic.audio.StereoSource;
import mosaic.audio.Tags;
import mosaic.io.BadInputException;
import mosaic.io.CacheFolder;
import mosaic.io.FileNames;
import mosaic.io.Progress;
import mosaic.music.Stem;
import mosaic.separation.UnclippedStem;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.StemStore;
import mosaic.service.platform.NotFoundException;
import mosaic.service.platform.ServerSettings;
import org.springframework.stereotype.Service;

/** Lists and saves a song's stems, both those in its owner's files and the separated ones. */
@Service
public class SongStems {
  private final Library library;
  private final StemStore files;
  private final Separations separations;
  private final Codecs codecs;
  private final CacheFolder scratch;

  /**
   * A stem that can be played and saved.
   *
   * @param name says where it comes from
   * @param isUpload whether it is an uploaded file, which can be removed
   */
  public record Available(Stem stem, String name, boolean isUpload, boolean isSeparated) {}

  /** A FLAC file. The caller closes its content. */
  public record Saved(String name, long bytes, InputStream content) {}

  SongStems(
      Library library,
      StemStore files,
      Separations separations,
      Codecs codecs,
      ServerSettings settings) {
    this.library = library;
    this.files = files;
    this.separations = separations;
    this.codecs = codecs;
    this.scratch = new CacheFolder(settings.data().cache().resolve("downloads"), 0);
  }

  public List<Available> of(Song song) {
    var all = new ArrayList<Available>();
    files
        .of(song)
        .forEach(it -> all.add(new Available(it.stem(), it.name(), it.isUpload(), false)));
    for (Stem stem : separations.stemsOffered()) {
      if (all.stream().noneMatch(it -> it.stem == stem)
          && separations.finished(song, stem).isPresent()) {
        all.add(new Available(stem, "Separated by Mosaic", false, true));
      }
    }
    all.sort(Comparator.comparing(Available::stem));
    return all;
  }

  /** Reads a stem's name from a request. */
  public static Stem named(String name) {
    try {
      return Stem.parse(name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  /** A stem as a block plays it, exactly as long as its song, and named so that Mosaic finds it. */
  public Saved save(Song song, Stem stem) {
    Pcm whole = library.soundOf(song.requirePlayable());
    Samples samples = samples(song, stem).orElseThrow(() -> new NotFoundException("stem"));
    String name = FileNames.safe(FileNames.stem(FileNames.lastPart(song.copy().name())));
    // The open stream outlives the file's name, which is deleted at once.
    return scratch.withScratchFile(
        file -> {
          codecs.save(
              StereoSource.of(samples, 0),
              whole.frames(),
              Tags.NONE,
              file,
              AudioFormat.FLAC,
              Progress.NONE);
          return new Saved(
              name + "." + stem + ".flac", Files.size(file), Files.newInputStream(file));
        });
  }

  /** A whole stem on the song's time line, from its owner's files or a finished separation. */
  Optional<Samples> samples(Song song, Stem stem) {
    return files
        .samples(song, stem)
        .or(
            () ->
                separations
                    .finished(song, stem)
                    .map(samples -> new UnclippedStem(samples, library.soundOf(song))));
  }
}
