package mosaic.service.remix;

import static java.util.stream.Collectors.toSet;

import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import mosaic.folder.MissingSong;
import mosaic.io.BadInputException;
import mosaic.recipe.Block;
import mosaic.recipe.SongRef;
import mosaic.recipe.arrange.SongReplacement;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.search.SoundSearch;
import org.springframework.stereotype.Service;

/** Replaces a song that a user lacks with one from their library. */
@Service
public class SongSubstitutes {
  private final Remixes remixes;
  private final RemixEditing editing;
  private final Library library;
  private final SoundSearch search;

  SongSubstitutes(Remixes remixes, RemixEditing editing, Library library, SoundSearch search) {
    this.remixes = remixes;
    this.editing = editing;
    this.library = library;
    this.search = search;
  }

  /** The user's songs that sound like the missing blocks of a song, given by its short name. */
  public List<SoundSearch.Hit> nearMatches(Account user, UUID remix, String song) {
    MissingSong missing = missing(user, remix, song);
    return search.nearMatches(user, missing.song(), missing.blocks().get(0));
  }

  /** Has one of the user's songs play the missing blocks of another, as one edit. */
  public void replace(Account user, UUID remix, String song, UUID substitute) {
    MissingSong missing = missing(user, remix, song);
    SongRef ref = library.refTo(library.get(user, substitute));
    var delays = new HashMap<String, Double>();
    for (Block block : missing.blocks()) {
      search.nearMatches(user, missing.song(), block).stream()
          .filter(hit -> hit.song().id().equals(substitute))
          .forEach(hit -> delays.put(block.id(), hit.best().offset()));
    }
    Set<String> ids = missing.blocks().stream().map(Block::id).collect(toSet());
    editing.apply(user, remix, SongReplacement.with(ref, ids, delays));
  }

  private MissingSong missing(Account user, UUID remix, String song) {
    return Optional.ofNullable(
            library.sources(user, remixes.get(user, remix).recipe()).missing().get(song))
        .orElseThrow(() -> new BadInputException("that song is no longer missing"));
  }
}
