package mosaic.service.library;

import java.io.IOException;
import java.io.OutputStream;
import mosaic.audio.CueTrack;
import mosaic.authoring.formats.DjFolder;
import mosaic.authoring.formats.RekordboxWriter;
import mosaic.service.account.Account;
import org.springframework.stereotype.Service;

/** A user's songs as a rekordbox collection, with their corrections. */
@Service
public class RekordboxExport {
  private final Library library;

  RekordboxExport(Library library) {
    this.library = library;
  }

  /** Every song that has a file of its own for a DJ program to play. */
  public void writeAll(Account user, DjFolder folder, OutputStream out) throws IOException {
    var query = new SongQuery("", SongQuery.Scope.PRESENT, SongQuery.Order.TITLE, false);
    RekordboxWriter.write(
        library.search(user, query, 0, Integer.MAX_VALUE).stream()
            .filter(song -> song.isPlayable() && hasOwnFile(song.copy()))
            .map(
                song ->
                    new RekordboxWriter.Entry(pathOf(song, folder), () -> library.metadataOf(song)))
            .toList(),
        out);
  }

  /** Where a DJ program finds a song. An upload's place on the server is nobody's business. */
  public static String pathOf(Song song, DjFolder folder) {
    return folder.equals(DjFolder.UNKNOWN) && song.copy().origin() == Song.Origin.FOLDER
        ? song.copy().file().toAbsolutePath().normalize().toString()
        : folder.resolve(song.copy().name());
  }

  private static boolean hasOwnFile(Song.Copy copy) {
    return copy.origin() != Song.Origin.DEMO && CueTrack.fileOf(copy.file()).equals(copy.file());
  }
}
