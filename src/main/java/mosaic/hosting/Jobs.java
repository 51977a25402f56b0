package mosaic.hosting;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.Priority;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import mosaic.files.Progress;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** Long work that is stored with what it is about, and so survives a restart. */
@Component
public class Jobs {
  private static final Duration RETRY_AFTER = Duration.ofSeconds(10);
  private static final long REPORT_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  /** Asked for late, because the scheduler needs the tasks, whose services need this. */
  private final ObjectProvider<Scheduler> scheduler;

  Jobs(ObjectProvider<Scheduler> scheduler) {
    this.scheduler = scheduler;
  }

  /** Declares a kind of job, whose worker is given the id of its subject. */
  public static Task<Void> kind(String name, Consumer<UUID> worker) {
    return Tasks.oneTime(name)
        .onFailure(new FailureHandler.OnFailureRetryLater<>(RETRY_AFTER))
        .execute((job, context) -> worker.accept(UUID.fromString(job.getId().split(" ", 2)[0])));
  }

  /** Gives a job up for now if the server is stopping. It is run again after the next start. */
  public static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The server is stopping");
    }
  }

  /** Passes on a few reports a second, and stops the work when the server does. */
  public static Progress paced(Progress progress) {
    var last = new AtomicLong(System.nanoTime() - REPORT_NANOS);
    return (stage, fraction) -> {
      stopIfInterrupted();
      if (System.nanoTime() - last.get() >= REPORT_NANOS) {
        last.set(System.nanoTime());
        progress.report(stage, fraction);
      }
    };
  }

  /**
   * Stores a job as part of the transaction that is under way.
   *
   * @param priority one of {@link Priority}
   */
  public void submit(String kind, UUID subject, int priority) {
    String id = subject + " " + UUID.randomUUID();
    var job = TaskDescriptor.of(kind).instance(id).priority(priority).scheduledTo(Instant.now());
    scheduler.getObject().scheduleIfNotExists(job);
    AfterCommit.run(scheduler.getObject()::triggerCheckForDueExecutions);
  }
}
