package mosaic.web.ui.library;

import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.TextField;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import mosaic.io.UserFolders;
import mosaic.service.account.Account;
import mosaic.service.library.ingest.MusicFolderSetting;
import mosaic.service.library.ingest.MusicFolderSync;
import mosaic.web.ui.Widgets;
import org.jspecify.annotations.Nullable;

/** Chooses the music folder. A browser's own chooser would not tell the folder's path. */
final class MusicFolderDialog extends Dialog {
  private static final int FOLDERS_SHOWN = 200;

  private final Account owner;
  private final MusicFolderSetting setting;
  private final MusicFolderSync sync;
  private final TextField path = new TextField("Folder");
  private final Div folders = Widgets.box("folder-list");
  private final Paragraph error = Widgets.alert();

  MusicFolderDialog(Account owner, MusicFolderSetting setting, MusicFolderSync sync) {
    this.owner = owner;
    this.setting = setting;
    this.sync = sync;
    Widgets.onEnter(path, () -> Widgets.attempt(error, () -> show(typed())));
    setHeaderTitle("Music folder");
    add(
        Widgets.box(
            "form",
            Widgets.note(
                "Mosaic adds the songs in this folder and all inside it, and follows its changes."
                    + " It never writes there."),
            path,
            folders,
            error));
    Optional<Path> current = sync.of(owner);
    if (current.isPresent()) {
      getFooter().add(Widgets.button("Stop scanning", "", () -> choose(null)));
    }
    getFooter()
        .add(
            Widgets.button("Cancel", "", this::close),
            Widgets.button(
                "Use this folder", "primary", () -> Widgets.attempt(error, () -> choose(typed()))));
    Path first = current.or(setting::suggestion).orElseGet(UserFolders.current()::home);
    Widgets.attempt(error, () -> show(first));
  }

  private Path typed() {
    return setting.find(owner, path.getValue());
  }

  private void show(Path folder) {
    path.setValue(folder.toString());
    folders.removeAll();
    Path above = folder.getParent();
    if (above != null) {
      addLink("↑ Up", above);
    }
    List<Path> inside = setting.foldersIn(owner, folder);
    inside.stream()
        .limit(FOLDERS_SHOWN)
        .forEach(each -> addLink(String.valueOf(each.getFileName()), each));
    if (inside.size() > FOLDERS_SHOWN) {
      folders.add(Widgets.note("There are more; type the name of one above."));
    }
  }

  private void addLink(String text, Path folder) {
    Runnable enter =
        () -> {
          path.focus(); // The button that had the focus is about to go.
          Widgets.attempt(error, () -> show(folder));
        };
    folders.add(Widgets.button(text, "", enter));
  }

  private void choose(@Nullable Path folder) {
    sync.choose(owner, folder);
    close();
  }
}
