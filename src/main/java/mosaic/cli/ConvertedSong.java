package mosaic.cli;

import java.nio.file.Path;
import java.util.List;
import mosaic.audio.AudioFile;
import mosaic.audio.Codecs;
import mosaic.audio.Pcm;
import mosaic.authoring.formats.Annotation;
import mosaic.authoring.formats.ListedTrack;
import mosaic.authoring.formats.SeratoFormat;
import mosaic.authoring.formats.TrackIndex;
import mosaic.folder.SongReader;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;

/**
 * The audio that an annotation is converted for.
 *
 * @param mono at the analyser's rate
 */
record ConvertedSong(Path file, ListedTrack listed, Pcm mono) {
  static ConvertedSong open(Path file) {
    try (var codecs = new Codecs()) {
      SongReader reader = SongReader.ofUser(codecs);
      AudioFile song = reader.open(file, FileNames.nameOf(file));
      Pcm mono = reader.withMono(song, decoded -> decoded);
      String path = file.toAbsolutePath().toString();
      return new ConvertedSong(
          file, new ListedTrack(path, song.title(), song.artist(), mono.seconds()), mono);
    } catch (BadInputException e) {
      throw e.in(file);
    }
  }

  Annotation seratoTrack() {
    try {
      return SeratoFormat.read(file, listed)
          .orElseThrow(() -> new BadInputException("Serato has given it no grid and no named cue"));
    } catch (BadInputException e) {
      throw e.in(file);
    }
  }

  Annotation trackIn(List<Annotation> collection) {
    return new TrackIndex<>(collection, Annotation::listed)
        .find(listed)
        .orElseThrow(
            () ->
                new BadInputException(
                    "no track has the name and length of " + file + "; choose one with --track"));
  }
}
