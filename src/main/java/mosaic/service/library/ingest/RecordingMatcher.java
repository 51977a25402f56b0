package mosaic.service.library.ingest;

import java.util.Objects;
import java.util.Optional;
import mosaic.audio.AudioFile;
import mosaic.fingerprint.Alignment;
import mosaic.fingerprint.CopyAligner;
import mosaic.fingerprint.Fingerprint;
import mosaic.folder.SongReader;
import mosaic.io.Digests;
import mosaic.io.FileNames;
import mosaic.io.json.Json;
import mosaic.music.MetadataJson;
import mosaic.music.SongInfo;
import mosaic.music.SongMetadata;
import mosaic.service.account.Accounts;
import mosaic.service.catalog.Catalog;
import mosaic.service.catalog.Provenance;
import mosaic.service.catalog.Recordings;
import mosaic.service.library.AllSongs;
import mosaic.service.library.Song;
import mosaic.service.library.SongMetadataStore;
import mosaic.service.library.SongTable;
import mosaic.service.library.drafts.Drafts;
import mosaic.service.platform.ClusterLocks;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Links a file to a known recording, or creates a new recording for it. */
@Service
class RecordingMatcher {
  private final SongTable table;
  private final AllSongs allSongs;
  private final Drafts drafts;
  private final SongStore store;
  private final SongMetadataStore metadataStore;
  private final Catalog catalog;
  private final Recordings recordings;
  private final Accounts accounts;
  private final SongReader reader;
  private final ClusterLocks locks;
  private final TransactionTemplate transaction;

  RecordingMatcher(
      SongTable table,
      AllSongs allSongs,
      Drafts drafts,
      SongStore store,
      SongMetadataStore metadataStore,
      Catalog catalog,
      Recordings recordings,
      Accounts accounts,
      SongReader reader,
      ClusterLocks locks,
      TransactionTemplate transaction) {
    this.table = table;
    this.allSongs = allSongs;
    this.drafts = drafts;
    this.store = store;
    this.metadataStore = metadataStore;
    this.catalog = catalog;
    this.recordings = recordings;
    this.accounts = accounts;
    this.reader = reader;
    this.locks = locks;
    this.transaction = transaction;
  }

  /** Finds a file's recording. The file must have been decoded: a hash alone proves nothing. */
  Optional<Recordings.Found> find(AudioFile file) {
    CopyAligner copy = reader.copy(file);
    return allSongs
        .anyWithSound(file.audioHash())
        .map(Song::requireMusic)
        .map(known -> new Recordings.Found(known.recording(), known.alignment()))
        .or(() -> recordings.match(copy, reader.lowSound(file)));
  }

  /**
   * Marks a song ready. This holds a cluster-wide lock, or two copies that arrive together would
   * become two recordings.
   *
   * @param known the result of {@link #find}
   * @param analysis from the metadata file or the analyser; required if {@code known} is empty
   */
  void accept(
      Song song,
      AudioFile file,
      Optional<Recordings.Found> known,
      Optional<SongReader.Analysis> analysis) {
    locks.run(ClusterLocks.Name.RECOGNITION, () -> acceptLocked(song, file, known, analysis));
  }

  private void acceptLocked(
      Song song,
      AudioFile file,
      Optional<Recordings.Found> known,
      Optional<SongReader.Analysis> analysis) {
    Optional<Recordings.Found> found = known.or(() -> find(file));
    double seconds = reader.lowSound(file).seconds();
    Fingerprint whole = reader.fingerprint(file);
    String warning = reader.warningOf(file);
    Optional<SongMetadata> given =
        analysis
            .map(SongReader.Analysis::metadata)
            .filter(it -> song.copy().metadataFile().isPresent());
    transaction.executeWithoutResult(
        status -> {
          Recordings.Found place =
              found.orElseGet(() -> add(song, file, whole, analysis.orElseThrow().metadata()));
          store.attach(song.id(), file.audioHash(), place, seconds);
          Song attached = table.libraryOf(song).get(song.id());
          if (store.noteGiven(song.id(), given.map(RecordingMatcher::digest).orElse(""))) {
            take(attached, given);
          }
          metadataStore.refresh(attached);
          name(attached, file, given);
          store.setState(
              song.id(),
              Song.State.READY,
              warning.isEmpty() ? note(song, attached, analysis) : warning,
              1);
        });
  }

  private Recordings.Found add(
      Song song, AudioFile file, Fingerprint whole, SongMetadata metadata) {
    boolean given = song.copy().metadataFile().isPresent();
    // A file name is private, so only a tag or a metadata file names the shared recording.
    SongMetadata shared =
        given || isTagged(song, file) ? metadata : metadata.named("", file.artist());
    Provenance provenance = given ? Provenance.FILE : Provenance.ANALYSIS;
    return new Recordings.Found(recordings.add(whole, shared, provenance), Alignment.SAME);
  }

  /** A curator's file replaces an automatic analysis for everybody. Other files stay private. */
  private void take(Song song, Optional<SongMetadata> given) {
    Provenance.Origin origin = catalog.provenanceOf(song.requireMusic().recording()).origin();
    // A demo song's file is not its owner's choice, so it does not hide what a curator published.
    Optional<SongMetadata> differing =
        given
            .filter(
                it ->
                    song.copy().origin() != Song.Origin.DEMO || origin != Provenance.Origin.PERSON)
            .filter(it -> !digest(it).equals(digest(metadataStore.sharedOf(song))));
    boolean analysed = origin == Provenance.Origin.ANALYSIS;
    if (differing.isPresent() && analysed && accounts.get(song.copy().owner()).curator()) {
      publish(song, differing.get());
    } else {
      drafts.replaceWithFile(song, differing);
    }
  }

  /** Makes a file's metadata, which is on the song's time line, the recording's newest revision. */
  private void publish(Song song, SongMetadata metadata) {
    Song.Music place = song.requireMusic();
    SongInfo shared = catalog.metadataOf(place.recording()).song();
    SongMetadata moved = place.alignment().inverse().apply(metadata, shared.duration());
    boolean named = !metadata.song().title().isEmpty();
    drafts.replaceWithFile(song, Optional.empty());
    catalog.revise(
        place.recording(),
        named ? moved : moved.named(shared.title(), shared.artist()),
        Provenance.FILE);
  }

  /** Takes the title from the metadata file, else a tag, else the recording, else the file name. */
  private void name(Song song, AudioFile file, Optional<SongMetadata> given) {
    given
        .or(
            () ->
                isTagged(song, file) ? Optional.empty() : Optional.of(metadataStore.sharedOf(song)))
        .map(SongMetadata::song)
        .filter(info -> !info.title().isEmpty())
        .ifPresent(
            info ->
                table.rename(
                    song,
                    info.title(),
                    info.artist().isEmpty() ? file.artist() : info.artist(),
                    false));
  }

  private String note(Song before, Song now, Optional<SongReader.Analysis> analysis) {
    if (Objects.equals(before.copy().audioHash(), now.copy().audioHash())
        && before.state() == Song.State.READY
        && analysis.isEmpty()) {
      return before.note();
    }
    return table.libraryOf(now).playableCopiesOf(now.requireMusic().recording()).stream()
        .filter(other -> !other.id().equals(now.id()) && before.music() == null)
        .findFirst()
        .map(other -> "you already have this recording, as " + other.copy().name())
        .orElseGet(
            () ->
                analysis
                    .orElseGet(() -> SongReader.Analysis.of(metadataStore.sharedOf(now), ""))
                    .warning());
  }

  private static boolean isTagged(Song song, AudioFile file) {
    String stem = FileNames.stem(FileNames.lastPart(song.copy().name()));
    return !FileNames.comparable(file.title()).equals(FileNames.comparable(stem));
  }

  private static String digest(SongMetadata metadata) {
    return Digests.of(Json.compact(MetadataJson.write(metadata)));
  }
}
