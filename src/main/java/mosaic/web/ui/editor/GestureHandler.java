package mosaic.web.ui.editor;

import static mosaic.web.ui.editor.RequestLimits.place;
import static mosaic.web.ui.editor.RequestLimits.trackIndex;
import static mosaic.web.ui.editor.RequestLimits.within;

import java.util.Set;
import java.util.UUID;
import mosaic.io.BadInputException;
import mosaic.music.SongBeat;
import mosaic.recipe.arrange.BlockIds;
import mosaic.recipe.arrange.Excerpt;
import mosaic.recipe.arrange.Gesture;
import mosaic.recipe.arrange.PlacementGestures;
import mosaic.service.account.Account;
import mosaic.service.library.search.SongCandidates;
import mosaic.service.platform.Outage;
import mosaic.service.remix.Comments;
import mosaic.service.remix.GestureReceipts;
import mosaic.service.remix.RemixEditing;
import mosaic.service.remix.RemixHistory;
import mosaic.service.remix.StyleSuggestions;
import mosaic.web.ui.BrowserJson;
import mosaic.web.ui.DisplayText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Carries out the gestures from a browser's outbox, each once, however often it is sent. */
@Component
class GestureHandler {
  private static final Logger LOG = LoggerFactory.getLogger(GestureHandler.class);
  private static final int HIGHEST_BAR = 1_000_000;

  private final GestureReceipts receipts;
  private final RemixEditing editing;
  private final RemixHistory history;
  private final Comments comments;
  private final SongCandidates candidates;
  private final StyleSuggestions styleSuggestions;

  /** The field that the outbox adds to every {@link GestureRequest}. */
  record Ticketed(String ticket) {}

  /**
   * The reply to a gesture.
   *
   * @param notice why it was refused; empty if it was not
   * @param changed whether it changed the recipe
   */
  record Answer(String ticket, String notice, boolean changed) {}

  GestureHandler(
      GestureReceipts receipts,
      RemixEditing editing,
      RemixHistory history,
      Comments comments,
      SongCandidates candidates,
      StyleSuggestions styleSuggestions) {
    this.receipts = receipts;
    this.editing = editing;
    this.history = history;
    this.comments = comments;
    this.candidates = candidates;
    this.styleSuggestions = styleSuggestions;
  }

  /** In a database or disk outage this throws. The browser gets no answer, and so tries again. */
  Answer perform(Account user, UUID remix, String message) {
    String ticket = BrowserJson.read(message, Ticketed.class).ticket();
    try {
      Runnable action =
          prepare(user, remix, ticket, BrowserJson.read(message, GestureRequest.class));
      return answer(ticket, receipts.once(user, remix, ticket, action));
    } catch (BadInputException | IllegalArgumentException e) {
      return refuse(user, remix, ticket, String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      if (Outage.behind(e).isPresent()) {
        throw e;
      }
      LOG.error("A gesture on remix {} failed", remix, e);
      return refuse(
          user, remix, ticket, "that change could not be saved. The server's log says why");
    }
  }

  private Answer refuse(Account user, UUID remix, String ticket, String reason) {
    Runnable refusal =
        () -> {
          throw new BadInputException(reason);
        };
    try {
      return answer(ticket, receipts.once(user, remix, ticket, refusal));
    } catch (BadInputException e) {
      // The ticket is invalid, or the user has lost access. The outbox still needs an answer.
      return new Answer(ticket, DisplayText.sentence(e.reason()), false);
    }
  }

  private static Answer answer(String ticket, GestureReceipts.Receipt receipt) {
    String notice = receipt.refusal().isEmpty() ? "" : DisplayText.sentence(receipt.refusal());
    return new Answer(ticket, notice, receipt.changed());
  }

  /** Does the slow lookups. The returned action runs while the remix is locked. */
  private Runnable prepare(Account user, UUID remix, String ticket, GestureRequest request) {
    if (request instanceof GestureRequest.Undo) {
      return () -> editing.undo(user, remix);
    } else if (request instanceof GestureRequest.Redo) {
      return () -> editing.redo(user, remix);
    } else if (request instanceof GestureRequest.Copy) {
      return () -> {};
    } else if (request instanceof GestureRequest.Comment comment) {
      within(1, HIGHEST_BAR, comment.bar());
      return () -> comments.add(user, remix, ticket, comment.bar(), comment.text());
    } else if (request instanceof GestureRequest.RemoveComment removal) {
      return () -> comments.remove(user, remix, removal.id());
    } else if (request instanceof BarsRequest bars) {
      Gesture gesture = bars.gesture();
      return () -> editing.applyToBars(user, remix, gesture, bars.reach(), bars.seen());
    }
    Gesture gesture = gestureOf(user, remix, request);
    return () -> editing.apply(user, remix, gesture);
  }

  private Gesture gestureOf(Account user, UUID remix, GestureRequest request) {
    if (request instanceof BlockRequest.Delete delete) {
      return delete.gesture(); // It is no fault if a block has been deleted already.
    } else if (request instanceof BlockRequest blocks) {
      return blocks.gesture().meantFor(blocks.ids(), Set.of());
    } else if (request instanceof TrackRequest track) {
      return track.gesture().meantFor(Set.of(), Set.of(track.id()));
    } else if (request instanceof RulerRequest ruler) {
      return ruler.gesture();
    } else if (request instanceof GestureRequest.Drop drop) {
      var excerpt =
          new Excerpt(
              candidates.song(user, drop.song()),
              new SongBeat(drop.from()),
              drop.beats(),
              drop.stem());
      return PlacementGestures.drop(
          excerpt, trackIndex(drop.track()), place(drop.at()), drop.newId());
    } else if (request instanceof GestureRequest.Beat beat) {
      return styleSuggestions.beatFor(user, remix, beat.ids(), beat.newId());
    } else if (request instanceof GestureRequest.Paste paste) {
      long copied =
          receipts
              .find(user, paste.remix(), paste.copyTicket())
              .orElseThrow(() -> new BadInputException("there is nothing to paste; copy it again"))
              .revision();
      return PlacementGestures.paste(
          history.recipeAt(user, paste.remix(), copied),
          new BlockIds(paste.newIds()),
          trackIndex(paste.track()),
          place(paste.at()));
    }
    return ((RemixRequest) request).gesture();
  }
}
