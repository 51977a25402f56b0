package mosaic.web.ui.editor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import mosaic.folder.BlockSource;
import mosaic.folder.BlockSources;
import mosaic.music.SongBeat;
import mosaic.music.Stem;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.arrange.Excerpt;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.search.SongCandidates;
import mosaic.service.library.separation.HeardStem;
import mosaic.service.library.separation.RecipeStems;
import mosaic.service.library.separation.SeparationStatus;
import mosaic.service.library.separation.SeparationStatus.State;
import mosaic.service.library.separation.Separations;
import org.jspecify.annotations.Nullable;

/** Has the stems that one editor plays separated, and tells its browser what is heard for each. */
final class EditorStems {
  /** Stands for the shelf's preview among the ids of blocks, none of which is empty. */
  private static final String PREVIEW = "";

  private final Account user;
  private final Library library;
  private final SongCandidates candidates;
  private final RecipeStems stems;
  private final Separations separations;
  private @Nullable BlockSources remix;
  private @Nullable BlockSources preview;
  private @Nullable StemNotes sent;

  /** By the id of each block that plays a stem; the shelf's preview has the empty id. */
  record StemNotes(Map<String, StemNote> byId) {}

  /** What is heard and why, and how far the separation of the whole song has come. */
  record StemNote(boolean estimate, String text, JobState separation, double progress) {}

  /** A running separation can be cancelled, and a stopped one resumed. */
  enum JobState {
    NONE,
    RUNNING,
    STOPPED
  }

  /** What is selected or heard on the shelf, in the song's beats; without a stem, nothing. */
  record StemPreview(String song, double from, double beats, @Nullable Stem stem) {}

  /** Cancels the separation of the songs of some blocks, or resumes it. */
  record SeparationChoice(Set<String> ids, boolean wanted) {}

  EditorStems(
      Account user,
      Library library,
      SongCandidates candidates,
      RecipeStems stems,
      Separations separations) {
    this.user = user;
    this.library = library;
    this.candidates = candidates;
    this.stems = stems;
    this.separations = separations;
  }

  void show(BlockSources sources) {
    remix = sources;
  }

  void preview(StemPreview asked, Recipe recipe) {
    preview = null;
    if (asked.stem() != null) {
      SongRef song = candidates.song(user, asked.song());
      var excerpt = new Excerpt(song, new SongBeat(asked.from()), asked.beats(), asked.stem());
      preview = library.sources(user, excerpt.heardIn(recipe));
    }
  }

  void choose(SeparationChoice choice) {
    choice.ids().stream()
        .flatMap(this::sourcesOf)
        .map(BlockSource::file)
        .distinct()
        .flatMap(file -> library.songOf(user, file).stream())
        .forEach(choice.wanted() ? separations::resume : separations::cancel);
  }

  /** Makes the next notes be sent, even if they are unchanged. */
  void startAgain() {
    sent = null;
  }

  /** The notes, or nothing if the browser has them. */
  Optional<StemNotes> next() {
    var byId = new HashMap<String, StemNote>();
    heardIn(remix).forEach(stem -> byId.put(stem.use().block().id(), noteOn(stem)));
    heardIn(preview).forEach(stem -> byId.put(PREVIEW, noteOn(stem)));
    var notes = new StemNotes(byId);
    boolean isNew = !notes.equals(sent);
    sent = notes;
    return isNew ? Optional.of(notes) : Optional.empty();
  }

  private Stream<BlockSource> sourcesOf(String id) {
    if (id.equals(PREVIEW)) {
      return preview == null ? Stream.empty() : preview.byBlockId().values().stream();
    }
    return remix == null ? Stream.empty() : Stream.ofNullable(remix.byBlockId().get(id));
  }

  private List<HeardStem> heardIn(@Nullable BlockSources sources) {
    return sources == null ? List.of() : stems.request(user, sources);
  }

  private StemNote noteOn(HeardStem stem) {
    SeparationStatus status = stem.status();
    JobState job = JobState.NONE;
    if (stem.source() == HeardStem.Source.ESTIMATE && status.isStopped()) {
      job = JobState.STOPPED;
    } else if (status.state() == State.WAITING) {
      job = JobState.RUNNING;
    }
    boolean isAhead = job == JobState.RUNNING && !stem.isComing();
    String text = stem.explanation(user) + (isAhead ? ". The song's separation goes on." : ".");
    return new StemNote(stem.isEstimate(), text, job, status.progress());
  }
}
