package mosaic.web.ui.editor;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import mosaic.assist.recommend.ChordClashes;
import mosaic.demo.DemoScore;
import mosaic.demo.DemoSongs;
import mosaic.folder.BlockSources;
import mosaic.io.json.UnknownFields;
import mosaic.music.Key;
import mosaic.music.MasterBeat;
import mosaic.music.TempoMap;
import mosaic.recipe.Block;
import mosaic.recipe.Master;
import mosaic.recipe.Recipe;
import mosaic.recipe.RecipeJson;
import mosaic.recipe.arrange.BlockGestures;
import mosaic.recipe.arrange.BlockIds;
import mosaic.recipe.arrange.Gesture;
import mosaic.recipe.arrange.PlacementGestures;
import mosaic.recipe.arrange.TrackGestures;
import mosaic.service.remix.Remix;
import mosaic.service.remix.RemixRole;
import mosaic.testing.Programs;
import mosaic.testing.RemixReplica;
import mosaic.web.ui.BrowserJson;
import org.junit.jupiter.api.Test;

class RemixModelTest {
  private final UUID id = UUID.randomUUID();
  private long revision;

  @Test
  void updatesAddUpToWhatANewPageIsSent() {
    var random = new Random(1);
    var model = new RemixModel();
    var page = new RemixReplica();
    Recipe recipe = demo();
    int clashes = 0;
    for (int i = 0; i < 60; i++) {
      recipe = edited(recipe, random);
      page.accept(update(model, recipe), shown -> {});
      var newPage = new RemixReplica();
      revision--;
      newPage.accept(update(new RemixModel(), recipe), shown -> {});

      assertThat(page.remix()).isEqualTo(newPage.remix());
      assertThat(page.remix().get("clashes"))
          .map(
              it ->
                  new ChordClashes.Clash(
                      it.get("track").asText(), it.get("from").asInt(), it.get("to").asInt()))
          .containsExactlyInAnyOrderElementsOf(ChordClashes.in(recipe));
      clashes += ChordClashes.in(recipe).size();
    }
    assertThat(clashes).isGreaterThan(60);
  }

  @Test
  void anEditSendsOnlyWhatItChanged() {
    var model = new RemixModel();
    Recipe recipe = demo();
    update(model, recipe);
    String block = recipe.blocks().findFirst().orElseThrow().id();

    JsonNode update =
        update(model, BlockGestures.setGain(Set.of(block), -3).on(recipe).applyTo(recipe));

    assertThat(update.get("blocks").fieldNames()).toIterable().containsExactly(block);
    assertThat(List.of("tracks", "strips", "clashes", "master"))
        .allSatisfy(part -> assertThat(update.path(part)).isEmpty());
  }

  @Test
  void theBrowserIsSentTheHalfAndDoubleTimeLimitsOfEachTempo() {
    var slower = new TempoMap.TempoChange(new MasterBeat(16), 70, false, UnknownFields.NONE);
    Master master = Master.UNSET.withBpm(140).withTempoChanges(List.of(slower));

    assertThat(MasterModel.of(master).normalTimes())
        .map(
            it ->
                "%d: %d-%d"
                    .formatted(
                        it.at(),
                        Math.round(it.limits().slowest()),
                        Math.round(it.limits().fastest())))
        .containsExactly("0: 99-198", "16: 49-99");
    assertThat(master.rateFor(140, new MasterBeat(15))).isEqualTo(1);
    assertThat(master.rateFor(140, new MasterBeat(16))).isEqualTo(2);
  }

  private JsonNode update(RemixModel model, Recipe recipe) {
    var remix =
        new Remix(
            id,
            revision++,
            Instant.EPOCH,
            recipe,
            "Ann",
            RemixRole.OWNER,
            Optional.empty(),
            Optional.empty());
    var update = model.next(id, remix, new BlockSources(recipe, Map.of())).orElseThrow();
    return BrowserJson.read(BrowserJson.write(update), JsonNode.class);
  }

  private static Recipe edited(Recipe recipe, Random random) {
    List<Block> blocks = recipe.blocks().toList();
    Set<String> ids = Set.of(blocks.get(random.nextInt(blocks.size())).id());
    String track = recipe.tracks().get(random.nextInt(recipe.tracks().size())).id();
    Gesture gesture =
        switch (random.nextInt(8)) {
          case 0 ->
              blocks.size() > 12
                  ? PlacementGestures.delete(ids)
                  : PlacementGestures.duplicate(BlockIds.randomFor(ids));
          case 1 -> PlacementGestures.moveCopies(BlockIds.randomFor(ids), 0, 1);
          case 2 -> BlockGestures.setShift(ids, random.nextInt(-2, 3));
          case 3 -> TrackGestures.change("mute", track, it -> it.withMix(0, !it.mute(), false));
          case 4 -> {
            Key key = Key.C_MAJOR.transposed(random.nextInt(12));
            yield Gesture.onMaster("key", master -> master.withKey(key));
          }
          case 5 -> BlockGestures.trimEnd(ids, random.nextInt(-4, 5));
          default ->
              PlacementGestures.move(ids, random.nextInt(-16, 17) / 2.0, random.nextInt(-2, 2));
        };
    return gesture.on(recipe).applyTo(recipe);
  }

  /** The demo remix, with the songs' true metadata. */
  private static Recipe demo() {
    Recipe recipe = RecipeJson.read(Programs.ROOT.resolve("recipes/night-walk.recipe.json"));
    Map<String, DemoScore> scores =
        DemoSongs.all().stream().collect(toMap(it -> DemoSongs.stemOf(it) + ".wav", it -> it));
    var songs = new LinkedHashMap<>(recipe.songs());
    songs.replaceAll((name, song) -> song.withMetadata(scores.get(song.file()).metadata()));
    return recipe.withSongs(songs);
  }
}
