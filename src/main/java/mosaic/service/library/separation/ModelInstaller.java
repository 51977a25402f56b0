package mosaic.service.library.separation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import mosaic.io.BadInputException;
import mosaic.separation.models.ModelFolder;
import mosaic.separation.models.ModelHub;
import mosaic.separation.models.SeparationModel;
import mosaic.service.account.Account;
import mosaic.service.platform.ChangeNotifier;
import mosaic.service.platform.ForbiddenException;
import mosaic.service.platform.Jobs;
import mosaic.service.platform.ServerSettings;
import org.springframework.stereotype.Service;

/** Lets the server's owner download and remove separation models. Nothing else downloads one. */
@Service
public class ModelInstaller implements AutoCloseable {
  /** The {@link ChangeNotifier} subject that announces a download's progress, and its end. */
  public static final UUID CHANGED = UUID.nameUUIDFromBytes("models".getBytes(UTF_8));

  /** The subject that announces that somebody has asked for a separation. */
  public static final UUID REQUESTED = SeparationQueue.SUBMITTED;

  private final ModelFolder folder;
  private final ModelHub hub;
  private final SeparationQueue queue;
  private final ChangeNotifier changes;
  private final Map<SeparationModel, Double> downloads = new ConcurrentHashMap<>();
  private final Map<SeparationModel, String> failures = new ConcurrentHashMap<>();
  private volatile boolean closed;

  /**
   * A model as the owner sees it.
   *
   * @param download how much has been downloaded, from 0 to 1; empty unless that is under way
   * @param failure why the last download on this node failed; otherwise empty
   */
  public record Listing(
      SeparationModel model,
      boolean isInstalled,
      boolean isInUse,
      Optional<Double> download,
      String failure) {}

  ModelInstaller(ServerSettings settings, SeparationQueue queue, ChangeNotifier changes) {
    this.folder = settings.models().folder();
    this.hub = settings.models().hub();
    this.queue = queue;
    this.changes = changes;
  }

  public List<Listing> list() {
    return folder.known().stream().map(this::listingOf).toList();
  }

  /** The model to offer, if none is installed and anybody's song waits for one. */
  public Optional<Listing> offer() {
    return folder.best().isEmpty() && queue.hasWaiting()
        ? Optional.of(listingOf(folder.recommended()))
        : Optional.empty();
  }

  /** Starts a download, or resumes one that was cut short. */
  public void download(Account user, SeparationModel model) {
    requireOwner(user);
    if (downloads.putIfAbsent(model, 0.0) == null) {
      failures.remove(model);
      changes.announceAtOnce(CHANGED);
      var thread = new Thread(() -> fetch(model), "model-download");
      thread.setDaemon(true);
      thread.start();
    }
  }

  public void remove(Account user, SeparationModel model) {
    requireOwner(user);
    folder.remove(model);
    queue.modelsChanged();
    changes.announceAtOnce(CHANGED);
  }

  @Override
  public void close() {
    closed = true;
  }

  private void fetch(SeparationModel model) {
    try {
      folder.download(model, hub, Jobs.paced((stage, done) -> report(model, done)));
      queue.modelsChanged();
    } catch (BadInputException e) {
      failures.put(model, e.reason());
    } catch (CancellationException e) {
      return; // The server is stopping.
    } finally {
      downloads.remove(model);
    }
    changes.announceAtOnce(CHANGED);
  }

  private void report(SeparationModel model, double done) {
    if (closed) {
      throw new CancellationException();
    }
    downloads.put(model, done);
    changes.announce(CHANGED);
  }

  private Listing listingOf(SeparationModel model) {
    boolean isInstalled = folder.installed(model).isPresent();
    return new Listing(
        model,
        isInstalled,
        folder.best().filter(best -> best.model().equals(model)).isPresent(),
        Optional.ofNullable(downloads.get(model)),
        isInstalled ? "" : failures.getOrDefault(model, ""));
  }

  private static void requireOwner(Account user) {
    if (!user.owner()) {
      throw new ForbiddenException("only the server's owner can install or remove a model");
    }
  }
}
