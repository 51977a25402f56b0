package mosaic.service.platform;

import java.util.UUID;
import java.util.function.Supplier;

/** The other processes that are nodes of the same server. */
public interface ClusterPeers extends AutoCloseable {

  /** Those of a server that is one process. */
  ClusterPeers NONE =
      new ClusterPeers() {
        @Override
        public void tell(UUID subject, boolean urgent) {}

        @Override
        public void listen(Listener listener) {}

        @Override
        public <T> T keepingOut(String turn, Supplier<T> work) {
          return work.get();
        }

        @Override
        public void close() {}
      };

  /** Hears what the others tell. */
  interface Listener {
    void changed(UUID subject, boolean urgent);

    /** Something may have been told while this node could not hear. */
    void mayHaveMissed();
  }

  /** Tells the others of a change: as the transaction under way is committed, if there is one. */
  void tell(UUID subject, boolean urgent);

  void listen(Listener listener);

  /** Does work while no other node does any under that name. */
  <T> T keepingOut(String turn, Supplier<T> work);

  @Override
  void close();
}
