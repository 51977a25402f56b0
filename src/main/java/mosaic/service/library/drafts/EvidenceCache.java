package mosaic.service.library.drafts;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.UUID;
import mosaic.analysis.Evidence;
import mosaic.audio.AudioFile;
import mosaic.folder.SongReader;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import org.springframework.stereotype.Service;

/** Caches a song's onsets and chroma in memory while a user corrects it. */
@Service
public class EvidenceCache {
  private static final long BYTES_PER_SECOND = 56_000;

  /** An hour, or what fits in a quarter of the heap. */
  private static final long KEPT_SECONDS =
      Math.min(3600, Runtime.getRuntime().maxMemory() / 4 / BYTES_PER_SECOND);

  private final Library library;
  private final SongReader reader;
  private final Cache<String, Evidence> byAudioHash =
      Caffeine.newBuilder()
          .maximumWeight(KEPT_SECONDS)
          .weigher(
              (String hash, Evidence evidence) ->
                  (int) Math.min(evidence.seconds(), KEPT_SECONDS / 2.0))
          .expireAfterAccess(Duration.ofMinutes(30))
          .build();

  EvidenceCache(Library library, SongReader reader) {
    this.library = library;
    this.reader = reader;
  }

  /** Takes a second or two the first time. */
  public Evidence of(Account user, UUID songId) {
    AudioFile file = library.get(user, songId).requirePlayable().audioFile();
    return byAudioHash.get(file.audioHash(), hash -> reader.evidence(file));
  }
}
