package mosaic.assist.mashup;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import mosaic.assist.recommend.Progression;
import mosaic.assist.recommend.Recommender;
import mosaic.assist.recommend.SongOutline;
import mosaic.assist.recommend.Suggestion;
import mosaic.assist.recommend.SuggestionTarget;
import mosaic.io.BadInputException;
import mosaic.io.json.UnknownFields;
import mosaic.music.BarBeat;
import mosaic.music.MasterBeat;
import mosaic.music.Part;
import mosaic.music.SectionRole;
import mosaic.recipe.Block;
import mosaic.recipe.BlockSound;
import mosaic.recipe.Credits;
import mosaic.recipe.Master;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;
import mosaic.recipe.Track;
import org.jspecify.annotations.Nullable;

/**
 * Plans a mashup on a host song's structure, layering or swapping in parts of guest songs. Only one
 * bass and one lead play at a time, and a repeated section gets the same guest.
 */
public final class MashupPlanner {
  private static final double SHORTEST_SECONDS = 120;
  private static final double LONGEST_SECONDS = 240;
  private static final int PHRASE_BARS = 8;
  private static final int FEWEST_BARS = 4;
  private static final int CHOICES = 4;
  private static final double LEAST_LIKENESS = 0.6;
  private static final double MOST_STRETCH = 1.25;

  private final String hostKey;
  private final SongOutline host;
  private final Map<String, SongOutline> others;
  private final Function<String, SongRef> finder;
  private final Random random;
  private final Master master;
  private final Map<String, SongRef> songs = new LinkedHashMap<>();
  private final Map<String, String> names = new HashMap<>();
  private final List<Block> own = new ArrayList<>();
  private final List<Block> guests = new ArrayList<>();
  private final Map<String, Optional<Guest>> guestsByPhrase = new HashMap<>();

  /** The parts that host and guest play in a phrase. A null host part is silent. */
  private enum Layering {
    GUEST_SINGS(Part.NO_CENTRE, Part.CENTRE),
    GUEST_BACKS(Part.CENTRE, Part.NO_CENTRE),
    GUEST_ALONE(null, Part.WHOLE),
    /** Needs no chords in common. */
    GUEST_DRUMS(Part.NO_DRUMS, Part.DRUMS);

    private final @Nullable Part host;
    private final Part guest;

    Layering(@Nullable Part host, Part guest) {
      this.host = host;
      this.guest = guest;
    }
  }

  private record Guest(String song, int bar, Layering layering) {}

  private MashupPlanner(
      String hostKey,
      Map<String, SongOutline> library,
      Function<String, SongRef> finder,
      long seed) {
    this.hostKey = hostKey;
    this.host = requireNonNull(library.get(hostKey));
    this.others = new LinkedHashMap<>(library);
    this.finder = finder;
    // Random's first values are correlated for adjacent seeds, so scramble the seed.
    this.random = new Random(new SplittableRandom(seed).nextLong());
    others.remove(hostKey);
    if (host.bars() < FEWEST_BARS) {
      throw new BadInputException("that song is too short for a mashup");
    }
    Master leading =
        Master.UNSET.following(
            host.bpm(), requireNonNull(finder.apply(hostKey).metadata()).mainZone());
    master =
        leading
            .withBpm(leading.tempo().bpm())
            .withMeter(leading.meter())
            .withKey(requireNonNull(leading.key()));
  }

  /**
   * Makes a remix of two to four minutes.
   *
   * @param library the outlines of the host and of the songs that may be its guests
   * @param finder gives one of those songs, with its metadata
   */
  public static Recipe of(
      String host, Map<String, SongOutline> library, Function<String, SongRef> finder, long seed) {
    return new MashupPlanner(host, library, finder, seed).make();
  }

  private Recipe make() {
    MasterBeat at = MasterBeat.ZERO;
    List<SongOutline.Passage> form = form();
    for (int i = 0; i < form.size(); i++) {
      SongOutline.Passage phrase = form.get(i);
      int beats = host.startOf(phrase.end()) - host.startOf(phrase.first());
      Optional<Guest> guest = i == 0 && form.size() > 1 ? Optional.empty() : guestFor(phrase);
      Part part = guest.isPresent() ? guest.get().layering().host : Part.WHOLE;
      if (part != null) {
        own.add(block(hostKey, at, phrase.first() + 1, beats, part));
      }
      if (guest.isPresent()) {
        guests.add(
            block(guest.get().song(), at, guest.get().bar(), beats, guest.get().layering().guest));
      }
      at = at.plus(beats);
    }
    if (guests.isEmpty()) {
      throw new BadInputException(
          "none of your other songs is near its tempo in its meter; add some more");
    }
    String name = requireNonNull(songs.get(nameOf(hostKey))).name();
    name = name.substring(0, Math.min(name.length(), Recipe.LONGEST_NAME / 2));
    List<Track> tracks =
        List.of(
            Track.empty("host", name).withBlocks(own.stream()),
            Track.empty("guests", "Guests").withBlocks(guests.stream()),
            Track.empty("spare", "Track 3"));
    return new Recipe(name + " mashup", Credits.NONE, master, songs, tracks, UnknownFields.NONE)
        .validated();
  }

  /** The host's phrases, with some before the ending dropped or repeated to reach the length. */
  private List<SongOutline.Passage> form() {
    var form = new ArrayList<SongOutline.Passage>();
    for (SongOutline.Passage section : host.sections()) {
      for (int bar = section.first(), end; bar < section.end(); bar = end) {
        end = section.end() - bar < PHRASE_BARS + FEWEST_BARS ? section.end() : bar + PHRASE_BARS;
        String label =
            section.label().isEmpty()
                ? "at " + bar
                : section.label() + " " + (bar - section.first());
        form.add(new SongOutline.Passage(bar, end, label + " " + (end - bar), section.role()));
      }
    }
    List<SongOutline.Passage> middle =
        List.copyOf(form.size() > 2 ? form.subList(1, form.size() - 1) : form);
    for (int i = 0; secondsOf(form) < SHORTEST_SECONDS; i++) {
      form.add(Math.max(1, form.size() - 1), middle.get(i % middle.size()));
    }
    while (secondsOf(form) > LONGEST_SECONDS && form.size() > 2) {
      form.remove(form.size() - 2);
    }
    return form;
  }

  private double secondsOf(List<SongOutline.Passage> form) {
    int beats =
        form.stream().mapToInt(it -> host.startOf(it.end()) - host.startOf(it.first())).sum();
    return master.tempo().secondsAt(new MasterBeat(beats));
  }

  private Optional<Guest> guestFor(SongOutline.Passage phrase) {
    if (phrase.bars() < FEWEST_BARS
        || phrase
            .role()
            .filter(role -> role == SectionRole.INTRO || role == SectionRole.OUTRO)
            .isPresent()) {
      return Optional.empty();
    }
    return guestsByPhrase.computeIfAbsent(
        phrase.label(), label -> inHarmony(phrase).or(() -> drummer(phrase)));
  }

  private Optional<Guest> inHarmony(SongOutline.Passage phrase) {
    var seen = new HashSet<String>();
    List<Suggestion> fitting =
        new Recommender(others, SuggestionTarget.of(master, MasterBeat.ZERO))
            .over(Progression.of(host, phrase.first(), phrase.end())).stream()
                .filter(
                    it ->
                        it.likeness() >= LEAST_LIKENESS
                            && isNear(it.speed())
                            && seen.add(it.song()))
                .limit(CHOICES)
                .toList();
    if (fitting.isEmpty()) {
      return Optional.empty();
    }
    // The lesser of two draws favours the better fits.
    Suggestion chosen =
        fitting.get(Math.min(random.nextInt(fitting.size()), random.nextInt(fitting.size())));
    List<Layering> layerings =
        List.of(
            Layering.GUEST_SINGS,
            Layering.GUEST_SINGS,
            Layering.GUEST_BACKS,
            Layering.GUEST_BACKS,
            Layering.GUEST_ALONE);
    return Optional.of(
        new Guest(chosen.song(), chosen.bar(), layerings.get(random.nextInt(layerings.size()))));
  }

  private Optional<Guest> drummer(SongOutline.Passage phrase) {
    SuggestionTarget target = SuggestionTarget.of(master, MasterBeat.ZERO);
    var found = new ArrayList<Guest>();
    others.forEach(
        (key, song) -> {
          double rate = target.rateFor(song);
          for (SongOutline.Passage section : song.sections()) {
            if (isNear(target.bpm() * rate / song.bpm())
                && section.first() + phrase.bars() * rate <= song.bars()
                && song.zoneOf(section.first()).meter().equals(master.meter())
                && section
                    .role()
                    .filter(role -> role != SectionRole.VERSE && role != SectionRole.CHORUS)
                    .isEmpty()) {
              found.add(new Guest(key, section.first() + 1, Layering.GUEST_DRUMS));
            }
          }
        });
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(found.get(random.nextInt(found.size())));
  }

  private Block block(String song, MasterBeat at, int bar, int beats, Part part) {
    double rate = master.rateFor(others.getOrDefault(song, host).bpm(), at);
    return Block.of(
            "m" + (own.size() + guests.size()), nameOf(song), at, BarBeat.ofBar(bar), beats, rate)
        .withSound(BlockSound.NONE.playing(part, null));
  }

  private String nameOf(String song) {
    String name = names.computeIfAbsent(song, key -> "song" + (songs.size() + 1));
    songs.computeIfAbsent(name, key -> finder.apply(song));
    return name;
  }

  private static boolean isNear(double speed) {
    return Math.max(speed, 1 / speed) <= MOST_STRETCH;
  }
}
