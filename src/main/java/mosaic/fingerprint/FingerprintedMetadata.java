package mosaic.fingerprint;

import java.util.List;
import java.util.Optional;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.music.MetadataJson;
import mosaic.music.SongMetadata;

/**
 * Metadata with the fingerprint of the sound that its times refer to. Such a file fits any copy of
 * the recording, so a folder of them is a catalogue.
 */
public record FingerprintedMetadata(SongMetadata metadata, Optional<Fingerprint> fingerprint) {
  public static FingerprintedMetadata read(JsonField root) {
    // Read first, or the metadata would keep it as an unknown field.
    List<Fingerprint> parts = FingerprintJson.read(root);
    if (parts.size() > 1 || parts.stream().anyMatch(part -> part.first() != 0)) {
      throw root.get("fingerprint").fault("must be one part, of the whole song");
    }
    return new FingerprintedMetadata(MetadataJson.read(root), parts.stream().findAny());
  }

  public byte[] bytes() {
    return Json.readable(
        FingerprintJson.put(MetadataJson.write(metadata), fingerprint.stream().toList()));
  }
}
