package mosaic.service.library.search;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import mosaic.assist.mashup.MashupLibrary;
import mosaic.assist.recommend.SongOutline;
import mosaic.audio.Pcm;
import mosaic.audio.Samples;
import mosaic.engine.mix.SongAudio;
import mosaic.folder.SongReader;
import mosaic.io.BadInputException;
import mosaic.music.Span;
import mosaic.music.Stem;
import mosaic.recipe.SongRef;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.StemStore;
import mosaic.service.library.separation.Separations;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Supplies a user's songs to the mashup method. A key is a song's id. */
@Service
public class MashupLibraries {
  private final Library library;
  private final SongCandidates candidates;
  private final StemStore files;
  private final Separations separations;
  private final SongReader reader;

  MashupLibraries(
      Library library,
      SongCandidates candidates,
      StemStore files,
      Separations separations,
      SongReader reader) {
    this.library = library;
    this.candidates = candidates;
    this.files = files;
    this.separations = separations;
    this.reader = reader;
  }

  /** Only these songs. Refuses one that is not the user's, cannot be played or has no beat. */
  public MashupLibrary of(Account user, List<UUID> songs) {
    return new UserMashupLibrary(user, outlinesOf(user, songs));
  }

  /**
   * These songs, and the user's candidates (in the playlist, if one is given) that are not copies
   * of them.
   */
  public MashupLibrary around(
      Account user, List<UUID> songs, boolean withDemos, @Nullable UUID playlist) {
    Map<String, SongOutline> chosen = outlinesOf(user, songs);
    Map<String, SongOutline> all =
        candidates.outlinesBeside(
            songs.stream().map(id -> library.get(user, id)).toList(), user, withDemos, playlist);
    all.values().removeIf(outline -> !outline.hasPulse());
    all.putAll(chosen);
    return new UserMashupLibrary(user, all);
  }

  private Map<String, SongOutline> outlinesOf(Account user, List<UUID> ids) {
    var outlines = new HashMap<String, SongOutline>();
    for (Song song : ids.stream().map(id -> library.get(user, id)).toList()) {
      var outline = new SongOutline(library.metadataOf(song));
      if (!outline.hasPulse()) {
        throw new BadInputException(song.title() + " has no beat");
      }
      outlines.put(song.id().toString(), outline);
    }
    return outlines;
  }

  private final class UserMashupLibrary implements MashupLibrary {
    private final Account user;
    private final Map<String, SongOutline> outlines;

    UserMashupLibrary(Account user, Map<String, SongOutline> outlines) {
      this.user = user;
      this.outlines = Collections.unmodifiableMap(outlines);
    }

    @Override
    public Map<String, SongOutline> outlines() {
      return outlines;
    }

    @Override
    public SongRef song(String key) {
      return library.refTo(songOf(key));
    }

    @Override
    public Pcm lowSound(String key) {
      return reader.lowSound(songOf(key).audioFile());
    }

    @Override
    public Optional<Samples> vocals(String key) {
      Song song = songOf(key);
      return files.samples(song, Stem.VOCALS).or(() -> separations.finished(song, Stem.VOCALS));
    }

    @Override
    public double loudness(String key, @Nullable Stem stem, List<Span> stretches) {
      Song song = songOf(key);
      SongAudio audio = library.audioOf(user, song.audioFile());
      return audio.orElse(it -> separations.finished(song, it)).loudnessOf(stem, stretches);
    }

    private Song songOf(String key) {
      return library.get(user, UUID.fromString(key));
    }
  }
}
