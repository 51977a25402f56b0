package mosaic.web.ui.editor;

import java.util.UUID;
import mosaic.service.account.Account;
import mosaic.service.account.OpenRegistration;
import mosaic.service.library.Library;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.remix.EditingLinks;
import mosaic.service.remix.Exports;
import mosaic.service.remix.Forks;
import mosaic.service.remix.RemixHistory;
import mosaic.service.remix.Sharing;
import mosaic.service.remix.SongSubstitutes;
import mosaic.web.ui.BrowserJson;
import org.springframework.stereotype.Component;

/** Opens the dialogs that the editor's buttons ask for. */
@Component
record EditorDialogs(
    Library library,
    Exports exports,
    ChangeNotifier changes,
    Sharing sharing,
    EditingLinks editingLinks,
    OpenRegistration registration,
    RemixHistory history,
    SongSubstitutes substitutes,
    Forks forks) {
  /** {@code song} is the short name of a missing song. */
  record Replacement(String song) {}

  void listenTo(EditorElement editor, Account user, UUID id) {
    editor.on(
        "export",
        json ->
            new ExportDialog(user, editor.remix(), id.toString(), exports, library, changes)
                .open());
    editor.on(
        "share",
        json ->
            new ShareDialog(
                    user,
                    id,
                    sharing,
                    changes,
                    new ShareLinks(user, id, sharing, editingLinks, registration))
                .open());
    editor.on("history", json -> new HistoryDialog(user, editor.remix(), history, library).open());
    editor.on("fork", json -> EditorView.fork(forks, user, id.toString()));
    editor.on(
        "replace",
        json -> {
          String song = BrowserJson.read(json, Replacement.class).song();
          new ReplaceDialog(user, editor.remix(), song, substitutes, library).open();
        });
  }
}
