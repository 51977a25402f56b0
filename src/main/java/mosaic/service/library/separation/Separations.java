package mosaic.service.library.separation;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import mosaic.audio.Samples;
import mosaic.folder.StemCache;
import mosaic.music.Span;
import mosaic.music.Stem;
import mosaic.separation.SeparatedSong;
import mosaic.separation.models.ModelFolder;
import mosaic.service.account.Account;
import mosaic.service.library.Library;
import mosaic.service.library.Song;
import mosaic.service.library.separation.SeparationQueue.Entry;
import mosaic.service.library.separation.SeparationStatus.State;
import mosaic.service.platform.ServerSettings;
import org.springframework.stereotype.Service;

/** The separation of a user's songs. Each method takes a song that was looked up for its owner. */
@Service
public class Separations {
  private final SeparationQueue queue;
  private final Library library;
  private final StemCache cache;
  private final ModelFolder models;

  /** A song whose length is known, and which is decoded only if it is read. */
  private record LazySound(long frames, Supplier<Samples> sound) implements Samples {
    @Override
    public void read(int channel, long startFrame, float[] target, int offset, int count) {
      sound.get().read(channel, startFrame, target, offset, count);
    }
  }

  Separations(SeparationQueue queue, Library library, StemCache cache, ServerSettings settings) {
    this.queue = queue;
    this.library = library;
    this.cache = cache;
    this.models = settings.models().folder();
  }

  /** The {@link ChangeNotifier} subject that announces the progress of a user's separations. */
  public static UUID subjectOf(Account user) {
    return SeparationQueue.subjectOf(user.id());
  }

  /** Asks for the whole song, even if that was cancelled or has failed. */
  public void request(Song song) {
    if (statusOf(song.requirePlayable()).state() != State.READY) {
      queue.submit(song, List.of(), entry -> false);
    }
  }

  /** Asks again for a separation that was cancelled or has failed. */
  public void resume(Song song) {
    if (statusOf(song).isStopped()) {
      request(song);
    }
  }

  /** Stops a separation until it is {@linkplain #request requested} again. What is done is kept. */
  public void cancel(Song song) {
    queue.cancel(song);
  }

  public SeparationStatus statusOf(Song song) {
    Entry entry = queue.find(song.id()).orElse(null);
    if (entry == null) {
      return SeparationStatus.NONE;
    }
    State state =
        switch (entry.state()) {
          case WAITING -> models.best().isPresent() ? State.WAITING : State.NO_MODEL;
          case READY ->
              soFar(song).filter(SeparatedSong::isComplete).isPresent() ? State.READY : State.NONE;
          default -> isStopped(entry) ? entry.state() : State.NONE;
        };
    return state == State.NONE
        ? SeparationStatus.NONE
        : new SeparationStatus(state, entry.progress(), entry.note());
  }

  /** The stems that separation gives with the installed model; none without one. */
  public List<Stem> stemsOffered() {
    return models.best().map(model -> model.architecture().stems()).orElse(List.of());
  }

  /** A stem, in stereo at the rate of the mix, if all of it is separated. For one thread. */
  public Optional<Samples> finished(Song song, Stem stem) {
    return soFar(song)
        .filter(stems -> stems.stems().contains(stem) && stems.isComplete())
        .map(stems -> stems.stemSoFar(stem));
  }

  /** Asks for spans that are in use, unless the song's separation was cancelled or has failed. */
  void prioritise(Song song, List<Span> spans) {
    queue.submit(song, spans, this::isStopped);
  }

  /** What is separated of a song; empty until its job has begun. It decodes nothing. */
  Optional<SeparatedSong> soFar(Song song) {
    return queue
        .find(song.id())
        .filter(entry -> entry.frames() > 0)
        .flatMap(entry -> over(song, new LazySound(entry.frames(), () -> library.soundOf(song))));
  }

  /** A song's separation, given its sound; empty without a model. */
  Optional<SeparatedSong> over(Song song, Samples sound) {
    String owner = song.copy().owner().toString();
    return models.best().map(model -> cache.of(owner, song.audioFile(), sound, model));
  }

  /** A failure holds only for the weights that it happened with. */
  private boolean isStopped(Entry entry) {
    return entry.state() == State.CANCELLED
        || (entry.state() == State.FAILED
            && models.best().filter(model -> model.cacheKey().equals(entry.model())).isPresent());
  }
}
