package mosaic.recipe;

import static java.util.stream.Collectors.toSet;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import mosaic.io.json.UnknownFields;
import mosaic.music.MasterBeat;

/**
 * A remix: which parts of which songs play when.
 *
 * @param songs by the short names that blocks call them
 */
public record Recipe(
    String title,
    Credits credits,
    Master master,
    Map<String, SongRef> songs,
    List<Track> tracks,
    UnknownFields extras) {
  public static final int MAX_TRACKS = 1000;
  public static final int MAX_BLOCKS = 20_000;
  static final int MAX_SONGS = 2000;
  public static final int MAX_HOURS = 4;
  public static final int LONGEST_NAME = 200;

  public Recipe {
    if (title.length() > LONGEST_NAME) {
      throw new IllegalArgumentException("a title has at most " + LONGEST_NAME + " characters");
    }
    songs = Collections.unmodifiableMap(new LinkedHashMap<>(songs));
    tracks = List.copyOf(tracks);
  }

  /**
   * Checks what only the whole can show. An edit passes through states that would fail this, so it
   * is not the constructor's job.
   */
  public Recipe validated() {
    List<Block> blocks = blocks().toList();
    if (tracks.size() > MAX_TRACKS || blocks.size() > MAX_BLOCKS) {
      throw new IllegalArgumentException(
          "a remix has at most %s tracks and %s blocks".formatted(MAX_TRACKS, MAX_BLOCKS));
    }
    if (songs.size() > MAX_SONGS) {
      throw new IllegalArgumentException("a remix has at most " + MAX_SONGS + " songs");
    }
    if (Math.max(master.tempo().changes().size(), master.keyChanges().size())
        > Master.MAX_CHANGES) {
      throw new IllegalArgumentException(
          "a remix has at most " + Master.MAX_CHANGES + " changes of tempo, and as many of key");
    }
    if (seconds() > MAX_HOURS * 3600) {
      throw new IllegalArgumentException("a remix lasts at most " + MAX_HOURS + " hours");
    }
    requireUnique("tracks", tracks.stream().map(Track::id));
    requireUnique("blocks", blocks.stream().map(Block::id));
    blocks.forEach(this::songOf);
    return this;
  }

  public Stream<Block> blocks() {
    return tracks.stream().flatMap(track -> track.blocks().stream());
  }

  public SongRef songOf(Block block) {
    SongRef song = songs.get(block.song());
    if (song == null) {
      throw new IllegalArgumentException("the song \"" + block.song() + "\" is not listed");
    }
    return song;
  }

  /** The songs that some block plays. */
  public Map<String, SongRef> usedSongs() {
    var used = new LinkedHashMap<>(songs);
    used.keySet().retainAll(blocks().map(Block::song).collect(toSet()));
    return used;
  }

  /** The tracks that mute and solo leave sounding. */
  public List<Track> audibleTracks() {
    boolean anySolo = tracks.stream().anyMatch(Track::solo);
    return tracks.stream().filter(track -> !track.mute() && (track.solo() || !anySolo)).toList();
  }

  /** The recipe with these tracks soloed as well, as one listener hears it. */
  public Recipe soloing(Set<String> trackIds) {
    return withTracks(
        tracks.stream()
            .map(it -> trackIds.contains(it.id()) ? it.withMix(it.volume(), it.mute(), true) : it)
            .toList());
  }

  /** The end of the last block. */
  public MasterBeat end() {
    return blocks().map(Block::end).max(Comparator.naturalOrder()).orElse(MasterBeat.ZERO);
  }

  /** The end of the last block or of the last effect's tail, muted or not. */
  public MasterBeat soundEnd() {
    return tracks.stream()
        .map(track -> track.soundEnd(master.tempo()))
        .max(Comparator.naturalOrder())
        .orElse(MasterBeat.ZERO);
  }

  public double seconds() {
    return master.tempo().secondsAt(soundEnd());
  }

  public Recipe withTitle(String newTitle) {
    return new Recipe(newTitle, credits, master, songs, tracks, extras);
  }

  public Recipe withCredits(Credits newCredits) {
    return new Recipe(title, newCredits, master, songs, tracks, extras);
  }

  public Recipe withMaster(Master newMaster) {
    return new Recipe(title, credits, newMaster, songs, tracks, extras);
  }

  public Recipe withSongs(Map<String, SongRef> newSongs) {
    return new Recipe(title, credits, master, newSongs, tracks, extras);
  }

  public Recipe withTracks(List<Track> newTracks) {
    return new Recipe(title, credits, master, songs, newTracks, extras);
  }

  private static void requireUnique(String kind, Stream<String> ids) {
    var seen = new HashSet<String>();
    ids.forEach(
        id -> {
          if (!seen.add(id)) {
            throw new IllegalArgumentException("two " + kind + " have the id \"" + id + '"');
          }
        });
  }
}
