package mosaic.authoring.fixes;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import mosaic.io.json.Json;
import mosaic.music.MetadataLayer;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import org.jspecify.annotations.Nullable;

/** A layer that is one value for the whole song. */
enum SongWideLayer {
  TUNING(MetadataLayer.TUNING),
  RANGE(MetadataLayer.RANGE),
  FADES(MetadataLayer.FADES);

  private final MetadataLayer layer;

  SongWideLayer(MetadataLayer layer) {
    this.layer = layer;
  }

  static Optional<SongWideLayer> of(MetadataLayer layer) {
    return Arrays.stream(values()).filter(detail -> detail.layer == layer).findAny();
  }

  MetadataLayer layer() {
    return layer;
  }

  boolean differs(SongMetadata one, SongMetadata other) {
    return !copied(other, one).song().equals(one.song());
  }

  SongMetadata copied(SongMetadata from, SongMetadata into) {
    SongInfo source = from.song();
    return into.withSong(
        switch (this) {
          case TUNING -> into.song().tuned(source.tuning());
          case RANGE -> into.song().withValid(source.valid());
          case FADES -> into.song().withFades(source.fadeIn(), source.fadeOut());
        });
  }

  String describe(SongMetadata song) {
    SongInfo info = song.song();
    return switch (this) {
      case TUNING -> Json.number(info.tuning()) + " cents";
      case RANGE -> describe(info.valid());
      case FADES -> "in " + describe(info.fadeIn()) + ", out " + describe(info.fadeOut());
    };
  }

  private static String describe(@Nullable Span span) {
    return span == null
        ? "none"
        : String.format(Locale.ROOT, "%.1f–%.1f s", span.start(), span.end());
  }
}
