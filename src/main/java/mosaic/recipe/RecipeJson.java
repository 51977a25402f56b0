package mosaic.recipe;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import mosaic.fingerprint.FingerprintJson;
import mosaic.io.EnumNames;
import mosaic.io.FileNames;
import mosaic.io.json.Json;
import mosaic.io.json.JsonField;
import mosaic.music.MetadataJson;
import mosaic.music.Meter;
import mosaic.music.SongMetadata;
import mosaic.music.TempoMap;
import org.jspecify.annotations.Nullable;

/** The {@code mosaic-recipe} file format. */
public final class RecipeJson {
  private static final String FORMAT = "mosaic-recipe";
  private static final int VERSION = 1;

  private RecipeJson() {}

  public static Recipe read(Path file) {
    return Json.read(file, RecipeJson::read);
  }

  public static Recipe read(JsonField root) {
    root.expectFormat(FORMAT, VERSION);
    String title = root.get("title").or("Untitled", JsonField::text);
    Credits credits = Credits.read(root);
    Master master = master(root.get("master").required());
    Map<String, SongRef> songs = root.get("songs").map(Recipe.MAX_SONGS, RecipeJson::song);
    Function<String, Optional<String>> names = namesOf(songs.keySet());
    List<Track> tracks =
        root.get("tracks")
            .required()
            .list(Recipe.MAX_TRACKS, track -> TrackJson.read(track, master.meter(), names));
    List<Marker> markers = ArrangementJson.markers(root, master.meter());
    List<PlacedTransition> transitions = ArrangementJson.transitions(root, master.meter());
    return root.checked(
        () ->
            new Recipe(title, credits, master, songs, tracks, markers, transitions, root.extras())
                .validated());
  }

  public static ObjectNode write(Recipe recipe) {
    ObjectNode root = Json.object().put("format", FORMAT).put("version", VERSION);
    recipe.credits().addTo(root.put("title", recipe.title()));
    root.set("master", write(recipe.master()));
    ObjectNode songs = root.putObject("songs");
    ArrayNode tracks = root.putArray("tracks");
    recipe.songs().forEach((name, song) -> songs.set(name, write(song)));
    recipe.tracks().forEach(track -> tracks.add(TrackJson.write(track, recipe.master().meter())));
    ArrangementJson.put(root, recipe);
    return recipe.extras().addTo(root);
  }

  static Master master(JsonField master) {
    Meter meter = MetadataJson.meter(master);
    List<TempoMap.TempoChange> changes =
        master.get("tempoChanges").list(Master.MAX_CHANGES, change -> tempoChange(change, meter));
    return new Master(
        new TempoMap(bpm(master), changes),
        MetadataJson.key(master),
        master.get("keyChanges").list(Master.MAX_CHANGES, change -> keyChange(change, meter)),
        meter,
        new Master.Output(
            master.get("levelling").or(true, JsonField::bool),
            TrackJson.decibels(master.get("volume"))),
        Set.copyOf(
            master.get("automatic").list(Master.Setting.values().length, RecipeJson::setting)),
        master.extras());
  }

  static ObjectNode write(Master master) {
    ObjectNode node = Json.object().set("bpm", Json.number(master.tempo().bpm()));
    if (master.key() != null) {
      MetadataJson.putKey(node, master.key());
    }
    node.put("meter", master.meter().toString());
    for (TempoMap.TempoChange change : master.tempo().changes()) {
      ObjectNode item = node.withArrayProperty("tempoChanges").addObject();
      item.set("at", PlaceJson.write(master.meter().placeOf(change.at())));
      item.set("bpm", Json.number(change.bpm()));
      change.extras().addTo(change.ramp() ? item.put("ramp", true) : item);
    }
    for (Master.KeyChange change : master.keyChanges()) {
      ObjectNode item = node.withArrayProperty("keyChanges").addObject();
      item.set("at", PlaceJson.write(master.meter().placeOf(change.at())));
      MetadataJson.putKey(item, change.key());
      change.extras().addTo(item);
    }
    if (!master.output().levelling()) {
      node.put("levelling", false);
    }
    TrackJson.putUnless(0, node, "volume", master.output().volume());
    master.automatic().stream()
        .sorted()
        .forEach(s -> node.withArrayProperty("automatic").add(EnumNames.of(s)));
    return master.extras().addTo(node);
  }

  static SongRef song(JsonField song) {
    if (song.get("style").isPresent()) {
      return BackingJson.read(song);
    }
    song.get("duration"); // For people and scripts; it is written from the metadata.
    var ref =
        new SongRef(
            song.get("file").orNull(JsonField::text),
            song.get("audioHash").orNull(hash -> hash.text().strip().toLowerCase(Locale.ROOT)),
            song.get("title").or("", JsonField::text),
            song.get("artist").or("", JsonField::text),
            song.get("metadata").orNull(RecipeJson::metadata),
            FingerprintJson.read(song),
            song.extras());
    if (!ref.fingerprint().isEmpty() && ref.metadata() == null) {
      throw song.fault("has a \"fingerprint\" but not the \"metadata\" that goes with it");
    }
    if (isBlank(ref.file()) && isBlank(ref.audioHash()) && ref.fingerprint().isEmpty()) {
      throw song.fault("needs a \"file\", the song's name in the library folder");
    }
    return ref;
  }

  static ObjectNode write(SongRef song) {
    if (song.backing() != null) {
      return song.extras().addTo(BackingJson.write(song.backing()));
    }
    ObjectNode node = Json.object();
    putIfGiven(node, "file", song.file());
    putIfGiven(node, "title", song.title());
    if (song.metadata() != null) {
      node.put("artist", song.artist())
          .set("duration", Json.number(Math.rint(song.metadata().duration() * 1000) / 1000));
    }
    putIfGiven(node, "artist", song.artist());
    putIfGiven(node, "audioHash", song.audioHash());
    if (song.metadata() != null) {
      node.set("metadata", MetadataJson.write(song.metadata()));
    }
    FingerprintJson.put(node, song.fingerprint());
    return song.extras().addTo(node);
  }

  /** A song's short name as it is listed: exactly, or else the only one in another case or form. */
  private static Function<String, Optional<String>> namesOf(Set<String> listed) {
    Map<String, List<String>> alike = listed.stream().collect(groupingBy(FileNames::comparable));
    return name ->
        listed.contains(name)
            ? Optional.of(name)
            : Optional.ofNullable(alike.get(FileNames.comparable(name.strip())))
                .filter(all -> all.size() == 1)
                .map(all -> all.get(0));
  }

  private static SongMetadata metadata(JsonField field) {
    SongMetadata metadata = MetadataJson.read(field);
    if (!metadata.grid().hasPulse()) {
      throw field.get("beats").fault("must have at least two beats");
    }
    return metadata;
  }

  private static TempoMap.TempoChange tempoChange(JsonField change, Meter meter) {
    JsonField at = change.get("at");
    return new TempoMap.TempoChange(
        PlaceJson.onMaster(at, meter),
        bpm(change),
        change.get("ramp").or(false, JsonField::bool),
        change.extras().and("at", at.extras()));
  }

  private static Master.KeyChange keyChange(JsonField change, Meter meter) {
    JsonField at = change.get("at");
    change.get("key").required();
    return new Master.KeyChange(
        PlaceJson.onMaster(at, meter),
        requireNonNull(MetadataJson.key(change)),
        change.extras().and("at", at.extras()));
  }

  private static double bpm(JsonField owner) {
    return owner.get("bpm").number(TempoMap.SLOWEST, TempoMap.FASTEST);
  }

  private static Master.Setting setting(JsonField name) {
    return name.parsed(text -> EnumNames.find(Master.Setting.values(), text));
  }

  private static boolean isBlank(@Nullable String text) {
    return text == null || text.isBlank();
  }

  private static void putIfGiven(ObjectNode node, String name, @Nullable String text) {
    if (text != null && !text.isEmpty()) {
      node.put(name, text);
    }
  }
}
