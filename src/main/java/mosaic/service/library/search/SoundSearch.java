package mosaic.service.library.search;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import mosaic.audio.AudioFile;
import mosaic.audio.Pcm;
import mosaic.fingerprint.FingerprintSearch;
import mosaic.fingerprint.Match;
import mosaic.folder.SongReader;
import mosaic.io.AtomicFile;
import mosaic.music.Span;
import mosaic.recipe.Block;
import mosaic.recipe.SongRef;
import mosaic.service.account.Account;
import mosaic.service.library.OwnSongs;
import mosaic.service.library.Song;
import mosaic.service.library.SongTable;
import mosaic.service.platform.ServerSettings;
import mosaic.service.platform.StorageAllowance;
import org.springframework.stereotype.Service;

/** Searches a user's own songs by sound. */
@Service
public class SoundSearch {
  private static final StorageAllowance CLIP = StorageAllowance.ofFile(200L << 20);

  /** A clip of the very recording scores more than this, even through a poor codec. */
  private static final double SAME_SOUND = 0.8;

  /** A backing under a different vocal needs about this long to match better than chance. */
  private static final double LEAST_NEAR_SECONDS = 8;

  private final SongTable table;
  private final SongReader reader;
  private final Path scratch;

  /** A song that was found, with its places, the best first. */
  public record Hit(Song song, List<Match> places) {
    public Match best() {
      return places.get(0);
    }

    /** Whether this is the sound itself, rather than its backing or the song in another key. */
    public boolean isSameSound() {
      return best().transpose() == 0 && best().score() >= SAME_SOUND;
    }
  }

  SoundSearch(SongTable table, SongReader reader, ServerSettings settings) {
    this.table = table;
    this.reader = reader;
    this.scratch = settings.data().cache().resolve("sound");
  }

  /** The songs that a clip is from. The clip is not kept. */
  public List<Hit> identify(Account user, InputStream clip) {
    Path file = scratch.resolve("." + UUID.randomUUID() + ".clip");
    try {
      AtomicFile.writeUnsynced(file, draft -> CLIP.receive(clip, draft));
      Pcm sound = reader.clip(file);
      return find(table.ownedBy(user), search -> search.find(sound));
    } finally {
      file.toFile().delete();
    }
  }

  /** The owner's other songs that share audio with this one. */
  public List<Hit> versionsOf(Song song) {
    Pcm sound = reader.lowSound(song.audioFile());
    return find(table.libraryOf(song), search -> search.find(sound)).stream()
        .filter(hit -> !hit.song().id().equals(song.id()))
        .toList();
  }

  /**
   * The songs that resemble what a block plays. A match's offset is how much later the same music
   * comes in that song than in the recipe's.
   */
  public List<Hit> nearMatches(Account user, SongRef song, Block block) {
    if (song.metadata() == null) {
      return List.of();
    }
    Span played = block.spanIn(song.metadata().grid());
    double margin = Math.max(0, LEAST_NEAR_SECONDS - (played.end() - played.start())) / 2;
    return song.fingerprintNearest(played)
        .map(part -> part.within(new Span(played.start() - margin, played.end() + margin)))
        .map(part -> find(table.ownedBy(user), search -> search.find(part)))
        .orElse(List.of());
  }

  private List<Hit> find(OwnSongs songs, Function<FingerprintSearch, List<Match>> query) {
    Set<String> own = songs.playableFiles().stream().map(AudioFile::audioHash).collect(toSet());
    var hits = new ArrayList<Hit>();
    query.apply(FingerprintSearch.among(reader.index(), own::contains)).stream()
        .collect(groupingBy(Match::key, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (hash, places) ->
                songs.playableBySound(hash).forEach(song -> hits.add(new Hit(song, places))));
    return hits;
  }
}
