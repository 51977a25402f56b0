package mosaic.web.ui.editor;

import java.util.UUID;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.search.SongCandidates;
import mosaic.service.library.separation.RecipeStems;
import mosaic.service.library.separation.Separations;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.remix.Comments;
import mosaic.service.remix.Presence;
import mosaic.service.remix.RemixEditing;
import mosaic.service.remix.Remixes;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** Assembles an {@link EditorElement} and its parts for one user and remix. */
@Component
record EditorFactory(
    Remixes remixes,
    RemixEditing editing,
    Library library,
    ChangeNotifier changes,
    GestureHandler gestures,
    ObjectProvider<ShelfModel> shelves,
    Presence presence,
    Comments comments,
    SongCandidates candidates,
    RecipeStems stems,
    Separations separations,
    EditorDialogs dialogs) {
  EditorElement create(Account user, UUID id, Runnable onGone) {
    var editor =
        new EditorElement(
            user,
            id,
            remixes,
            editing,
            library,
            changes,
            gestures,
            shelves.getObject(),
            new EditorPresence(user, id, presence, comments),
            new EditorStems(user, library, candidates, stems, separations),
            onGone);
    dialogs.listenTo(editor, user, id);
    return editor;
  }
}
