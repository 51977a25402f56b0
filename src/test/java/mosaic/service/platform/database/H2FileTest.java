package mosaic.service.platform.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import mosaic.service.platform.database.RecordingFilePath.Call;
import mosaic.service.platform.database.RecordingFilePath.Sync;
import mosaic.service.platform.database.RecordingFilePath.Truncate;
import mosaic.service.platform.database.RecordingFilePath.Write;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** H2 as Mosaic sets it up: what a power cut leaves of its file, and how large that grows. */
@Tag("slow")
class H2FileTest {
  private static final int BLOCK = 4096;
  private static final int ROW_LENGTH = 400;
  private static final int CUTS = Integer.getInteger("mosaic.cuts", 60);

  @TempDir Path folder;
  private final H2Compactor compactor = new H2Compactor();

  private record Event(Call call, int confirmed) {}

  @Test
  void aPowerCutLosesNothingThatWasConfirmed() throws IOException {
    Queue<Event> events = new ConcurrentLinkedQueue<>();
    var confirmed = new AtomicInteger();
    DataSource source = open(call -> events.add(new Event(call, confirmed.get())));
    try (var connection = connect(source)) {
      JdbcTemplate db = createTable(connection);
      for (int row = 1; row <= 600; row++) {
        insert(db, row);
        confirmed.set(row);
        if (row % 50 == 0) {
          compactor.compactFully();
        }
      }
    }
    assertThat(events).anyMatch(event -> event.call() instanceof Truncate);

    var random = new Random(CUTS);
    long syncs = events.stream().filter(event -> event.call() instanceof Sync).count();
    Path disk = Files.createFile(folder.resolve("disk"));
    var unsynced = new ArrayList<Call>();
    for (Event event : events) {
      if (!(event.call() instanceof Sync)) {
        unsynced.add(event.call());
        continue;
      }
      if (event.confirmed() > 0 && random.nextLong(syncs) < CUTS) {
        Path cut =
            Files.copy(disk, folder.resolve("cut.mv.db"), StandardCopyOption.REPLACE_EXISTING);
        apply(unsynced, cut, random, random.nextDouble(1.3));
        checkRows(event.confirmed());
      }
      apply(unsynced, disk, random, 1);
      unsynced.clear();
    }
    Files.copy(disk, folder.resolve("cut.mv.db"), StandardCopyOption.REPLACE_EXISTING);
    checkRows(600);
  }

  @Test
  void commitsThatWaitForTheDiskShareItsSyncs() {
    var syncs = new AtomicInteger();
    DataSource slowDisk =
        open(
            call -> {
              if (call instanceof Sync) {
                syncs.incrementAndGet();
                LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
              }
            });
    try (var first = connect(slowDisk)) {
      createTable(first);
      syncs.set(0);
      IntStream.range(0, 16)
          .mapToObj(
              writer ->
                  CompletableFuture.runAsync(
                      () -> {
                        try (var own = connect(slowDisk)) {
                          IntStream.range(0, 20)
                              .forEach(row -> insert(new JdbcTemplate(own), 20 * writer + row));
                        }
                      },
                      task -> new Thread(task).start()))
          .toList()
          .forEach(CompletableFuture::join);
      assertThat(syncs.get()).as("alone, a commit takes two or three").isBetween(20, 16 * 20);
    }
  }

  @Test
  void theFileFollowsItsContentUpAndDown() {
    Path file = folder.resolve("db.mv.db");
    try (var connection = connect(open(call -> {}));
        compactor) {
      JdbcTemplate db = createTable(connection);
      compactor.start();
      IntStream.range(0, 3000).forEach(row -> insert(db, row));
      await().atMost(Duration.ofMinutes(1)).until(() -> Files.size(file) < 3 * 3000 * ROW_LENGTH);
      db.update("delete from edit where id >= 1000");
    }
    assertThat(file.toFile().length()).isLessThan(3 * 1000 * ROW_LENGTH);
  }

  private DataSource open(Consumer<Call> calls) {
    return new H2Connections(
        RecordingFilePath.record(folder.resolve("db").toString(), calls), compactor);
  }

  private static SingleConnectionDataSource connect(DataSource source) {
    try {
      return new SingleConnectionDataSource(source.getConnection(), true);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private static JdbcTemplate createTable(DataSource source) {
    var db = new JdbcTemplate(source);
    db.execute("create table edit (id integer primary key, ticket uuid unique, content text)");
    return db;
  }

  private static void insert(JdbcTemplate db, int row) {
    UUID ticket = UUID.nameUUIDFromBytes(ByteBuffer.allocate(4).putInt(row).array());
    db.update("insert into edit values (?, ?, ?)", row, ticket, contentOf(row));
  }

  private static String contentOf(int row) {
    byte[] noise = new byte[ROW_LENGTH / 2]; // H2 would compress anything regular.
    new Random(row).nextBytes(noise);
    return HexFormat.of().formatHex(noise);
  }

  /** Each block of each write reaches the file with the given probability. */
  private static void apply(List<Call> calls, Path file, Random random, double probability)
      throws IOException {
    try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
      for (Call call : calls) {
        if (call instanceof Write write) {
          for (int at = 0; at < write.bytes().limit(); at += BLOCK) {
            if (random.nextDouble() < probability) {
              out.write(write.bytes().slice(at, BLOCK), write.position() + at);
            }
          }
        } else if (call instanceof Truncate truncate && random.nextDouble() < probability) {
          out.truncate(truncate.size());
        }
      }
    }
  }

  /** The row after the last confirmed one may be there too. */
  private void checkRows(int confirmed) {
    try (var connection =
        connect(
            new DriverManagerDataSource(
                "jdbc:h2:" + folder.resolve("cut") + ";MAX_COMPACT_TIME=0", "mosaic", ""))) {
      var db = new JdbcTemplate(connection);
      List<String> rows = db.queryForList("select content from edit order by id", String.class);
      assertThat(rows.size()).isBetween(confirmed, confirmed + 1);
      assertThat(rows)
          .isEqualTo(
              IntStream.rangeClosed(1, rows.size()).mapToObj(H2FileTest::contentOf).toList());
      assertThat(db.queryForList("select ticket from edit order by ticket")).hasSameSizeAs(rows);
    }
  }
}
