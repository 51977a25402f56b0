package mosaic.recipe;

import static java.util.stream.Collectors.toSet;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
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
    List<Marker> markers,
    List<PlacedTransition> transitions,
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
    markers =
        markers.stream()
            .sorted(Comparator.comparing(Marker::at).thenComparing(Marker::id))
            .toList();
    transitions =
        transitions.stream()
            .sorted(Comparator.comparing(PlacedTransition::at).thenComparing(PlacedTransition::in))
            .toList();
  }

  /** A recipe without markers or transitions. */
  public Recipe(
      String title,
      Credits credits,
      Master master,
      Map<String, SongRef> songs,
      List<Track> tracks,
      UnknownFields extras) {
    this(title, credits, master, songs, tracks, List.of(), List.of(), extras);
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
    if (markers.size() > Marker.MAX_MARKERS
        || transitions.size() > PlacedTransition.MAX_TRANSITIONS) {
      throw new IllegalArgumentException(
          "a remix has at most %s markers and %s transitions"
              .formatted(Marker.MAX_MARKERS, PlacedTransition.MAX_TRANSITIONS));
    }
    if (seconds() > MAX_HOURS * 3600) {
      throw new IllegalArgumentException("a remix lasts at most " + MAX_HOURS + " hours");
    }
    requireUnique("tracks", tracks.stream().map(Track::id));
    requireUnique("blocks", blocks.stream().map(Block::id));
    requireUnique("markers", markers.stream().map(Marker::id));
    requireUnique("transitions", transitions.stream().map(PlacedTransition::in));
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

  /** The transitions whose blocks are all there, meet at the join, and have known bars. */
  public List<PlacedTransition> intactTransitions() {
    if (transitions.isEmpty()) {
      return transitions;
    }
    var byId = new HashMap<String, Block>();
    blocks().filter(it -> songOf(it).metadata() != null).forEach(it -> byId.put(it.id(), it));
    return transitions.stream().filter(it -> it.describes(byId)).toList();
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
    return new Recipe(newTitle, credits, master, songs, tracks, markers, transitions, extras);
  }

  public Recipe withCredits(Credits newCredits) {
    return new Recipe(title, newCredits, master, songs, tracks, markers, transitions, extras);
  }

  public Recipe withMaster(Master newMaster) {
    return new Recipe(title, credits, newMaster, songs, tracks, markers, transitions, extras);
  }

  public Recipe withSongs(Map<String, SongRef> newSongs) {
    return new Recipe(title, credits, master, newSongs, tracks, markers, transitions, extras);
  }

  public Recipe withTracks(List<Track> newTracks) {
    return new Recipe(title, credits, master, songs, newTracks, markers, transitions, extras);
  }

  public Recipe withMarkers(List<Marker> newMarkers) {
    return new Recipe(title, credits, master, songs, tracks, newMarkers, transitions, extras);
  }

  public Recipe withTransitions(List<PlacedTransition> newTransitions) {
    return new Recipe(title, credits, master, songs, tracks, markers, newTransitions, extras);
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
