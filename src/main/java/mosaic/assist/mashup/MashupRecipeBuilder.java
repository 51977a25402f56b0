package mosaic.assist.mashup;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mosaic.assist.mashup.MashupPlan.MashupSection;
import mosaic.assist.mashup.MashupPlan.VocalPart;
import mosaic.assist.recommend.SongOutline;
import mosaic.audio.SongLevel;
import mosaic.io.json.UnknownFields;
import mosaic.music.BarBeat;
import mosaic.music.MasterBeat;
import mosaic.music.Part;
import mosaic.music.Phrase;
import mosaic.music.SectionRole;
import mosaic.music.SongBeat;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Stem;
import mosaic.recipe.Block;
import mosaic.recipe.BlockFades;
import mosaic.recipe.BlockSound;
import mosaic.recipe.Credits;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.Track;
import mosaic.recipe.arrange.VocalCut;
import org.jspecify.annotations.Nullable;

/** Turns a {@link MashupPlan} into a recipe, with its voice cut at breaths and its levels set. */
public final class MashupRecipeBuilder {
  /** In LUFS. With the voice a little above the band, the two sum to the usual -14. */
  private static final double VOICE_LUFS = -16.5;

  private static final double BAND_LUFS = -17.5;
  private static final double BAND_ALONE_LUFS = -15.5;

  /** A quiet intro or break is meant to be quieter, so it is raised only this far. */
  private static final double MOST_LIFT_DB = 8;

  private static final double MOST_CUT_DB = -12;

  /** Hides the step where the backing jumps, or changes its level. */
  private static final double CROSSFADE_BEATS = 0.125;

  private final MashupLibrary library;
  private final Map<String, SongOutline> outlines;
  private final MashupPlan plan;
  private final Pairing pairing;
  private final Map<String, String> names = new LinkedHashMap<>();
  private final Map<String, SongRef> songs = new LinkedHashMap<>();
  private final Map<String, Double> voiceGains = new HashMap<>();
  private final List<Block> voice = new ArrayList<>();
  private final List<Block> band = new ArrayList<>();

  private MashupRecipeBuilder(MashupLibrary library, MashupPlan plan) {
    this.library = library;
    this.outlines = library.outlines();
    this.plan = plan;
    this.pairing = Pairing.of(outline(plan.voice()), outline(plan.backing())).orElseThrow();
  }

  public static Recipe recipeOf(MashupPlan plan, MashupLibrary library) {
    return new MashupRecipeBuilder(library, plan).build();
  }

  private Recipe build() {
    String title = titleOf(refOf(plan.voice()).name(), refOf(plan.backing()).name());
    MasterBeat at = MasterBeat.ZERO;
    for (int i = 0; i < plan.sections().size(); i++) {
      MashupSection section = plan.sections().get(i);
      addBand(section, at);
      if (section.vocals() != null) {
        addVoice(section.vocals(), at, vocalsAt(i - 1), vocalsAt(i + 1));
      }
      at = at.plus(section.bars() * pairing.beatsPerBar());
    }
    List<Track> tracks =
        List.of(
            Track.empty("voice", "Voice").withBlocks(voice.stream()),
            Track.empty("backing", "Backing").withBlocks(band.stream()),
            Track.empty("spare", "Track 3"));
    return new Recipe(title, Credits.NONE, pairing.master(), songs, tracks, UnknownFields.NONE)
        .validated();
  }

  /** One block for each run of bars that follow one another in the backing. */
  private void addBand(MashupSection section, MasterBeat start) {
    List<Integer> bars = section.backingBars();
    double barBeats = pairing.beatsPerBar() / pairing.rate();
    double length = section.bars() * pairing.beatsPerBar();
    var blocks = new ArrayList<Block>();
    for (int first = 0, end = 1; end <= bars.size(); end++) {
      if (end == bars.size() || bars.get(end) != bars.get(end - 1) + 1) {
        double beats = Math.min(length, end * barBeats) - first * barBeats;
        String id = "backing" + (band.size() + blocks.size() + 1);
        blocks.add(
            Block.of(
                id,
                nameOf(plan.backing()),
                start.plus(first * barBeats),
                BarBeat.ofBar(bars.get(first) + 1),
                beats,
                pairing.rate()));
        first = end;
      }
    }
    SongMetadata song = metadataOf(plan.backing());
    // Separating an instrumental could only take something away from it.
    Stem stem =
        song.singing() == null || outline(plan.backing()).isSung() ? Stem.INSTRUMENTAL : null;
    double wanted = section.vocals() == null ? BAND_ALONE_LUFS : BAND_LUFS;
    double gain =
        gainFor(
            plan.backing(),
            stem,
            blocks.stream().map(it -> it.spanIn(song.grid())).toList(),
            wanted);
    for (Block block : blocks) {
      BlockFades fades = BlockFades.CUT.withCrossfade(band.isEmpty() ? 0 : CROSSFADE_BEATS);
      boolean ends =
          section.role() == SectionRole.OUTRO && block.equals(blocks.get(blocks.size() - 1));
      band.add(
          block
              .withGain(gain)
              .withSound(BlockSound.NONE.playing(Part.WHOLE, stem))
              .withFades(ends ? fades.withFadeOut(Math.min(block.beats(), length / 2)) : fades));
    }
  }

  private void addVoice(
      VocalPart part, MasterBeat start, @Nullable VocalPart before, @Nullable VocalPart after) {
    SongMetadata song = metadataOf(part.song());
    var downbeat = new SongBeat(outline(part.song()).startOf(part.first()));
    SongOutline outline = outline(part.song());
    var end = new SongBeat(outline.startOf(part.end()));
    var cut = VocalCut.of(song, downbeat, end);
    // Where the song goes straight on in the next block, no cut is heard.
    boolean joinsBefore =
        before != null && part.follows(before) && outline.isRegular(part.first() - 1);
    boolean joinsAfter = after != null && after.follows(part) && outline.isRegular(part.end() - 1);
    SongBeat from = joinsBefore ? cut.from() : Rests.startNear(song, downbeat).orElse(cut.from());
    SongBeat to = joinsAfter ? cut.to() : Rests.endNear(song, end).orElse(cut.to());
    if (to.beatsSince(from) < cut.beats() / 2) {
      from = cut.from();
      to = cut.to();
    }
    double pickup = Math.min(start.value(), downbeat.beatsSince(from));
    from = downbeat.plus(-pickup);
    Block block =
        Block.of(
            "voice" + (voice.size() + 1),
            nameOf(part.song()),
            start.plus(-pickup),
            song.grid().bars().placeOf(from),
            to.beatsSince(from),
            1);
    double gain = voiceGains.computeIfAbsent(part.song(), this::voiceGain);
    voice.add(block.withGain(gain).withSound(BlockSound.NONE.playing(Part.WHOLE, Stem.VOCALS)));
  }

  /** One gain for all of a singer's parts, which keeps their own dynamics. */
  private double voiceGain(String song) {
    return gainFor(
        song,
        Stem.VOCALS,
        metadataOf(song).phrases().stream().map(Phrase::span).toList(),
        VOICE_LUFS);
  }

  private double gainFor(
      String song, @Nullable Stem stem, List<Span> stretches, double wantedLufs) {
    double measured = library.loudness(song, stem, stretches);
    double gain =
        measured <= SongLevel.SILENT
            ? 0
            : Math.max(MOST_CUT_DB, Math.min(MOST_LIFT_DB, wantedLufs - measured));
    return Math.rint(2 * gain) / 2 + 0.0;
  }

  private @Nullable VocalPart vocalsAt(int index) {
    return index < 0 || index >= plan.sections().size()
        ? null
        : plan.sections().get(index).vocals();
  }

  private String nameOf(String key) {
    String name =
        names.computeIfAbsent(
            key,
            it ->
                it.equals(plan.voice())
                    ? "voice"
                    : it.equals(plan.backing()) ? "backing" : "guest");
    songs.computeIfAbsent(name, it -> library.song(key));
    return name;
  }

  private SongMetadata metadataOf(String key) {
    return requireNonNull(refOf(key).metadata());
  }

  private SongRef refOf(String key) {
    return requireNonNull(songs.get(nameOf(key)));
  }

  static String titleOf(String voice, String backing) {
    return shortened(voice) + " over " + shortened(backing);
  }

  private static String shortened(String name) {
    return name.codePoints()
        .limit(Recipe.LONGEST_NAME / 5)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }

  private SongOutline outline(String key) {
    return requireNonNull(outlines.get(key), key);
  }
}
