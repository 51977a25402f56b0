package mosaic.service.remix;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import mosaic.io.UniqueNames;
import mosaic.io.json.Json;
import mosaic.recipe.RecipeJson;
import mosaic.service.account.Account;
import mosaic.service.account.Passwords;
import mosaic.service.library.Library;
import mosaic.service.library.Playlist;
import mosaic.service.library.Playlists;
import mosaic.service.library.UploadedAudio;
import mosaic.service.library.ingest.MetadataExchange;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.ForbiddenException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** Exports or deletes all of one user's data. */
@Service
public class AccountData {
  private final JdbcClient db;
  private final Passwords passwords;
  private final Library library;
  private final Playlists playlists;
  private final UploadedAudio audio;
  private final MetadataExchange metadata;
  private final Remixes remixes;
  private final Exports exports;
  private final ChangeNotifier changes;

  AccountData(
      JdbcClient db,
      Passwords passwords,
      Library library,
      Playlists playlists,
      UploadedAudio audio,
      MetadataExchange metadata,
      Remixes remixes,
      Exports exports,
      ChangeNotifier changes) {
    this.db = db;
    this.passwords = passwords;
    this.library = library;
    this.playlists = playlists;
    this.audio = audio;
    this.metadata = metadata;
    this.remixes = remixes;
    this.exports = exports;
    this.changes = changes;
  }

  /** Writes the user's comments, playlists, remixes, metadata and uploaded songs. */
  public void export(Account user, ZipOutputStream zip) throws IOException {
    zip.putNextEntry(new ZipEntry("account.json"));
    zip.write(Json.readable(describe(user)));
    var names = new UniqueNames();
    for (Remix remix : remixes.list(user, 0, Integer.MAX_VALUE)) {
      zip.putNextEntry(new ZipEntry("recipes/" + names.of(remix.recipe().title(), ".recipe.json")));
      zip.write(Json.readable(RecipeJson.write(library.pack(user, remix.signed()))));
    }
    metadata.exportAll(user, zip);
    audio.exportAll(user, zip);
  }

  /**
   * Deletes the account, with its songs, remixes and comments. Forks, published corrections and
   * edits of others' remixes stay.
   */
  public void deleteAccount(Account user, String password) {
    if (user.owner()) {
      throw new ForbiddenException("a server needs its owner, so this account cannot be deleted");
    }
    passwords.confirm(user, password);
    List<UUID> watched =
        db.sql("select id from remix where owner_id = ?")
            .param(user.id())
            .query((row, number) -> row.getObject(1, UUID.class))
            .list();
    // Files are deleted first, so that an interrupted deletion can be repeated.
    exports.discardAllOf(user);
    audio.discardAll(user);
    db.sql("delete from account where id = ?").param(user.id()).update();
    watched.forEach(changes::announce);
    changes.announce(user.id());
  }

  private ObjectNode describe(Account user) {
    ObjectNode account = Json.object().put("name", user.name()).put("curator", user.curator());
    ArrayNode comments = account.putArray("comments");
    db.sql(
            "select remix_id, bar, content, created_at from remix_comment where author_id = ? order"
                + " by created_at")
        .param(user.id())
        .query(
            row -> {
              comments
                  .addObject()
                  .put("remix", row.getString(1))
                  .put("bar", row.getInt(2))
                  .put("text", row.getString(3))
                  .put("made", row.getTimestamp(4).toInstant().toString());
            });
    ObjectNode lists = account.putObject("playlists");
    for (Playlist playlist : playlists.list(user)) {
      ArrayNode files = lists.putArray(playlist.name());
      playlists.songsOf(user, playlist.id()).forEach(song -> files.add(song.copy().name()));
    }
    return account;
  }
}
