package mosaic.service.platform;

import java.util.UUID;
import java.util.function.Supplier;

/** Notifications and locks that are shared with the cluster's other nodes. */
public interface ClusterPeers extends AutoCloseable {

  /** For a single-process server. */
  ClusterPeers NONE =
      new ClusterPeers() {
        @Override
        public void publish(UUID subject, boolean urgent) {}

        @Override
        public void broadcast(String message) {}

        @Override
        public void listen(Listener listener) {}

        @Override
        public <T> T withLock(String name, Supplier<T> work) {
          return work.get();
        }

        @Override
        public void close() {}
      };

  /** Receives the other nodes' notifications. */
  interface Listener {
    default void changed(UUID subject, boolean urgent) {}

    /** Gets what another node has broadcast. */
    default void received(String message) {}

    /** Called after connecting, since notifications may have been lost. */
    void mayHaveMissed();
  }

  /** Notifies the other nodes of a change, on commit if there is a transaction. */
  void publish(UUID subject, boolean urgent);

  /** Sends ASCII text of any length to the other nodes, without storing it. */
  void broadcast(String message);

  void listen(Listener listener);

  /** Runs {@code work} while holding the named lock against all other nodes. */
  <T> T withLock(String name, Supplier<T> work);

  @Override
  void close();
}
