package mosaic.folder;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mosaic.audio.AudioFile;
import mosaic.audio.Pcm;
import mosaic.audio.Samples;
import mosaic.audio.SummedSamples;
import mosaic.io.BadInputException;
import mosaic.io.SystemFailureException;
import mosaic.music.Stem;
import org.jspecify.annotations.Nullable;

/**
 * The stems of one song that need no separation: those in its owner's files, and those that follow
 * from them. Files are read on first use. Thread-safe.
 */
public final class FileStems {
  private final SongReader reader;
  private final StemMatcher matcher;
  private final AudioFile song;
  private final Optional<StemLabel> ownLabel;
  private final List<StemFile> candidates;
  private final List<String> refusals = new ArrayList<>();
  private final Map<Stem, Optional<Source>> sources = new EnumMap<>(Stem.class);
  private final AtomicReference<@Nullable Pcm> whole = new AtomicReference<>();
  private @Nullable List<StemSet> sets;

  /**
   * Where a stem comes from.
   *
   * @param description for its owner, such as the file's name
   * @param isCutShort whether the files end before the song, so that the rest is estimated
   * @param samples gives the stem on the song's time line, for one thread at a time
   */
  public record Source(
      String description, List<StemFile> files, boolean isCutShort, Supplier<Samples> samples) {}

  /**
   * Takes a song and the files that may be its stems.
   *
   * @param name what the owner calls the song's file
   * @param candidates the preferred ones first
   */
  public FileStems(SongReader reader, AudioFile song, String name, List<StemFile> candidates) {
    this.reader = reader;
    this.matcher = new StemMatcher(reader);
    this.song = song;
    this.ownLabel = StemName.of(name).map(StemName::label);
    this.candidates = candidates;
  }

  public synchronized Optional<Source> find(Stem stem) {
    return sources.computeIfAbsent(
        stem,
        key ->
            first(sets().stream().map(set -> set.sum(key)))
                .or(() -> ofWholeSong(key))
                .or(() -> first(sets().stream().map(set -> set.difference(key)))));
  }

  public Optional<Samples> samples(Stem stem) {
    return find(stem).map(source -> source.samples.get());
  }

  /** Each file that is named like a stem of this song and is none, with the reason. */
  public synchronized List<String> refusals() {
    sets();
    return List.copyOf(refusals);
  }

  /** An a cappella is its own vocals, and an instrumental version has none. */
  private Optional<Source> ofWholeSong(Stem stem) {
    boolean allVoice = ownLabel.filter(StemLabel::isVoice).isPresent() && matcher.mayBeVoice(song);
    boolean noVoice = ownLabel.equals(Optional.of(StemLabel.INSTRUMENTAL));
    if (allVoice ? stem == Stem.VOCALS : noVoice && stem == Stem.INSTRUMENTAL) {
      return Optional.of(new Source("The whole song", List.of(), false, this::whole));
    } else if (allVoice || (noVoice && stem == Stem.VOCALS)) {
      return Optional.of(
          new Source(
              allVoice ? "Silent: the song is all voice" : "Silent: the song has no voice",
              List.of(),
              false,
              () -> new SummedSamples(List.of(), whole().frames())));
    }
    return Optional.empty();
  }

  private List<StemSet> sets() {
    if (sets == null) {
      var confirmed = new LinkedHashMap<StemFile, AudioFile>();
      Stream.concat(candidates.stream(), StemFile.inside(song.path()).stream())
          .sorted(Comparator.comparing(file -> !file.asIs()))
          .forEach(file -> open(file).ifPresent(audio -> confirmed.put(file, audio)));
      sets =
          confirmed.keySet().stream()
              .collect(groupingBy(StemFile::set, LinkedHashMap::new, toList()))
              .values()
              .stream()
              .map(files -> new StemSet(reader, song, this::whole, files, confirmed))
              .toList();
    }
    return sets;
  }

  /** Takes no lock, since a {@link StemSet} calls it while holding its own. */
  private Pcm whole() {
    return requireNonNull(whole.updateAndGet(known -> known == null ? reader.sound(song) : known));
  }

  private Optional<AudioFile> open(StemFile file) {
    try {
      return Optional.of(matcher.require(song, file));
    } catch (SystemFailureException e) {
      throw e;
    } catch (BadInputException e) {
      refusals.add(file.name() + " is not used as a stem: " + e.reason());
      return Optional.empty();
    }
  }

  private static Optional<Source> first(Stream<Optional<Source>> sources) {
    return sources.flatMap(Optional::stream).findFirst();
  }
}
