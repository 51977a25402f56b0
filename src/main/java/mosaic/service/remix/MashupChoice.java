package mosaic.service.remix;

import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The songs that a user has chosen for a mashup. A null voice or backing is for Mosaic to choose.
 *
 * @param guest a third song, which sings the verses; null for none
 * @param withDemos whether Mosaic may choose demo songs even if the user has their own
 */
public record MashupChoice(
    @Nullable UUID voice, @Nullable UUID backing, @Nullable UUID guest, boolean withDemos) {
  public boolean hasFreeSlot() {
    return voice == null || backing == null;
  }

  List<UUID> songs() {
    return Stream.of(voice, backing, guest).filter(Objects::nonNull).toList();
  }

  MashupChoice swapped() {
    return new MashupChoice(backing, voice, guest, withDemos);
  }

  MashupChoice filled(UUID newVoice, UUID newBacking) {
    return new MashupChoice(newVoice, newBacking, guest, withDemos);
  }

  @Nullable String guestKey() {
    return Objects.toString(guest, null);
  }
}
