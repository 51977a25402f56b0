package mosaic.folder;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mosaic.audio.AudioFile;
import mosaic.audio.DelayedSamples;
import mosaic.audio.Pcm;
import mosaic.audio.Samples;
import mosaic.audio.SplicedSamples;
import mosaic.audio.SummedSamples;
import mosaic.audio.SummedSamples.Term;
import mosaic.io.FileNames;
import mosaic.music.Stem;
import mosaic.separation.estimate.EstimatedPart;

/** The confirmed files of one separation of a song, and the stems that can be made of them. */
final class StemSet {
  private static final long PADDING_FRAMES = (long) (StemMatcher.PADDING_SECONDS * Pcm.MIX_RATE);

  private final SongReader reader;
  private final AudioFile song;
  private final List<StemFile> files;
  private final Map<StemFile, AudioFile> opened;
  private final Supplier<Pcm> whole;
  private final Map<StemFile, Samples> aligned = new HashMap<>();
  private final Map<StemFile, Double> gains = new HashMap<>();

  StemSet(
      SongReader reader,
      AudioFile song,
      Supplier<Pcm> whole,
      List<StemFile> all,
      Map<StemFile, AudioFile> opened) {
    this.reader = reader;
    this.song = song;
    this.whole = whole;
    this.opened = opened;
    // The same stem in a second format must not be added to the first.
    var labels = new HashSet<StemLabel>();
    var names = new HashSet<String>();
    this.files =
        all.stream()
            .filter(
                file ->
                    file.isStream()
                        || (file.label() == StemLabel.INSTRUMENT
                            ? names.add(FileNames.stem(file.name()))
                            : labels.add(
                                file.label().isLeadVoice() ? StemLabel.VOCALS : file.label())))
            .toList();
  }

  /** A stem as the sum of one or more files. */
  Optional<FileStems.Source> sum(Stem stem) {
    List<StemFile> terms = filesOf(stem);
    return terms.isEmpty()
        ? Optional.empty()
        : Optional.of(source(stem, "", terms, () -> sumOf(terms)));
  }

  /** The vocals or the instrumental as the song minus the other, if that cancels. */
  Optional<FileStems.Source> difference(Stem stem) {
    List<StemFile> terms =
        switch (stem) {
          case VOCALS -> filesOf(Stem.INSTRUMENTAL);
          case INSTRUMENTAL -> filesOf(Stem.VOCALS);
          case DRUMS, BASS, OTHER -> List.of();
        };
    if (terms.isEmpty()) {
      return Optional.empty();
    }
    return StemLevels.cancellingGain(whole.get(), sumOf(terms), terms.get(0).isSeparated()).stream()
        .mapToObj(gain -> source(stem, "The song minus ", terms, () -> minus(terms, gain)))
        .findAny();
  }

  private List<StemFile> filesOf(Stem stem) {
    return switch (stem) {
      case VOCALS -> has(StemLabel::isLeadVoice) ? with(StemLabel::isVoice) : List.of();
      case DRUMS, BASS -> with(StemLabel.of(stem)::equals);
      case OTHER -> has(StemLabel.OTHER::equals) ? with(label -> label.belongsTo(stem)) : List.of();
      case INSTRUMENTAL ->
          has(StemLabel.INSTRUMENTAL::equals) || !hasAllInstruments()
              ? with(StemLabel.INSTRUMENTAL::equals)
              : with(StemLabel::isInstrument);
    };
  }

  /** In a stem MP4 with no stream named as the voice, any stream may hold it. */
  private boolean hasAllInstruments() {
    return files.get(0).isStream()
        ? has(StemLabel::isVoice)
        : Stream.of(StemLabel.DRUMS, StemLabel.BASS, StemLabel.OTHER)
            .allMatch(label -> has(label::equals));
  }

  private FileStems.Source source(
      Stem stem, String prefix, List<StemFile> terms, Supplier<Samples> samples) {
    String names = prefix + terms.stream().map(StemFile::name).collect(joining(" + "));
    long end =
        terms.stream()
            .filter(file -> !file.asIs() && file.label() != StemLabel.A_CAPPELLA)
            .mapToLong(file -> aligned(file).frames())
            .filter(frames -> frames < whole.get().frames() - PADDING_FRAMES)
            .min()
            .orElse(-1);
    if (end < 0) {
      return new FileStems.Source(names, terms, false, samples);
    }
    return new FileStems.Source(
        names,
        terms,
        true,
        () ->
            new SplicedSamples(
                samples.get(), end, EstimatedPart.of(whole.get(), stem.nearestPart())));
  }

  private Samples sumOf(List<StemFile> terms) {
    if (terms.size() == 1 && gainOf(terms.get(0)) == 1) {
      return aligned(terms.get(0));
    }
    List<Term> scaled = terms.stream().map(file -> new Term(aligned(file), gainOf(file))).toList();
    return new SummedSamples(
        scaled, scaled.stream().mapToLong(term -> term.sound().frames()).max().orElseThrow());
  }

  private Samples minus(List<StemFile> terms, double gain) {
    return new SummedSamples(
        List.of(new Term(whole.get(), 1), new Term(sumOf(terms), -gain)), whole.get().frames());
  }

  /** Demucs scales down each stem that would clip, so levels are fitted to the song together. */
  private synchronized double gainOf(StemFile file) {
    if (!file.asIs() && !gains.containsKey(file)) {
      boolean inTwo = !file.label().isInstrument() && has(StemLabel.INSTRUMENTAL::equals);
      List<StemFile> pieces =
          with(it -> it.isVoice() || (inTwo ? it == StemLabel.INSTRUMENTAL : it.isInstrument()));
      double[] fitted = StemLevels.gains(whole.get(), pieces.stream().map(this::aligned).toList());
      for (int i = 0; i < fitted.length; i++) {
        gains.putIfAbsent(pieces.get(i), fitted[i]);
      }
    }
    return gains.getOrDefault(file, 1.0);
  }

  private synchronized Samples aligned(StemFile file) {
    return aligned.computeIfAbsent(file, this::align);
  }

  private Samples align(StemFile file) {
    AudioFile audio = requireNonNull(opened.get(file));
    Pcm sound = reader.sound(audio);
    long delay = file.isStream() ? 0 : new StemMatcher(reader).delay(song, audio);
    // A bass gives a blunt peak, and a separator's file of the song's length is not shifted at all.
    boolean unshifted =
        !file.asIs()
            && Math.abs(delay) <= StemAligner.FINE_REACH
            && sound.frames() == whole.get().frames();
    return new DelayedSamples(sound, unshifted ? 0 : delay);
  }

  private boolean has(Predicate<StemLabel> labels) {
    return !with(labels).isEmpty();
  }

  private List<StemFile> with(Predicate<StemLabel> labels) {
    return files.stream().filter(file -> labels.test(file.label())).toList();
  }
}
