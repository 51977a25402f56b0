package mosaic.service.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.stream.Stream;
import mosaic.io.BadInputException;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.UncategorizedSQLException;

class OutageTest {
  private static final String WORDS = "No space left on device";

  @Test
  void aUsersTextIsNeverTakenForAFullDisk() {
    Stream.of(
            new BadInputException(WORDS),
            BadInputException.of(Path.of(WORDS), new NoSuchFileException(WORDS)),
            new JsonParseException(null, WORDS),
            new IOException("cannot read " + WORDS + ".mp3"),
            new SQLException("Value too long: '" + WORDS + "'", "22001"))
        .forEach(fault -> assertThat(Outage.behind(fault)).as(fault.toString()).isEmpty());
  }

  @Test
  void postgresIsUnderstoodInAnyLanguage() {
    var fault = new SQLException("Auf dem Gerät ist kein Speicherplatz mehr verfügbar", "53100");
    assertThat(Outage.behind(new UncategorizedSQLException("insert", null, fault)))
        .contains(Outage.DISK_FULL);
  }

  @Test
  void theSystemsOwnErrorIsAFullDisk() {
    Path full = Path.of("/dev/full");
    assumeTrue(Files.isWritable(full));
    Throwable fault = catchThrowable(() -> Files.write(full, new byte[1]));
    assertThat(Outage.behind(new IllegalStateException(fault))).contains(Outage.DISK_FULL);
  }
}
