package mosaic.web.ui.authoring;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import mosaic.analysis.Evidence;
import mosaic.analysis.signal.PitchSpectrogram;
import mosaic.analysis.signal.Series;
import mosaic.authoring.formats.Annotation;
import mosaic.authoring.formats.AnnotationFormat;
import mosaic.authoring.formats.DjFolder;
import mosaic.authoring.formats.RekordboxWriter;
import mosaic.io.BadInputException;
import mosaic.io.FileNames;
import mosaic.music.Chord;
import mosaic.music.Key;
import mosaic.music.MetadataLayer;
import mosaic.music.PitchClass;
import mosaic.music.Span;
import mosaic.music.Timed;
import mosaic.recipe.Recipe;
import mosaic.recipe.arrange.TrackGestures;
import mosaic.recipe.arrange.UnwarpedRecipe;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.RekordboxExport;
import mosaic.service.library.Song;
import mosaic.service.library.drafts.EvidenceCache;
import mosaic.service.remix.Playback;
import mosaic.web.ui.CurrentUser;
import mosaic.web.ui.endpoints.Downloads;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The authoring page's HTTP endpoints: audio, evidence, suggested labels and annotation files. */
@RestController
@RequestMapping("/app")
class AuthoringController {
  private static final int CANDIDATES = 6;
  private static final int PITCH_CLASSES = 12;

  private final CurrentUser user;
  private final Library library;
  private final EvidenceCache evidenceCache;
  private final Playback playback;

  /**
   * The onsets and the chromagram that are drawn under the lanes.
   *
   * @param strengths of the attacks, from 0 to 1
   * @param notes twelve levels for each frame, which Jackson writes in Base64
   */
  @SuppressWarnings("ArrayRecordComponent")
  record EvidenceModel(double[] attacks, double[] strengths, byte[] notes, int framesPerSecond) {}

  /** A suggested chord or key. A chord has its pitch classes, the bass first. */
  record LabelChoice(String text, String detail, List<Integer> notes) {}

  AuthoringController(
      CurrentUser user, Library library, EvidenceCache evidenceCache, Playback playback) {
    this.user = user;
    this.library = library;
    this.evidenceCache = evidenceCache;
    this.playback = playback;
  }

  /** The song as it is, or slowed down at the same pitch. */
  @GetMapping(path = "/songs/{song}/sound", produces = MediaType.APPLICATION_OCTET_STREAM_VALUE)
  byte[] sound(
      @PathVariable UUID song,
      @RequestParam double speed,
      @RequestParam String stream,
      @RequestParam long frame,
      @RequestParam int frames) {
    Account listener = user.get();
    Recipe plain = UnwarpedRecipe.of(library.refTo(library.get(listener, song)), speed);
    return playback.play(listener, plain, new Playback.Chunk(stream, frame, frames));
  }

  /** The audio for a reviewer who lacks the song. The browser adds clicks and chords to it. */
  @GetMapping(path = "/silence", produces = MediaType.APPLICATION_OCTET_STREAM_VALUE)
  byte[] silence(@RequestParam String stream, @RequestParam long frame, @RequestParam int frames) {
    return playback.play(
        user.get(), TrackGestures.emptyRemix(""), new Playback.Chunk(stream, frame, frames));
  }

  @GetMapping("/songs/{song}/evidence")
  EvidenceModel evidence(@PathVariable UUID song) {
    Evidence evidence = evidenceCache.of(user.get(), song);
    return new EvidenceModel(
        evidence.onsets().stream().mapToDouble(onset -> Timed.tidy(onset.time())).toArray(),
        evidence.onsets().stream()
            .mapToDouble(onset -> Math.rint(100 * onset.strength()) / 100)
            .toArray(),
        levels(evidence.notes()),
        PitchSpectrogram.FRAMES_PER_SECOND);
  }

  @GetMapping("/songs/{song}/chords")
  List<LabelChoice> chords(
      @PathVariable UUID song, @RequestParam double from, @RequestParam double to) {
    Account owner = user.get();
    Key key =
        Objects.requireNonNullElse(
            library.metadataOf(library.get(owner, song)).zoneAt((from + to) / 2).key(),
            Key.C_MAJOR);
    return evidenceCache.of(owner, song).candidates(span(from, to), CANDIDATES).stream()
        .map(
            chord ->
                chord
                    .degreeIn(key)
                    .map(
                        degree ->
                            new LabelChoice(chord.nameIn(key), degree.numeral(), notesOf(chord)))
                    .orElse(new LabelChoice("N", "no chord", List.of())))
        .toList();
  }

  @GetMapping("/songs/{song}/keys")
  List<LabelChoice> keys(
      @PathVariable UUID song, @RequestParam double from, @RequestParam double to) {
    return evidenceCache.of(user.get(), song).keys(span(from, to), CANDIDATES).stream()
        .map(key -> new LabelChoice(key.displayName(), key.camelot(), List.of()))
        .toList();
  }

  /** Exports the user's draft, on their own file's time line. */
  @GetMapping("/songs/{song}/annotation")
  ResponseEntity<byte[]> annotation(
      @PathVariable UUID song,
      @RequestParam AnnotationFormat format,
      @RequestParam Optional<MetadataLayer> layer) {
    Song own = library.get(user.get(), song);
    Annotation all = Annotation.of(library.metadataOf(own));
    String name =
        FileNames.safe(own.fullName())
            + layer.map(kind -> "." + kind).orElse("")
            + "."
            + format.extension();
    int rate =
        format == AnnotationFormat.SVL ? library.sampleRateOf(own) : AnnotationFormat.USUAL_RATE;
    Annotation wanted = layer.map(all::only).orElse(all);
    return Downloads.named(name, MediaType.APPLICATION_OCTET_STREAM_VALUE)
        .body(
            format == AnnotationFormat.REKORDBOX
                ? RekordboxWriter.write(
                    RekordboxExport.pathOf(own, DjFolder.UNKNOWN), wanted.content())
                : format.write(wanted, rate));
  }

  private static List<Integer> notesOf(Chord chord) {
    return Stream.concat(chord.bass().stream(), chord.notes().stream())
        .map(PitchClass::index)
        .toList();
  }

  private static Span span(double from, double to) {
    if (!(from < to)) {
      throw new BadInputException("that is not a stretch of the song");
    }
    return new Span(from, to);
  }

  /**
   * One byte for each pitch class in each frame, relative to the frame's peak. Quiet frames are
   * scaled by half the median peak, so that pauses stay dark.
   */
  private static byte[] levels(float[][] notes) {
    double[] peaks = new double[notes[0].length];
    Arrays.setAll(
        peaks, frame -> Arrays.stream(notes).mapToDouble(note -> note[frame]).max().orElseThrow());
    double floor = Math.max(Float.MIN_NORMAL, Series.median(peaks) / 2);
    byte[] levels = new byte[peaks.length * PITCH_CLASSES];
    for (int i = 0; i < levels.length; i++) {
      int frame = i / PITCH_CLASSES;
      levels[i] =
          (byte) Math.round(255 * notes[i % PITCH_CLASSES][frame] / Math.max(floor, peaks[frame]));
    }
    return levels;
  }
}
