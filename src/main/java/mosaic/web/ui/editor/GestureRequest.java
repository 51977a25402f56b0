package mosaic.web.ui.editor;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import mosaic.music.Stem;
import org.jspecify.annotations.Nullable;

/**
 * A gesture as the browser sends it. A record's name, with a lower-case initial, is the message's
 * {@code type}. Places and lengths are in master beats, and tracks are counted from 0.
 *
 * <p>The sub-interfaces map directly to a {@link Gesture}. The records here need a service, so
 * {@link GestureHandler} carries them out.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
sealed interface GestureRequest
    permits BlockRequest,
        TrackRequest,
        RemixRequest,
        BarsRequest,
        RulerRequest,
        GestureRequest.Drop,
        GestureRequest.Beat,
        GestureRequest.Copy,
        GestureRequest.Paste,
        GestureRequest.Undo,
        GestureRequest.Redo,
        GestureRequest.Comment,
        GestureRequest.RemoveComment {
  /** Places an excerpt from the shelf. {@code from} and {@code beats} are in the song's beats. */
  record Drop(
      String song,
      double from,
      double beats,
      int track,
      double at,
      String newId,
      @Nullable Stem stem)
      implements GestureRequest {}

  /** Adds a drum backing that suits the given blocks, or the whole remix if there are none. */
  record Beat(Set<String> ids, String newId) implements GestureRequest {}

  /** Changes nothing. Its receipt records the revision that a later paste reads. */
  record Copy() implements GestureRequest {}

  /** Pastes blocks of {@code remix} as they were at the {@link Copy} whose ticket is given. */
  record Paste(UUID remix, String copyTicket, Map<String, String> newIds, int track, double at)
      implements GestureRequest {}

  record Undo() implements GestureRequest {}

  record Redo() implements GestureRequest {}

  record Comment(int bar, String text) implements GestureRequest {}

  record RemoveComment(String id) implements GestureRequest {}
}
