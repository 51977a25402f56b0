package mosaic.service.library.ingest;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import mosaic.fingerprint.Alignment;
import mosaic.fingerprint.Fingerprint;
import mosaic.fingerprint.FingerprintSearch;
import mosaic.fingerprint.FingerprintedMetadata;
import mosaic.folder.SongFolder;
import mosaic.folder.SongReader;
import mosaic.io.BadInputException;
import mosaic.io.UniqueNames;
import mosaic.music.SongMetadata;
import mosaic.service.account.Account;
import mosaic.service.account.Accounts;
import mosaic.service.catalog.Catalog;
import mosaic.service.catalog.Provenance;
import mosaic.service.catalog.Recordings;
import mosaic.service.library.AllSongs;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.SongMetadataStore;
import mosaic.service.library.SongQuery;
import mosaic.service.library.SongTable;
import mosaic.service.library.drafts.Drafts;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Imports and exports metadata files that carry a fingerprint. */
@Service
public class MetadataExchange {
  private final Library library;
  private final SongTable table;
  private final AllSongs allSongs;
  private final Drafts drafts;

  private final SongMetadataStore metadataStore;
  private final Catalog catalog;
  private final Recordings recordings;
  private final Accounts accounts;
  private final SongReader reader;
  private final TransactionTemplate transaction;

  MetadataExchange(
      Library library,
      SongTable table,
      AllSongs allSongs,
      Drafts drafts,
      SongMetadataStore metadataStore,
      Catalog catalog,
      Recordings recordings,
      Accounts accounts,
      SongReader reader,
      TransactionTemplate transaction) {
    this.library = library;
    this.table = table;
    this.allSongs = allSongs;
    this.drafts = drafts;

    this.metadataStore = metadataStore;
    this.catalog = catalog;
    this.recordings = recordings;
    this.accounts = accounts;
    this.reader = reader;
    this.transaction = transaction;
  }

  /** A song's metadata on its recording's time line, so that every copy gives the same file. */
  public FingerprintedMetadata export(Account user, UUID songId) {
    Song song = library.get(user, songId);
    Song.Music place = song.requireMusic();
    SongMetadata shared = catalog.metadataOf(place.recording());
    SongMetadata own = place.alignment().inverse().apply(metadataStore.of(song), shared.duration());
    SongMetadata metadata =
        place.isOwn() ? own : shared.singing() == null ? shared.withSinging(own.singing()) : shared;
    return new FingerprintedMetadata(
        metadata.named(song.title(), song.artist()), recordings.fingerprintOf(place.recording()));
  }

  /** Writes one file for each recording that the user has, into a folder of a zip file. */
  public void exportAll(Account user, ZipOutputStream zip) throws IOException {
    var recordingsSeen = new HashSet<UUID>();
    var names = new UniqueNames();
    var query = new SongQuery("", SongQuery.Scope.PRESENT, SongQuery.Order.ADDED, false);
    for (Song song : library.search(user, query, 0, Integer.MAX_VALUE)) {
      if (song.music() != null && recordingsSeen.add(song.music().recording())) {
        zip.putNextEntry(
            new ZipEntry("metadata/" + names.of(song.fullName(), SongFolder.METADATA_SUFFIX)));
        zip.write(export(user, song.id()).bytes());
      }
    }
  }

  /**
   * Imports a file. A curator's is published; any other user's applies to their own copies.
   *
   * @return the outcome, as text for the user
   */
  public String take(Account user, FingerprintedMetadata file) {
    Fingerprint whole = usable(file);
    Set<String> relatives = FingerprintSearch.forCopies(reader.index()).keysOf(whole);
    List<Song> candidates =
        relatives.stream().flatMap(hash -> table.ownedBy(user).bySound(hash).stream()).toList();
    Map<Song, SongMetadata> own = fitted(file, candidates);
    boolean curator = accounts.get(user.id()).curator();
    if (!curator && own.isEmpty()) {
      throw new BadInputException("none of your songs is the recording that it describes");
    }
    if (curator) {
      share(file, new Provenance(Provenance.Origin.PERSON, user.id(), "Imported from a file"));
    }
    transaction.executeWithoutResult(
        status ->
            own.forEach(
                (song, metadata) ->
                    drafts.replaceWithFile(song, Optional.of(metadata).filter(it -> !curator))));
    return own.keySet().stream()
        .findAny()
        .map(song -> (curator ? "published for " : "now used for your copy of ") + song.title())
        .orElse("added to the catalogue, for whoever has that recording");
  }

  /** Adds a file to the catalogue, unless the newest revision has a more trusted origin. */
  void share(FingerprintedMetadata file, Provenance provenance) {
    Fingerprint whole = usable(file);
    Optional<UUID> same = recordings.withFingerprint(whole);
    List<Song> candidates =
        same.isPresent()
            ? List.of()
            : FingerprintSearch.forCopies(reader.index()).keysOf(whole).stream()
                .flatMap(hash -> allSongs.anyWithSound(hash).stream())
                .toList();
    var byRecording = new HashMap<UUID, Map.Entry<Song, SongMetadata>>();
    fitted(file, candidates)
        .entrySet()
        .forEach(it -> byRecording.put(it.getKey().requireMusic().recording(), it));
    Predicate<UUID> yields =
        id -> catalog.provenanceOf(id).origin().compareTo(provenance.origin()) <= 0;
    transaction.executeWithoutResult(
        status -> {
          same.filter(yields).ifPresent(id -> revise(id, file.metadata(), provenance));
          byRecording.forEach(
              (id, copy) -> {
                if (yields.test(id)) {
                  Alignment back = copy.getKey().requireMusic().alignment().inverse();
                  revise(
                      id,
                      back.apply(copy.getValue(), catalog.metadataOf(id).duration()),
                      provenance);
                }
              });
          if (same.isEmpty() && byRecording.isEmpty()) {
            recordings.add(whole, file.metadata(), provenance);
          }
        });
  }

  /** A file that says nothing of singing leaves the recording's as it is. */
  private void revise(UUID recording, SongMetadata given, Provenance provenance) {
    SongMetadata metadata =
        given.singing() == null
            ? given.withSinging(catalog.metadataOf(recording).singing())
            : given;
    if (!catalog.metadataOf(recording).equals(metadata)) {
      catalog.revise(recording, metadata, provenance);
    }
  }

  /** Aligns the file's metadata to each of these songs that matches its fingerprint. */
  private Map<Song, SongMetadata> fitted(FingerprintedMetadata file, List<Song> songs) {
    var fitted = new LinkedHashMap<Song, SongMetadata>();
    for (Song song : songs.stream().filter(Song::isPlayable).toList()) {
      reader.fitted(file, song.audioFile()).ifPresent(metadata -> fitted.put(song, metadata));
    }
    return fitted;
  }

  private static Fingerprint usable(FingerprintedMetadata file) {
    if (!file.metadata().grid().hasPulse()) {
      throw new BadInputException("it has no beats");
    }
    return file.fingerprint()
        .orElseThrow(
            () ->
                new BadInputException(
                    "it has no fingerprint to tell its song by; add it together with that song"));
  }
}
