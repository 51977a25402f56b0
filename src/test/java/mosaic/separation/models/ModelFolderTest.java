package mosaic.separation.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mosaic.io.AtomicFile;
import mosaic.io.Progress;
import mosaic.testing.TestHub;
import mosaic.testing.TestModels;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFolderTest {
  private static final SeparationModel MODEL = TestModels.published(SeparationModel.SPLEETER);
  private static final byte[] VOCALS = TestModels.graphsOf(MODEL).get("vocals.onnx");

  @TempDir Path root;
  private TestHub hub;
  private ModelFolder folder;

  @BeforeEach
  void start() throws IOException {
    hub = new TestHub(MODEL);
    folder = new ModelFolder(root, List.of(SeparationModel.SCNET, MODEL));
  }

  @AfterEach
  void stop() {
    hub.close();
  }

  @Test
  void downloadsThePinnedRevisionOnce() {
    var shares = new ArrayList<Double>();
    folder.download(MODEL, hubAt(hub.address() + "/"), (stage, done) -> shares.add(done));

    assertThat(folder.best().orElseThrow().files().get(0)).hasBinaryContent(VOCALS);
    assertThat(shares).isSorted().endsWith(1.0);
    assertThat(hub.requests.get(0))
        .endsWith("/7001ba316a615cacddb3f9ef3ec416661a277e26/vocals.onnx");
    hub.requests.clear();
    download();
    assertThat(hub.requests).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void goesOnWhereADownloadBrokeOff(boolean serverIgnoresRanges) {
    hub.breaksAfter = 1000;
    assertThatThrownBy(this::download).hasMessageContaining("the download broke off");
    assertThat(folder.best()).isEmpty();

    hub.breaksAfter = Integer.MAX_VALUE;
    hub.ignoresRanges = serverIgnoresRanges;
    hub.requests.clear();
    assertThat(download().files().get(0)).hasBinaryContent(VOCALS);
    assertThat(hub.requests.get(1)).isEqualTo("/files/vocals.onnx bytes=1000-");
  }

  @Test
  void startsAgainIfWhatWasKeptIsWrong() {
    AtomicFile.write(root.resolve("spleeter/vocals.onnx.partial"), new byte[500]);

    assertThat(download().files().get(0)).hasBinaryContent(VOCALS);
  }

  @ParameterizedTest
  @ValueSource(ints = {-100, 0, 1 << 20})
  void refusesOtherContent(int longerBy) {
    hub.content = file -> new byte[file.length + longerBy];

    assertThatThrownBy(this::download).hasMessageContaining("not the published file");
    assertThat(folder.best()).isEmpty();
  }

  @Test
  void namesARefusalAndTheWayRoundIt() {
    assertThatThrownBy(
            () -> folder.download(SeparationModel.SCNET, hubAt(hub.address()), Progress.NONE))
        .hasMessageContainingAll("scnet.int8.onnx", "answered 403", "--from DIR");
    assertThatThrownBy(() -> folder.download(MODEL, hubAt("my mirror"), Progress.NONE))
        .hasMessageContaining("HF_ENDPOINT");
  }

  @Test
  void goesThroughTheProxyUnlessTheHostIsExempt() throws IOException {
    try (var proxy = new TestHub(MODEL)) {
      var environment =
          new HashMap<>(Map.of("HF_ENDPOINT", hub.address(), "HTTP_PROXY", proxy.address()));
      folder.download(MODEL, new ModelHub(environment), Progress.NONE);
      assertThat(proxy.requests).hasSize(4).allMatch(it -> it.startsWith(hub.address()));
      assertThat(hub.requests).isEmpty();

      environment.put("no_proxy", "localhost, 127.0.0.1");
      new ModelFolder(root.resolve("other"))
          .download(MODEL, new ModelHub(environment), Progress.NONE);
      assertThat(hub.requests).hasSize(4);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 10})
  void findsLaterDamageAndMendsIt(int cutBy) throws IOException {
    InstalledModel installed = download();
    installed.verify();
    byte[] damaged = Arrays.copyOf(VOCALS, VOCALS.length - cutBy);
    damaged[2000] ^= 1;
    Files.write(installed.files().get(0), damaged);

    assertThatThrownBy(installed::verify)
        .hasMessageContainingAll("vocals.onnx is damaged", "mosaic models get spleeter");
    assertThat(download().files().get(0)).hasBinaryContent(VOCALS);
  }

  @Test
  void offersTheTriedModelAndUsesTheBestInstalled() {
    assertThat(folder.recommended()).isEqualTo(MODEL);
    download();
    TestModels.install(root, SeparationModel.SCNET);
    assertThat(folder.best().orElseThrow().model()).isEqualTo(SeparationModel.SCNET);
  }

  private InstalledModel download() {
    return folder.download(MODEL, hubAt(hub.address()), Progress.NONE);
  }

  private static ModelHub hubAt(String address) {
    return new ModelHub(Map.of("HF_ENDPOINT", address));
  }
}
