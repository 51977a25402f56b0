package mosaic.music;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import mosaic.io.EnumNames;

/** A part of a song's metadata that can be exchanged, compared and replaced by itself. */
public enum MetadataLayer {
  BEATS,
  CHORDS,
  SECTIONS,
  KEYS,
  METERS,
  SINGING,
  TUNING,
  /** The valid range. */
  RANGE,
  FADES;

  /** The layers in which a song has anything. */
  public static Set<MetadataLayer> in(SongMetadata song) {
    return Arrays.stream(values())
        .filter(layer -> layer.isIn(song))
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(MetadataLayer.class)));
  }

  @Override
  public String toString() {
    return EnumNames.of(this);
  }

  private boolean isIn(SongMetadata song) {
    return switch (this) {
      case BEATS -> !song.grid().beats().isEmpty();
      case CHORDS -> !song.chords().isEmpty();
      case SECTIONS -> !song.sections().isEmpty();
      case KEYS -> song.zones().stream().anyMatch(zone -> zone.key() != null);
      case METERS -> !song.zones().isEmpty();
      case SINGING -> song.singing() != null;
      case TUNING -> song.song().tuning() != 0;
      case RANGE -> song.song().valid() != null;
      case FADES -> song.song().fadeIn() != null || song.song().fadeOut() != null;
    };
  }
}
