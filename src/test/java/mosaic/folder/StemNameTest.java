package mosaic.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StemNameTest {
  @ParameterizedTest
  @CsvSource({
    "Tide.mp3, TIDE.Vocals.FLAC, VOCALS",
    "Pop/Tide.mp3, separated/htdemucs/Tide/no_vocals.wav, INSTRUMENTAL",
    "Pop/Tide.mp3, output/Tide/accompaniment.wav, INSTRUMENTAL",
    "Tide.mp3, separated/htdemucs_6s/Tide/guitar.wav, INSTRUMENT",
    "Tide.mp3, Tide/no_drums.wav, REMAINDER",
    "Tide.mp3, Tide/Stems/Bass.wav, BASS",
    "Tide/mixture.wav, Tide/other.wav, OTHER",
    "01 Tide.mp3, 12_01 Tide_(Vocals).wav, VOCALS",
    "Tide.mp3, Tide_(Instrumental)_kuielab_a_vocals.flac, INSTRUMENTAL",
    "Tide.mp3, Tide_no_vocals_split_by_lalalai.mp3, INSTRUMENTAL",
    "Tide.mp3, Tide_drum_split_by_lalalai.mp3, DRUMS",
    "A - Tide.mp3, A - Tide-backing_vocals-C# minor-105bpm-440hz.mp3, BACKING_VOCALS",
    "01. Tide (Original Mix).mp3, 02. Tide (Acapella).mp3, A_CAPPELLA",
    "Tide.mp3, Tide [A Cappella] (Clean).mp3, A_CAPPELLA",
    "Tide.mp3, Tide - Instrumental Version.mp3, INSTRUMENTAL",
    "Tide (Instrumental).mp3, Tide (Instrumental).drums.flac, DRUMS",
    "Dr No.mp3, Dr No_vocals.wav, VOCALS",
    "All That Bass.mp3, All That Bass/vocals.wav, VOCALS"
  })
  void aNamePointsToItsSong(String song, String stem, StemLabel label) {
    var index = new StemIndex<>(List.of("Another.mp3", song, stem), Function.identity());

    assertThat(StemName.of(stem).orElseThrow().label()).isEqualTo(label);
    assertThat(index.songsOf(stem)).containsExactly(song);
    assertThat(index.songsOf(song)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Tide (Vocal Mix).mp3", "Brother.mp3", "Tide (Piano Version).mp3", "vocals/a.wav"})
  void anOrdinaryNameClaimsNothing(String name) {
    assertThat(StemName.of(name)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"Vox, VOCALS", "Lead Vocal, VOCALS", "Kick 2, DRUMS", "Bassline, BASS", "FX, OTHER"})
  void aStreamIsKnownByItsFreeText(String name, StemLabel label) {
    assertThat(StemLabel.ofStream(name)).isEqualTo(label);
  }

  @Test
  void everyLayoutIsReadBackWhateverTheTitle() {
    String[] pieces = {
      "Été", "夜", " - ", " ", "(Live)", "[2009]", "_", ".", "07", "%#", "bass", "Vocals", "(", "'n'"
    };
    var layouts =
        new TreeMap<>(
            Map.of(
                "music/%s.vocals.flac", StemLabel.VOCALS,
                "separated/mdx/%s/no_vocals.wav", StemLabel.INSTRUMENTAL,
                "out/3_%s_(Drums).wav", StemLabel.DRUMS,
                "%s_(Vocals)_UVR-MDX-NET-Inst_HQ_3.flac", StemLabel.VOCALS,
                "%s_no_vocals_split_by_lalalai.mp3", StemLabel.INSTRUMENTAL,
                "%s-bass-Bb major-98bpm-441hz.mp3", StemLabel.BASS,
                "music/%s (Acapella).mp3", StemLabel.A_CAPPELLA));
    var random = new Random(16);
    for (int round = 0; round < 300; round++) {
      var title = new StringBuilder("Ö");
      random.ints(random.nextInt(6), 0, pieces.length).forEach(i -> title.append(pieces[i]));
      String song = "music/" + title + ".mp3";
      layouts.forEach(
          (layout, label) -> {
            String name = layout.formatted(title);
            String stem =
                Normalizer.normalize(
                    random.nextBoolean() ? name.toUpperCase(Locale.ROOT) : name,
                    random.nextBoolean() ? Normalizer.Form.NFD : Normalizer.Form.NFC);
            assertThat(StemName.of(stem).map(StemName::label)).as(stem).contains(label);
            assertThat(new StemIndex<>(List.of(song, stem), Function.identity()).stemsOf(song))
                .containsExactly(stem);
          });
    }
  }

  @Test
  void amongTenThousandNamesakesEachStemIsTriedAgainstItsOwnSongOnly() {
    var files = new ArrayList<String>();
    for (int i = 0; i < 10_000; i++) {
      files.addAll(List.of(i + "/Track 1.mp3", i + "/separated/htdemucs/Track 1/vocals.wav"));
    }
    var index = new StemIndex<>(files, Function.identity());
    for (int i = 0; i < files.size(); i += 2) {
      assertThat(index.songsOf(files.get(i + 1))).containsExactly(files.get(i));
    }
  }
}
