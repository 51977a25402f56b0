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
 * @param playlist the one that Mosaic chooses from; null for the whole library
 */
public record MashupChoice(
    @Nullable UUID voice,
    @Nullable UUID backing,
    @Nullable UUID guest,
    boolean withDemos,
    @Nullable UUID playlist) {
  public MashupChoice(
      @Nullable UUID voice, @Nullable UUID backing, @Nullable UUID guest, boolean withDemos) {
    this(voice, backing, guest, withDemos, null);
  }

  public boolean hasFreeSlot() {
    return voice == null || backing == null;
  }

  List<UUID> songs() {
    return Stream.of(voice, backing, guest).filter(Objects::nonNull).toList();
  }

  MashupChoice swapped() {
    return new MashupChoice(backing, voice, guest, withDemos, playlist);
  }

  MashupChoice filled(UUID newVoice, UUID newBacking) {
    return new MashupChoice(newVoice, newBacking, guest, withDemos, playlist);
  }

  @Nullable String guestKey() {
    return Objects.toString(guest, null);
  }
}
