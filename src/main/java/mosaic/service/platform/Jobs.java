package mosaic.service.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import mosaic.io.BadInputException;
import mosaic.io.Progress;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/**
 * Background jobs. Each is stored in its subject's transaction, so it survives a restart and any
 * node can run it.
 */
@Component
public class Jobs {
  /** The {@link ChangeNotifier} subject that announces a new job. */
  public static final UUID SUBMITTED = UUID.nameUUIDFromBytes("jobs".getBytes(UTF_8));

  private static final Duration RETRY_AFTER = Duration.ofSeconds(10);
  private static final Duration PUT_OFF_FOR = Duration.ofSeconds(2);
  private static final long REPORT_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  /** The scheduler's priority has 16 bits; each urgency gets a range of this size. */
  private static final int PRIORITY_RANGE = 8000;

  /** Lazy, to break a cycle: the scheduler needs the tasks, whose services need this class. */
  private final ObjectProvider<Scheduler> scheduler;

  private final ChangeNotifier changes;

  /** In ascending order of priority. */
  public enum Urgency {
    STYLES,
    FOLDER,
    UPLOAD,
    EXPORT
  }

  /** The result of one attempt. An attempt that throws is retried too. */
  public enum Outcome {
    DONE,
    PUT_OFF
  }

  Jobs(ObjectProvider<Scheduler> scheduler, ChangeNotifier changes) {
    this.scheduler = scheduler;
    this.changes = changes;
  }

  /** Declares a job type. The worker gets its subject's id, and must be idempotent. */
  public static Task<Void> kind(String name, Function<UUID, Outcome> worker) {
    return Tasks.custom(name, Void.class)
        .onFailure(new FailureHandler.OnFailureRetryLater<>(RETRY_AFTER))
        .onDeadExecutionRevive()
        .execute(
            (job, context) ->
                attempt(worker, UUID.fromString(job.getId().split(" ", 2)[0])) == Outcome.DONE
                    ? new CompletionHandler.OnCompleteRemove<>()
                    : (ended, jobs) -> jobs.reschedule(ended, Instant.now().plus(PUT_OFF_FOR)));
  }

  /**
   * The user's message for a failed job. Transient failures (shutdown, a database outage, a full
   * disk) are rethrown instead, so that the job is retried.
   */
  public static String reasonFor(Throwable fault) {
    stopIfInterrupted(); // An interrupt also fails whatever file was being read or written.
    if (fault instanceof RuntimeException failure
        && (failure instanceof CancellationException || Outage.behind(failure).isPresent())) {
      throw failure;
    }
    if (fault instanceof BadInputException refusal) {
      return refusal.reason();
    }
    LoggerFactory.getLogger(Jobs.class).error("A job failed", fault);
    return "Mosaic failed on it; the log says why";
  }

  /**
   * Stores the outcome of a fault. If that fails too, the fault is thrown with the second failure
   * attached, so the job is retried and the log shows what went wrong first.
   */
  public static void recordFailure(Throwable fault, Runnable store) {
    try {
      store.run();
    } catch (RuntimeException second) {
      fault.addSuppressed(second);
      throw fault instanceof RuntimeException first ? first : new IllegalStateException(fault);
    }
  }

  /** Throttles progress reports to a few a second, and cancels the work on shutdown. */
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
   * Stores a job in the current transaction.
   *
   * @param behind how many such jobs its user has waiting. It lowers the priority, so that a long
   *     queue delays only its own user
   */
  public void submit(String kind, UUID subject, Urgency urgency, int behind) {
    int priority =
        switch (urgency) {
              case STYLES -> PRIORITY_RANGE;
              case FOLDER -> 2 * PRIORITY_RANGE;
              case UPLOAD -> 3 * PRIORITY_RANGE;
              case EXPORT -> 4 * PRIORITY_RANGE;
            }
            - Math.min(behind, PRIORITY_RANGE - 1);
    String id = subject + " " + UUID.randomUUID();
    var job = TaskDescriptor.of(kind).instance(id).priority(priority).scheduledTo(Instant.now());
    scheduler.getObject().scheduleIfNotExists(job);
    changes.announceAtOnce(SUBMITTED);
  }

  private static Outcome attempt(Function<UUID, Outcome> worker, UUID subject) {
    try {
      return worker.apply(subject);
    } catch (CancellationException stopping) {
      return Outcome.PUT_OFF;
    }
  }

  /** Clears the interrupt, which would make H2 close its file before the job is put back. */
  public static void stopIfInterrupted() {
    if (Thread.interrupted()) {
      throw new CancellationException("The server is stopping");
    }
  }
}
