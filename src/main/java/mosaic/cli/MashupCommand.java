package mosaic.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import mosaic.assist.mashup.MashupArranger;
import mosaic.assist.mashup.MashupLibrary;
import mosaic.assist.mashup.MashupPair;
import mosaic.assist.mashup.MashupRecipeBuilder;
import mosaic.assist.mashup.PairRanker;
import mosaic.audio.AudioFile;
import mosaic.audio.Codecs;
import mosaic.folder.FolderMashupLibrary;
import mosaic.folder.SongFolder;
import mosaic.folder.SongReader;
import mosaic.folder.StemCache;
import mosaic.io.AtomicFile;
import mosaic.io.BadInputException;
import mosaic.io.json.Json;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.separation.SeparatedSong;
import mosaic.separation.Separator;
import mosaic.separation.models.InstalledModel;
import mosaic.separation.models.ModelException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code mosaic mashup}. */
@Command(
    name = "mashup",
    description = "Plan one song's voice over another's backing, as a recipe.")
final class MashupCommand implements Runnable {
  /** Seeds from 1 up go through the pairs that score within this much of the best. */
  private static final double NEARLY_AS_GOOD = 0.12;

  @Mixin Console console;
  @Mixin LibraryOption library;
  @Mixin ModelsOption models;

  @Option(
      names = "--voice",
      paramLabel = "FILE",
      description = "The song that sings. Default: one that fits.")
  @Nullable String voice;

  @Option(
      names = "--backing",
      paramLabel = "FILE",
      description = "The song that plays. Default: one that fits.")
  @Nullable String backing;

  @Option(
      names = "--guest",
      paramLabel = "FILE",
      description = "A third song, which sings the verses.")
  @Nullable String guest;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same mashup. Default: a new one each time.")
  long seed = ThreadLocalRandom.current().nextLong();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "RECIPE",
      description = "The file to write.")
  Path out;

  @Override
  public void run() {
    SongFolder folder = library.scan(console);
    String voiceKey = library.keyOf(voice, folder);
    String backingKey = library.keyOf(backing, folder);
    String guestKey = library.keyOf(guest, folder);
    List<String> named =
        Stream.of(voiceKey, backingKey, guestKey).filter(Objects::nonNull).toList();
    boolean chooses = voiceKey == null || backingKey == null;
    console.announce("Listening to the songs");
    try (var codecs = new Codecs()) {
      var reader = SongReader.ofUser(codecs);
      var songs =
          new FolderMashupLibrary(
              folder,
              reader,
              key -> chooses || named.contains(key),
              note -> console.warn("left out: " + note));
      for (String key : named) {
        if (!songs.outlines().containsKey(key)) {
          throw new BadInputException("it is not a song with a beat").in(key);
        }
      }
      List<MashupPair> pairs = new PairRanker(songs).rank(voiceKey, backingKey);
      MashupPair pair =
          chooses || !pairs.isEmpty()
              ? pick(pairs, songs, voiceKey)
              : new MashupPair(
                  requireNonNull(voiceKey),
                  requireNonNull(backingKey),
                  0,
                  "A poor fit, made as asked");
      var arranger = new MashupArranger(songs, pair.voice(), pair.backing(), seed);
      Stream.of(pair.voice(), pair.backing(), guestKey)
          .filter(Objects::nonNull)
          .forEach(key -> separate(key, songs, reader));
      Recipe recipe = MashupRecipeBuilder.recipeOf(arranger.plan(guestKey), songs);
      AtomicFile.write(out, Json.readable(RecipeJson.write(recipe)));
      console.print(
          "Voice: %s\nBacking: %s\n%s".formatted(pair.voice(), pair.backing(), pair.reason()));
    }
  }

  private MashupPair pick(List<MashupPair> pairs, MashupLibrary songs, @Nullable String voiceKey) {
    if (pairs.isEmpty()) {
      boolean sings =
          songs.outlines().entrySet().stream()
              .anyMatch(
                  it ->
                      it.getValue().isSung() && (voiceKey == null || voiceKey.equals(it.getKey())));
      throw new BadInputException(
          sings
              ? "no two songs fit: a mashup needs a voice and a backing in one meter, and near in"
                  + " tempo"
              : voiceKey == null
                  ? "no song in the library has singing"
                  : voiceKey + " has no singing");
    }
    long good =
        pairs.stream().filter(it -> it.score() >= pairs.get(0).score() - NEARLY_AS_GOOD).count();
    return pairs.get((int) Math.floorMod(seed - 1, good));
  }

  /** With a model, the notes and the levels are those of the stems that a render will play. */
  private void separate(String key, FolderMashupLibrary songs, SongReader reader) {
    InstalledModel model = models.find(null).orElse(null);
    if (model == null
        || !requireNonNull(songs.outlines().get(key)).isSung()
        || songs.vocals(key).isPresent()) {
      return;
    }
    AudioFile file = songs.fileOf(key);
    SeparatedSong song =
        StemCache.ofUser(reader).of(StemCache.LOCAL_USER, file, reader.sound(file), model);
    try (var separator = new Separator(model, Separator.Priority.FOREGROUND);
        var progress = console.progress()) {
      song.separate(song.chunks(), separator, progress);
      songs.addStems(key, stem -> Optional.of(song.stemSoFar(stem)));
    } catch (ModelException e) {
      console.warn("the levels are only estimated: " + e.reason());
    }
  }
}
