package mosaic.service.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeploymentTest {
  @Test
  void withNoVariablesAServerIsOneProcessOnH2() {
    Deployment plain = Deployment.of(Map.of("MOSAIC_DATABASE", " ", "MOSAIC_JOBS", ""));
    assertThat(plain.postgres()).isEmpty();
    assertThat(plain.metricsToken()).isEmpty();
    assertThat(plain.role()).isEqualTo(Deployment.NodeRole.ALL);
    assertThat(plain.storageBytes()).isEqualTo(107_374_182_400L);
  }

  @ParameterizedTest
  @CsvSource({
    "postgresql://ann:a+b%2Fc@db:5432/mosaic, db:5432/mosaic, ann, a+b/c",
    "postgres://ann:p@ss:w/d@db/mosaic?sslmode=require, db/mosaic?sslmode=require, ann, p@ss:w/d",
    "postgresql://ann@[::1]/mosaic, [::1]/mosaic, ann, ''",
    "jdbc:postgresql://db/mosaic?user=ann&password=secret, db/mosaic?user=ann&password=secret, '',"
        + " ''"
  })
  void aDatabaseIsNamedAsOtherProgramsNameIt(
      String text, String place, String user, String password) {
    PostgresAddress address =
        Deployment.of(Map.of("MOSAIC_DATABASE", text)).postgres().orElseThrow();
    assertThat(List.of(address.jdbcUrl(), address.user(), address.password()))
        .containsExactly("jdbc:postgresql://" + place, user, password);
    assertThat(address.toString()).doesNotContain("ann", "secret");
  }

  @ParameterizedTest
  @CsvSource({
    "MOSAIC_DATABASE, mysql://ann:secret@db/mosaic, write it as postgresql://",
    "MOSAIC_DATABASE, postgresql://ann:secret%@db/mosaic, as %25",
    "MOSAIC_ROLE, boss, 'all, web or worker'",
    "MOSAIC_ROLE, Worker, set MOSAIC_DATABASE",
    "MOSAIC_JOBS, 0, from 1 to 256",
    "MOSAIC_STORAGE_GB, 10GB, it is a number",
    "MOSAIC_METRICS_TOKEN, secret, at least 16",
    "MOSAIC_BEHIND_PROXY, maybe, true or false"
  })
  void aFaultNamesItsVariableAndNoSecret(String name, String value, String reason) {
    assertThatThrownBy(() -> Deployment.of(Map.of(name, value)))
        .hasMessageStartingWith(name + ": ")
        .hasMessageContaining(reason)
        .hasMessageNotContaining("secret");
  }
}
