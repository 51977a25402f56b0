package mosaic.assist.dj;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mosaic.io.BadInputException;

/**
 * Chooses each next song from a randomly refilled pool of unplayed songs. Only the few nearest in
 * tempo and key are analysed, so a choice costs the same in a library of any size.
 */
public final class AutoDj {
  public static final double USUAL_WEIGHT = 0.5;

  private static final int POOL = 24;
  private static final int SHORTLIST = 6;
  private static final int TRAINING_SONGS = 10;

  /** A bonus for each round in the pool, or songs that fit nothing would fill it. */
  private static final double WAITING_BONUS = 0.005;

  private final DjLibrary library;
  private final Random random;
  private final Deque<String> unseen = new ArrayDeque<>();
  private final Map<String, Waiting> pool = new LinkedHashMap<>();
  private final Set<String> banned = new HashSet<>();

  /** The songs of a set with a fixed order, the next one first; empty if the DJ chooses. */
  private final Deque<String> order = new ArrayDeque<>();

  private final MixPoints points;
  private int round;

  private record Waiting(DjSong song, int since) {}

  /**
   * Trains the topic model on a few songs, which takes some seconds.
   *
   * @param hasInstrumental whether a stem file or a finished separation has a song's instrumental
   */
  public AutoDj(DjLibrary library, Predicate<String> hasInstrumental, long seed) {
    this.library = library;
    this.random = new Random(new SplittableRandom(seed).nextLong());
    refill("");
    points =
        new MixPoints(
            library,
            hasInstrumental,
            pool.values().stream().limit(TRAINING_SONGS).map(Waiting::song).toList(),
            seed);
  }

  /** Plays these songs in turn, and then again. A pinned song is played in between. */
  public void keepOrder(List<String> keys) {
    order.addAll(keys);
  }

  /** Starts the set with that song, or else with any. A fixed order goes on from there. */
  public SetEntry open(Optional<String> key) {
    while (key.filter(order::contains).isPresent() && !key.get().equals(order.peek())) {
      order.add(order.remove());
    }
    SetEntry first =
        SetEntry.opening(
            points.prepared(
                key.map(this::load)
                    .or(this::nextInOrder)
                    .orElseGet(() -> pool.values().iterator().next().song())));
    played(first);
    return first;
  }

  /**
   * Proposes the next entry. It counts as played only after {@link #played}.
   *
   * @param earliest the first bar at which the playing song may be left
   * @param weight from 0 (topic similarity only) to 1 (beat similarity only)
   * @param pinned the song that must come next, if any
   */
  public SetEntry follow(SetEntry playing, int earliest, double weight, Optional<String> pinned) {
    return choose(playing, MixPoints.exitsOf(playing, earliest), weight, pinned);
  }

  /**
   * The best transition into a song that leaves the playing one at that bar, or at a breath soon
   * after.
   */
  SetEntry cutIn(SetEntry playing, int bar, double weight, String song) {
    return choose(playing, MixPoints.exitsFrom(playing.song(), bar), weight, Optional.of(song));
  }

  public void played(SetEntry entry) {
    round++;
    if (entry.song().key().equals(order.peek())) {
      order.add(order.remove());
    }
    pool.remove(entry.song().key());
    unseen.remove(entry.song().key());
  }

  /** Excludes a song from the set. Refused if it is the only song left. */
  void ban(String song) {
    if (library.keys().stream().allMatch(key -> key.equals(song) || banned.contains(key))) {
      throw new BadInputException("that is the only song left");
    }
    banned.add(song);
    order.remove(song);
    pool.remove(song);
    unseen.remove(song);
  }

  private SetEntry choose(
      SetEntry playing, List<Integer> exits, double weight, Optional<String> pinned) {
    refill(playing.song().key());
    int exit = exits.get(0);
    Stream<DjSong> shortlist =
        pool.values().stream()
            .sorted(
                Comparator.comparingDouble(
                    it ->
                        MixPoints.costOf(
                                MixPoints.transition(playing, exit, it.song(), 0),
                                MixPoints.keys(playing, exit, it.song(), 0))
                            - waitingBonus(it.song())))
            .limit(SHORTLIST)
            .map(Waiting::song);
    return pinned
        .map(this::load)
        .or(this::nextInOrder)
        .map(Stream::of)
        .orElse(shortlist)
        .map(song -> points.best(playing, exits, song, weight))
        .max(Comparator.comparingDouble(it -> it.score() + waitingBonus(it.entry().song())))
        .orElseThrow()
        .entry();
  }

  /** Drops the songs that are too short to mix, or have gone. */
  private Optional<DjSong> nextInOrder() {
    while (!order.isEmpty()) {
      Optional<DjSong> next = find(order.element());
      if (next.isPresent()) {
        return next;
      }
      order.remove();
    }
    return Optional.empty();
  }

  private double waitingBonus(DjSong song) {
    Waiting waiting = pool.get(song.key());
    return waiting == null ? 0 : WAITING_BONUS * (round - waiting.since());
  }

  /** Starts a new shuffled round when all songs are played, avoiding the one that is playing. */
  private void refill(String playing) {
    draw();
    if (pool.isEmpty()) {
      var keys = new ArrayList<>(library.keys());
      keys.removeAll(banned);
      boolean mayRepeat = keys.remove(playing);
      Collections.shuffle(keys, random);
      unseen.addAll(keys);
      draw();
      if (pool.isEmpty() && mayRepeat) {
        unseen.add(playing);
        draw();
      }
    }
    if (pool.isEmpty()) {
      throw new BadInputException("there are no songs to mix");
    }
  }

  private void draw() {
    while (pool.size() < POOL && !unseen.isEmpty()) {
      String key = unseen.remove();
      find(key).ifPresent(song -> pool.put(key, new Waiting(song, round)));
    }
  }

  private Optional<DjSong> find(String key) {
    return library.song(key).flatMap(ref -> DjSong.of(key, ref));
  }

  private DjSong load(String key) {
    return find(key)
        .orElseThrow(() -> new BadInputException("that song is too short to mix, or has gone"));
  }
}
