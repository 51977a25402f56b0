package mosaic.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import mosaic.assist.recommend.SongOutline;
import mosaic.audio.CueSheet;
import mosaic.audio.Pcm;
import mosaic.audio.SongLevel;
import mosaic.audio.StemBox;
import mosaic.audio.StereoSource;
import mosaic.audio.WavHeader;
import mosaic.audio.tags.SongName;
import mosaic.audio.tags.TagBlocks;
import mosaic.authoring.formats.Annotation;
import mosaic.authoring.formats.AnnotationFormat;
import mosaic.authoring.formats.AnnotationReader;
import mosaic.authoring.formats.DjCollection;
import mosaic.authoring.formats.ImportHints;
import mosaic.authoring.formats.ListedTrack;
import mosaic.authoring.formats.SeratoFormat;
import mosaic.backing.Backing;
import mosaic.backing.BackingPerformance;
import mosaic.backing.Style;
import mosaic.backing.StyleLibrary;
import mosaic.backing.StyleParser;
import mosaic.engine.mix.Mix;
import mosaic.engine.mix.PlayableSong;
import mosaic.engine.mix.SongAudio;
import mosaic.fingerprint.Fingerprint;
import mosaic.fingerprint.FingerprintJson;
import mosaic.fingerprint.FingerprintedMetadata;
import mosaic.io.CacheFolder;
import mosaic.io.TextDecoder;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.music.Chord;
import mosaic.music.ChordNames;
import mosaic.music.Key;
import mosaic.music.KeyNames;
import mosaic.music.MetadataJson;
import mosaic.music.Phrase;
import mosaic.music.Singing;
import mosaic.music.SongMetadata;
import mosaic.recipe.Edit;
import mosaic.recipe.EditJson;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.recipe.arrange.TrackGestures;
import mosaic.testing.DjFiles;
import mosaic.testing.Fixtures;
import mosaic.testing.Recipes;
import mosaic.testing.Renders;
import mosaic.testing.Signals;
import mosaic.testing.TagBytes;

/** All of Mosaic's own parsers. What one takes is written back, read again and played. */
final class FuzzTargets {
  private static final String PACKED = "packed-1.recipe.json";
  private static final String METADATA = "song-1.mosaic.json";
  private static final int PLAYED_FRAMES = 2048;
  private static final SongMetadata SONG =
      FingerprintedMetadata.read(Fixtures.json(METADATA))
          .metadata()
          .withSinging(
              new Singing(List.of(Phrase.guess(1, 2.5), new Phrase(3, 4.25)), Singing.Origin.STEM));
  private static final float[] TONE = Signals.tone(220, 1, 0.5);
  private static final SongAudio SOUND = SongAudio.of(Pcm.of(Pcm.MIX_RATE, TONE, TONE));
  private static final Recipe RECIPE = RecipeJson.read(Fixtures.json(PACKED));
  private static final Recipe EMPTY = TrackGestures.emptyRemix("");

  private static final String REKORDBOX =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <DJ_PLAYLISTS><COLLECTION>
      <TRACK Name="Tide" Artist="Band" TotalTime="9" Tonality="8A" Location="file:///a/My%20Tide.mp3">
      <TEMPO Inizio="0.1" Bpm="60.00" Metro="4/4" Battito="4"/>
      <TEMPO Inizio="2.101" Bpm="120.00" Metro="3/4" Battito="2"/>
      </TRACK>
      </COLLECTION></DJ_PLAYLISTS>
      """;

  private static final String SUBTITLES =
      "1\n00:00:00,250 --> 00:00:08,250\nIntro\n\n2\n00:00:08,250 --> 00:00:24,250\n<i>Verse</i>\n";
  private static final String CUE_SHEET =
      """
      PERFORMER "Band"
      FILE "album.wav" WAVE
        TRACK 01 AUDIO
          TITLE "Dawn"
          INDEX 01 00:00:00
        TRACK 02 AUDIO
          INDEX 00 02:58:10
          INDEX 01 03:00:74
      """;

  private FuzzTargets() {}

  static List<FuzzTarget> all() {
    byte[] edit = Json.readable(EditJson.write(Edit.between(EMPTY, RECIPE)));
    ObjectNode print =
        FingerprintJson.put(Json.object(), RECIPE.songs().get("waltz").fingerprint());
    return List.of(
        new FuzzTarget(
            "recipe",
            List.of(Fixtures.bytes(PACKED), Fixtures.bytes("typed-1.recipe.json")),
            FuzzTargets::recipe),
        new FuzzTarget("edit", List.of(edit), FuzzTargets::edit),
        new FuzzTarget(
            "metadata",
            List.of(Fixtures.bytes(METADATA), Json.readable(MetadataJson.write(SONG))),
            FuzzTargets::metadata),
        new FuzzTarget("fingerprint", List.of(Json.readable(print)), FuzzTargets::fingerprint),
        new FuzzTarget(
            "chord",
            texts("Bbm7b5/E", "C:7(#9,*5)/b7", "bVIIsus4add9", "F#mM7(no5)", "N.C."),
            FuzzTargets::chord),
        new FuzzTarget(
            "key", texts("Bb harmonic minor", "Key F#m", "11A", "Eb / D# minor"), FuzzTargets::key),
        new FuzzTarget("style", List.of(Fixtures.bytes("groove-1.style")), FuzzTargets::style),
        new FuzzTarget("list", lists(), FuzzTargets::annotation),
        new FuzzTarget("jams", written(AnnotationFormat.JAMS), FuzzTargets::annotation),
        new FuzzTarget("svl", written(AnnotationFormat.SVL), FuzzTargets::annotation),
        new FuzzTarget("rekordbox", texts(REKORDBOX), FuzzTargets::annotation),
        new FuzzTarget("traktor", texts(DjFiles.TRAKTOR), FuzzTargets::annotation),
        new FuzzTarget("mixxx", List.of(DjFiles.mixxx()), FuzzTargets::annotation),
        new FuzzTarget(
            "serato",
            List.of(DjFiles.seratoId3(), DjFiles.seratoFlac(), DjFiles.seratoMp4()),
            FuzzTargets::serato),
        new FuzzTarget(
            "playlist",
            List.of(DjFiles.M3U.getBytes(UTF_8), DjFiles.crate()),
            FuzzTargets::playlist),
        new FuzzTarget("subtitles", texts(SUBTITLES), FuzzTargets::annotation),
        new FuzzTarget("cue", texts(CUE_SHEET), FuzzTargets::cueSheet),
        new FuzzTarget("tags", taggedFiles(), FuzzTargets::tags),
        new FuzzTarget("wav", List.of(wav()), FuzzTargets::wav),
        new FuzzTarget("stem-box", List.of(stemBox()), FuzzTargets::stemBox));
  }

  private static Runnable recipe(byte[] file) {
    Recipe recipe = RecipeJson.read(json(file));
    return () -> saveAndPlay(recipe);
  }

  private static Runnable edit(byte[] file) {
    Edit edit = EditJson.read(json(file));
    Recipe edited = edit.applyTo(EMPTY);
    return () -> {
      assertStable(
          Json.readable(EditJson.write(edit)),
          saved -> Json.readable(EditJson.write(EditJson.read(json(saved)))));
      saveAndPlay(edited);
    };
  }

  private static Runnable metadata(byte[] file) {
    FingerprintedMetadata read = FingerprintedMetadata.read(json(file));
    return () -> {
      assertStable(read.bytes(), saved -> FingerprintedMetadata.read(json(saved)).bytes());
      convert(Annotation.of(read.metadata()));
      if (read.metadata().grid().hasPulse()) {
        assertThat(new SongOutline(read.metadata()).bars()).isNotNegative();
        play(Recipes.of("'bpm': 120", Recipes.track(Recipes.block(1, 2, 8))), read.metadata());
      }
    };
  }

  private static Runnable fingerprint(byte[] file) {
    List<Fingerprint> parts = FingerprintJson.read(json(file));
    return () ->
        assertThat(FingerprintJson.read(JsonField.root(FingerprintJson.put(Json.object(), parts))))
            .isEqualTo(parts);
  }

  private static Runnable chord(byte[] text) {
    Chord chord = asText(text).parsed(name -> ChordNames.parse(name, Key.C_MAJOR));
    return () -> {
      assertThat(Chord.parse(chord.labelIn(Key.C_MAJOR))).isEqualTo(chord);
      assertThat(chord.fullNameIn(Key.C_MAJOR).isEmpty()).isEqualTo(chord.root() == null);
      Backing backing = Backing.of(StyleLibrary.BUILT_IN.all().get(0));
      assertSound(StereoSource.of(BackingPerformance.steady(backing, 400, 1, List.of(chord)), 0));
    };
  }

  private static Runnable key(byte[] text) {
    Optional<Key> key = asText(text).parsed(KeyNames::parse);
    return () -> key.ifPresent(it -> assertThat(KeyNames.parse(it.displayName())).contains(it));
  }

  private static Runnable style(byte[] file) {
    Style style = StyleParser.read(TextDecoder.of(file).whole().lines().toList()).get(0);
    return () -> {
      assertThat(StyleParser.read(style.text())).containsExactly(style);
      assertThat(Backing.of(style).metadata().grid().hasPulse()).isTrue();
      assertThat(style.strokes()).allMatch(stroke -> stroke.beat() >= 0);
      assertSound(
          StereoSource.of(
              BackingPerformance.steady(Backing.of(style), 400, 1, List.of(Chord.parse("C"))), 0));
    };
  }

  private static Runnable annotation(byte[] file) {
    List<Runnable> checks =
        AnnotationReader.read("", file, ImportHints.NONE).stream()
            .map(FuzzTargets::rewriting)
            .toList();
    return () -> checks.forEach(Runnable::run);
  }

  private static Runnable serato(byte[] bytes) {
    return asFile(bytes, file -> SeratoFormat.read(file, new ListedTrack("a.mp3", "", "", 9)))
        .map(FuzzTargets::rewriting)
        .orElse(() -> {});
  }

  private static Runnable playlist(byte[] file) {
    DjCollection read = AnnotationReader.collection("a.m3u", file, ImportHints.NONE);
    return () ->
        assertThat(read.playlists())
            .flatMap(DjCollection.TrackList::entries)
            .allMatch(entry -> entry.displayName().length() < 500 && entry.seconds() >= 0);
  }

  private static Runnable rewriting(Annotation annotation) {
    SongMetadata content = annotation.content();
    return () -> {
      assertStable(
          Json.readable(MetadataJson.write(content)),
          saved -> Json.readable(MetadataJson.write(MetadataJson.read(json(saved)))));
      convert(annotation);
    };
  }

  private static Runnable wav(byte[] file) {
    double seconds = WavHeader.missingSeconds(file, file.length);
    return () -> assertThat(seconds).isFinite().isNotNegative();
  }

  private static Runnable cueSheet(byte[] file) {
    List<CueSheet.Entry> tracks = CueSheet.read(file, "album.wav");
    return () -> {
      assertThat(tracks).allMatch(track -> track.start() >= 0);
      assertThat(tracks.stream().map(CueSheet.Entry::number)).isSorted().doesNotHaveDuplicates();
    };
  }

  private static Runnable tags(byte[] bytes) {
    SongName name = SongName.of(asFile(bytes, file -> TagBlocks.around(file, List.of())), "a.wav");
    return () -> assertThat(name.title()).isNotEmpty().hasSizeLessThanOrEqualTo(200);
  }

  private static List<byte[]> taggedFiles() {
    byte[] title = "夜の歌 &amp; Co".getBytes(Charset.forName("Shift_JIS"));
    return List.of(
        TagBytes.joined(TagBytes.id3v2(title), TagBytes.ape("Zoë"), TagBytes.id3v1(title)),
        TagBytes.joined(
            wav(), TagBytes.info(title), TagBytes.chunk("id3 ", TagBytes.id3v2(title))));
  }

  private static Runnable stemBox(byte[] bytes) {
    List<String> names = asFile(bytes, StemBox::names);
    return () -> assertThat(names.size()).isIn(0, StemBox.STEMS);
  }

  private static <T> T asFile(byte[] bytes, CacheFolder.FileFunction<T> reader) {
    try {
      Path file = Files.write(Files.createTempFile("fuzz", ""), bytes);
      try {
        return reader.of(file);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] stemBox() {
    byte[] box =
        ("{\"stems\":[" + "{\"name\":\"Vox\"},".repeat(3) + "{\"name\":\"Bass\"}]}")
            .getBytes(UTF_8);
    for (String type : List.of("stem", "udta", "moov")) {
      int size = 8 + box.length;
      box = ByteBuffer.allocate(size).putInt(size).put(type.getBytes(UTF_8)).put(box).array();
    }
    return box;
  }

  private static void saveAndPlay(Recipe recipe) {
    assertStable(
        Json.readable(RecipeJson.write(recipe)),
        saved -> Json.readable(RecipeJson.write(RecipeJson.read(json(saved)))));
    play(recipe, SONG);
  }

  private static void play(Recipe recipe, SongMetadata unlessItHasItsOwn) {
    var mix =
        new Mix(
            recipe,
            block ->
                Optional.of(
                    new PlayableSong(
                        SOUND,
                        requireNonNullElse(recipe.songOf(block).metadata(), unlessItHasItsOwn))));
    assertSound(mix.from(mix.frames() / 8));
  }

  private static void convert(Annotation annotation) {
    for (AnnotationFormat format : AnnotationFormat.values()) {
      if (!format.holdsOneLayer()
          || !Collections.disjoint(annotation.layers(), ImportHints.KINDS)) {
        assertThat(format.write(annotation)).isNotEmpty();
      }
    }
  }

  private static void assertStable(byte[] saved, UnaryOperator<byte[]> readAndSave) {
    assertThat(new String(readAndSave.apply(saved), UTF_8)).isEqualTo(new String(saved, UTF_8));
  }

  private static void assertSound(StereoSource sound) {
    assertThat(SongLevel.peakOf(Signals.left(Renders.read(sound, PLAYED_FRAMES)))).isFinite();
  }

  private static JsonField json(byte[] file) {
    return Json.parse(TextDecoder.of(file));
  }

  private static JsonField asText(byte[] text) {
    return JsonField.root(TextNode.valueOf(new String(text, UTF_8)));
  }

  private static List<byte[]> lists() {
    return Stream.of(
            written(AnnotationFormat.LAB),
            written(AnnotationFormat.CSV),
            texts(
                "My song\nChord;Start (ms);Length\nBbm7;500;1750\nF#m;2250;900\n",
                "\"song.wav\",0.5,1.75,\"1.1\"\n,2.25,1,\"1.2\"\n,3.25,1,\"2.1\"\n",
                "0:00.5\tA, Intro, (piano, a\n0:04\tb\n1:09,5\tB, c\n1:20\tEnd\n"))
        .flatMap(List::stream)
        .toList();
  }

  private static List<byte[]> written(AnnotationFormat format) {
    Annotation all = Annotation.of(SONG);
    return format.holdsOneLayer()
        ? ImportHints.KINDS.stream().map(kind -> format.write(all.only(kind))).toList()
        : List.of(format.write(all));
  }

  private static byte[] wav() {
    return HexFormat.of()
        .parseHex(
            "524946463400000057415645666d7420100000000100020044ac000010b1020004001000"
                + "6461746110000000"
                + "00".repeat(16));
  }

  private static List<byte[]> texts(String... texts) {
    return Stream.of(texts).map(text -> text.getBytes(UTF_8)).toList();
  }
}
