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
import java.util.stream.Stream;
import mosaic.io.BadInputException;

/**
 * Chooses each next song. It looks at a pool of songs that have not been played, which is refilled
 * at random, and listens only to the few of those that are nearest in tempo and key. So a choice
 * costs the same in any library.
 */
public final class AutoDj {
  public static final double USUAL_WEIGHT = 0.5;

  private static final int POOL = 24;
  private static final int LISTENED_TO = 6;
  private static final int LEARNED_FROM = 10;

  /** Each wait counts for a song, or those that fit nothing would fill the pool. */
  private static final double WORTH_OF_A_WAIT = 0.005;

  private final DjLibrary library;
  private final Random random;
  private final Deque<String> unseen = new ArrayDeque<>();
  private final Map<String, Waiting> pool = new LinkedHashMap<>();
  private final Set<String> banned = new HashSet<>();
  private final MixPoints points;
  private int turns;

  private record Waiting(DjSong disc, int since) {}

  /** Listens to a few songs, which takes some seconds. */
  public AutoDj(DjLibrary library, long seed) {
    this.library = library;
    this.random = new Random(new SplittableRandom(seed).nextLong());
    refill("");
    points =
        new MixPoints(
            library, pool.values().stream().limit(LEARNED_FROM).map(Waiting::disc).toList(), seed);
  }

  /** The first turn: that song, or else any. */
  public SetEntry open(Optional<String> song) {
    SetEntry first =
        SetEntry.opening(
            song.map(this::discOf).orElseGet(() -> pool.values().iterator().next().disc()));
    played(first);
    return first;
  }

  /**
   * Proposes what follows a turn. Nothing is taken for played until {@link #played} says so.
   *
   * @param earliest the first of the playing song's bars at which it may be left
   * @param weight from 0, to go by the sound alone, to 1, to go by the beat alone
   * @param pinned the song that it must be, if any
   */
  public SetEntry follow(SetEntry playing, int earliest, double weight, Optional<String> pinned) {
    return choose(playing, MixPoints.exitsOf(playing, earliest), weight, pinned);
  }

  /** The best way into a song that leaves the playing one at just that bar. */
  SetEntry cutIn(SetEntry playing, int bar, double weight, String song) {
    return choose(
        playing,
        List.of(Math.min(bar, playing.disc().outline().bars())),
        weight,
        Optional.of(song));
  }

  public void played(SetEntry entry) {
    turns++;
    pool.remove(entry.disc().key());
    unseen.remove(entry.disc().key());
  }

  /** Never proposes a song again, unless it is all that is left to play. */
  void ban(String song) {
    if (library.keys().stream().allMatch(key -> key.equals(song) || banned.contains(key))) {
      throw new BadInputException("that is the only song left");
    }
    banned.add(song);
    pool.remove(song);
    unseen.remove(song);
  }

  private SetEntry choose(
      SetEntry playing, List<Integer> exits, double weight, Optional<String> pinned) {
    refill(playing.disc().key());
    int exit = exits.get(0);
    Stream<DjSong> shortlist =
        pool.values().stream()
            .sorted(
                Comparator.comparingDouble(
                    it ->
                        MixPoints.costOf(
                                MixPoints.transition(playing, exit, it.disc(), 0),
                                MixPoints.keys(playing, exit, it.disc(), 0))
                            - worthOfWaiting(it.disc())))
            .limit(LISTENED_TO)
            .map(Waiting::disc);
    return pinned
        .map(song -> Stream.of(discOf(song)))
        .orElse(shortlist)
        .map(disc -> points.best(playing, exits, disc, weight))
        .max(Comparator.comparingDouble(it -> it.score() + worthOfWaiting(it.turn().disc())))
        .orElseThrow()
        .turn();
  }

  private double worthOfWaiting(DjSong disc) {
    Waiting waiting = pool.get(disc.key());
    return waiting == null ? 0 : WORTH_OF_A_WAIT * (turns - waiting.since());
  }

  /** When the songs have run out they all come round again, but the one that plays not at once. */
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
      library
          .song(key)
          .flatMap(song -> DjSong.of(key, song))
          .ifPresent(disc -> pool.put(key, new Waiting(disc, turns)));
    }
  }

  private DjSong discOf(String key) {
    return library
        .song(key)
        .flatMap(song -> DjSong.of(key, song))
        .orElseThrow(() -> new BadInputException("that song is too short to mix, or has gone"));
  }
}
