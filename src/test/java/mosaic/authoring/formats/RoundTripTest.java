package mosaic.authoring.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import mosaic.authoring.fixes.LabelFixes;
import mosaic.io.BadInputException;
import mosaic.io.json.JsonField;
import mosaic.music.Beat;
import mosaic.music.MetadataJson;
import mosaic.music.MetadataLayer;
import mosaic.music.Section;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Timed;
import mosaic.testing.Songs;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest {
  /** Sonic Visualiser counts sample frames. */
  private static final double FRAME_SECONDS = 1.0 / 44_100;

  @Property(seed = "1", tries = 60)
  void mosaicJsonAndCsvKeepEverything(@ForAll long seed) {
    SongMetadata song = Songs.random(seed);
    for (AnnotationFormat format : List.of(AnnotationFormat.MOSAIC, AnnotationFormat.CSV)) {
      assertThat(again(Annotation.of(song), format).content()).as("%s", format).isEqualTo(song);
    }
  }

  @Property(seed = "2", tries = 60)
  void everyLayerSurvivesEveryFormat(@ForAll long seed) {
    SongMetadata song = Songs.random(seed);
    // rekordbox XML has no chords and only milliseconds, and so has a test of its own.
    for (AnnotationFormat format :
        EnumSet.complementOf(EnumSet.of(AnnotationFormat.MIDI, AnnotationFormat.REKORDBOX))) {
      for (MetadataLayer layer : ImportHints.KINDS) {
        Annotation back = again(Annotation.of(song).only(layer), format);
        assertThat(back.layers()).as("%s", format).contains(layer);
        List<Label> labels = LabelRows.of(back.content(), layer);
        assertThat(labels)
            .as("%s in %s", layer, format)
            .usingRecursiveComparison()
            .withEqualsForType((a, b) -> Math.abs(a - b) <= FRAME_SECONDS, Double.class)
            .isEqualTo(LabelRows.of(Annotation.of(song).only(layer).content(), layer));
      }
    }
  }

  @Property(seed = "3", tries = 60)
  void aMidiPlayerMeetsEveryBeatChordAndSectionOnTime(@ForAll long seed) throws Exception {
    SongMetadata song = Songs.random(seed);
    Sequence midi =
        MidiSystem.getSequence(
            new ByteArrayInputStream(AnnotationFormat.MIDI.write(Annotation.of(song))));
    var markers = metas(midi.getTracks()[0], 0x06);
    assertThat(markers.values())
        .map(text -> new String(text, UTF_8))
        .isEqualTo(song.sections().stream().map(Section::label).toList());
    assertOnTime(midi, markers.keySet(), song.sections());
    assertOnTime(
        midi,
        metas(midi.getTracks()[1], 0x01).keySet(),
        song.chords().stream().filter(change -> change.chord().root() != null).toList());

    long first = markers.firstKey();
    var meter = metas(midi.getTracks()[0], 0x58).floorEntry(first);
    long barTicks = (4L * midi.getResolution() * meter.getValue()[0]) >> meter.getValue()[1];
    assertThat((first - meter.getKey()) % barTicks).isZero();
    List<Beat> downbeats = song.grid().beats().stream().filter(Beat::startsBar).toList();
    assertOnTime(
        midi,
        LongStream.range(0, downbeats.size()).mapToObj(bar -> first + bar * barTicks).toList(),
        downbeats);
  }

  /** The rules are those of the JAMS schema, and of its namespaces for chords and keys. */
  @Property(seed = "5", tries = 30)
  void jamsHasWhatItsSchemaAsksFor(@ForAll long seed) {
    SongMetadata song =
        LabelFixes.key(new Span(5, 9), "A harmonic minor").applyTo(Songs.random(seed));
    JsonNode root = JamsFormat.write(Annotation.of(song).shifted(-2));
    Map<String, String> values =
        Map.of(
            "beat",
            "\\d+",
            "chord",
            "N|[A-G][#b]?:[a-z\\d]*(\\([#b*,\\d]+\\))?(/[#b]?\\d+)?",
            "segment_open",
            ".+",
            "tag_open",
            "sung phrase|no singing",
            "key_mode",
            "[A-G][#b]?:(major|minor)");

    assertThat(root.at("/file_metadata/duration").isNumber()).isTrue();
    assertThat(root.findValuesAsText("namespace")).hasSameElementsAs(values.keySet());
    for (JsonNode annotation : root.get("annotations")) {
      assertThat(annotation.get("annotation_metadata").isObject()).isTrue();
      for (JsonNode seen : annotation.get("data")) {
        assertThat(seen.fieldNames())
            .toIterable()
            .containsOnly("time", "duration", "value", "confidence");
        assertThat(seen.get("time").asDouble()).isNotNegative();
        assertThat(seen.get("duration").asDouble()).isNotNegative();
        assertThat(seen.get("value").asText())
            .matches(values.get(annotation.get("namespace").asText()));
      }
    }
  }

  @Property(seed = "4", tries = 1500)
  void aDamagedFileIsReadOrRefusedInWords(@ForAll long seed) {
    var random = new Random(seed);
    AnnotationFormat format =
        List.of(AnnotationFormat.values()).get(random.nextInt(AnnotationFormat.values().length));
    byte[] bytes =
        format.write(
            Annotation.of(Songs.random(seed))
                .only(ImportHints.KINDS.get(random.nextInt(ImportHints.KINDS.size()))));
    for (int i = random.nextInt(4); i >= 0; i--) {
      bytes[random.nextInt(bytes.length)] = (byte) "\n\t ,;\"-9.e:x<".charAt(random.nextInt(13));
    }
    byte[] damaged =
        Arrays.copyOf(bytes, random.nextBoolean() ? bytes.length : random.nextInt(bytes.length));
    try {
      SongMetadata song = AnnotationReader.read("", damaged, ImportHints.NONE).get(0).content();
      assertThat(MetadataJson.read(JsonField.root(MetadataJson.write(song)))).isEqualTo(song);
    } catch (BadInputException refusal) {
      assertThat(refusal.reason()).isNotBlank().doesNotContain("Exception", "java.");
    }
  }

  @Test
  void noCellOfACsvFileStartsAFormula() {
    List<Section> sections =
        List.of(
            new Section(0, "=HYPERLINK(\"x\")", null),
            new Section(1, "a;@b", null),
            new Section(2, "+1", null));
    var song =
        Annotation.of(Songs.ofChords("C").withSections(sections)).only(MetadataLayer.SECTIONS);
    assertThat(new String(AnnotationFormat.CSV.write(song), UTF_8).lines())
        .containsExactly(
            "start,end,kind,label",
            "0.000000,1.000000,section,\"'=HYPERLINK(\"\"x\"\")\"",
            "1.000000,2.000000,section,\"a;'@b\"",
            "2.000000,4.000000,section,'+1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "8.3 11.9\n12.4 15.7",
        "8.3\t11.9\tla la\n12.4\t15.7\t",
        "0 8.3 nosing\n8.3 11.9 sing\n11.9 12.4 nosing\n12.4 15.7 sing",
        "8.3 voice\n11.9 silence\n12.4 voice\n15.7 end",
        "8.3,3.6\n12.4,3.3",
        "start;end\n12400;15700\n8300;11900"
      })
  void regionsAreSingingIfTheUserSaysSo(String list) {
    Annotation read =
        AnnotationReader.read("", list.getBytes(UTF_8), ImportHints.of(MetadataLayer.SINGING))
            .get(0);
    assertThat(Songs.shown(read.content(), MetadataLayer.SINGING)).isEqualTo("8.3 11.9, 12.4 15.7");
  }

  @Test
  void otherPeoplesVoiceLabelsAreStillSections() {
    byte[] list = "8.3 11.9 singing\n12.4 15.7 singing".getBytes(UTF_8);
    assertThat(AnnotationReader.read("singing.lab", list, ImportHints.NONE).get(0).layers())
        .containsExactly(MetadataLayer.SECTIONS);
  }

  @Test
  void aConvertedFileHasOnlyWhatItsSourceHad() {
    Annotation keys =
        AnnotationReader.read("", "0 Key E:minor".getBytes(UTF_8), ImportHints.NONE).get(0);
    assertThat(new String(AnnotationFormat.MOSAIC.write(keys), UTF_8))
        .contains("\"key\": \"E\"")
        .doesNotContain("meter", "tuning", "duration");
  }

  private static Annotation again(Annotation annotation, AnnotationFormat format) {
    return AnnotationReader.read("", format.write(annotation), ImportHints.NONE).get(0);
  }

  private static void assertOnTime(
      Sequence midi, Collection<Long> ticks, List<? extends Timed> events) {
    var tempos = metas(midi.getTracks()[0], 0x51);
    double[] seconds = new double[ticks.size()];
    int index = 0;
    for (long tick : ticks) {
      for (var tempo : tempos.headMap(tick, false).entrySet()) {
        long until =
            Math.min(tick, Objects.requireNonNullElse(tempos.higherKey(tempo.getKey()), tick));
        seconds[index] +=
            (until - tempo.getKey())
                * new BigInteger(1, tempo.getValue()).doubleValue()
                / 1e6
                / midi.getResolution();
      }
      index++;
    }
    assertThat(seconds)
        .containsExactly(events.stream().mapToDouble(Timed::time).toArray(), within(0.001));
  }

  private static NavigableMap<Long, byte[]> metas(javax.sound.midi.Track track, int type) {
    var found = new TreeMap<Long, byte[]>();
    for (int i = 0; i < track.size(); i++) {
      if (track.get(i).getMessage() instanceof MetaMessage meta && meta.getType() == type) {
        found.put(track.get(i).getTick(), meta.getData());
      }
    }
    return found;
  }
}
