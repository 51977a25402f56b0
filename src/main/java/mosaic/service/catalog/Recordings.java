package mosaic.service.catalog;

import jakarta.annotation.PostConstruct;
import java.util.Comparator;
import java.util.Optional;
import java.util.UUID;
import mosaic.audio.Pcm;
import mosaic.fingerprint.Alignment;
import mosaic.fingerprint.CopyAligner;
import mosaic.fingerprint.Fingerprint;
import mosaic.fingerprint.FingerprintIndex;
import mosaic.fingerprint.FingerprintSearch;
import mosaic.music.SongMetadata;
import mosaic.service.platform.ServerSettings;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Identifies recordings by fingerprint. It stores no audio, and nothing about who has a copy. */
@Service
public class Recordings {
  private static final int MOST_CANDIDATES = 8;

  private final JdbcClient db;
  private final Catalog catalog;
  private final FingerprintIndex index;

  /** A recording, and how its time line maps to a copy's. */
  public record Found(UUID recording, Alignment alignment) {}

  Recordings(JdbcClient db, Catalog catalog, ServerSettings settings) {
    this.db = db;
    this.catalog = catalog;
    this.index = new FingerprintIndex(settings.data().cache().resolve("catalog"));
  }

  /** Adds a recording with its first revision, and returns its id. */
  @Transactional
  public UUID add(Fingerprint whole, SongMetadata metadata, Provenance provenance) {
    UUID id = UUID.randomUUID();
    db.sql("insert into recording (id, revision, fingerprint) values (?, 0, ?)")
        .params(id, whole.bytes())
        .update();
    catalog.revise(id, metadata, provenance);
    index.add(id.toString(), whole);
    return id;
  }

  /**
   * The recording that a file is a whole copy of; of several, the one with the best metadata.
   *
   * @param sound as {@link FingerprintSearch#find(Pcm)} takes it
   */
  public Optional<Found> match(CopyAligner copy, Pcm sound) {
    return FingerprintSearch.forCopies(index).find(sound).stream()
        .map(match -> UUID.fromString(match.key()))
        .distinct()
        .limit(MOST_CANDIDATES)
        .flatMap(
            id ->
                fingerprintOf(id)
                    .flatMap(copy::matchWhole)
                    .map(found -> new Found(id, found))
                    .stream())
        .max(Comparator.comparing(found -> catalog.provenanceOf(found.recording()).origin()));
  }

  /** The recording with exactly this fingerprint. */
  public Optional<UUID> withFingerprint(Fingerprint whole) {
    return FingerprintSearch.forCopies(index).keysOf(whole).stream()
        .map(UUID::fromString)
        .filter(id -> fingerprintOf(id).filter(whole::equals).isPresent())
        .findFirst();
  }

  public Optional<Fingerprint> fingerprintOf(UUID recording) {
    return db.sql("select fingerprint from recording where id = ? and fingerprint is not null")
        .param(recording)
        .query((row, number) -> Fingerprint.fromBytes(0, row.getBytes(1)))
        .optional();
  }

  /** The index is in the cache, which may have been deleted. */
  @PostConstruct
  void restoreIndex() {
    for (UUID id :
        db.sql("select id from recording")
            .query((row, number) -> row.getObject(1, UUID.class))
            .list()) {
      if (!index.contains(id.toString())) {
        fingerprintOf(id).ifPresent(whole -> index.add(id.toString(), whole));
      }
    }
  }
}
