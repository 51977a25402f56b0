package mosaic.web.ui;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mosaic.assist.style.StyleRanking;
import mosaic.backing.Style;
import mosaic.music.Key;
import mosaic.music.Meter;
import mosaic.music.SongMetadata;
import mosaic.music.Zone;
import mosaic.recipe.Recipe;
import mosaic.service.library.Song;
import mosaic.service.library.search.SongStyles;
import mosaic.service.library.search.SoundSearch;

/** Formats values and error messages for display. */
public final class DisplayText {

  private DisplayText() {}

  /** Turns an error's lower-case reason into a sentence. */
  public static String sentence(String reason) {
    return reason.isEmpty() ? "" : capitalised(reason) + ".";
  }

  public static String capitalised(String text) {
    return text.isEmpty() ? "" : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** Joins the non-empty items with dots. */
  public static String facts(String... facts) {
    return Stream.of(facts).filter(fact -> !fact.isEmpty()).collect(Collectors.joining(" · "));
  }

  public static String minutes(double seconds) {
    long whole = Math.round(seconds);
    return String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60);
  }

  /** How long ago, roughly; unlike a date, this needs no time zone. */
  public static String ago(Instant time) {
    Duration age = Duration.between(time, Instant.now());
    if (age.toMinutes() < 1) {
      return "just now";
    } else if (age.toHours() < 1) {
      return count(age.toMinutes(), "minute") + " ago";
    }
    return (age.toDays() < 1 ? count(age.toHours(), "hour") : count(age.toDays(), "day")) + " ago";
  }

  public static String bpm(double bpm) {
    return Math.round(bpm) + " BPM";
  }

  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** What is happening to a song, or what its owner should know of it; empty if all is well. */
  public static String status(Song song) {
    if (song.missing()) {
      return song.copy().name() + " is no longer in the music folder.";
    } else if (song.state() == Song.State.STEM) {
      return song.copy().name() + " is a stem of another song.";
    } else if (song.state() == Song.State.WAITING) {
      return song.note().isEmpty() ? "Waiting…" : song.note() + "…";
    }
    return song.note().isEmpty() ? "" : song.copy().name() + ": " + song.note() + ".";
  }

  /**
   * Describes how a search hit differs from the query.
   *
   * @param side 1 to describe the query, -1 to describe the hit
   */
  public static String similarity(SoundSearch.Hit hit, int side) {
    int semitones = side * hit.best().transpose();
    if (semitones == 0) {
      return hit.isSameSound() ? "The same sound" : "The same backing, with differences";
    }
    return "%s is %s %s"
        .formatted(
            side > 0 ? "The clip" : "It",
            count(Math.abs(semitones), "semitone"),
            semitones > 0 ? "higher" : "lower");
  }

  /** A song's tempo, key and any unusual meter, with a question mark on what is doubtful. */
  public static String summary(SongMetadata song) {
    var parts = new StringJoiner(" · ");
    parts.add(bpm(song.grid().bpm()) + (song.grid().isDoubtful() ? "?" : ""));
    Zone zone = song.mainZone();
    if (zone.key() != null) {
      parts.add(zone.key().displayName() + (zone.isKeyDoubtful() ? "?" : ""));
    }
    if (!zone.meter().equals(Meter.FOUR_FOUR)) {
      parts.add(zone.meter().toString());
    }

    return parts.toString();
  }

  /** A remix's length, tempo and key. */
  public static String summary(Recipe recipe) {
    var parts = new StringJoiner(" · ").add(minutes(recipe.seconds()));
    parts.add(bpm(recipe.master().tempo().bpm()));
    Optional.ofNullable(recipe.master().key()).map(Key::displayName).ifPresent(parts::add);
    return parts.toString();
  }

  /** The first few styles of a ranking. */
  public static String nearest(StyleRanking ranking, int count) {
    return ranking.styles().stream()
        .limit(count)
        .map(it -> it.name() + " (" + it.genre() + ")")
        .collect(Collectors.joining(", "));
  }

  public static String similarity(SongStyles.Similar part) {
    String label = part.section().label();
    return "Groove "
        + Math.round(100 * part.likeness())
        + "% alike"
        + (label.isEmpty() ? "" : ", in the " + label);
  }

  public static String tempoOf(Style style) {
    return style.slowest()
        + "–"
        + style.fastest()
        + " BPM"
        + (style.meter().equals(Meter.FOUR_FOUR) ? "" : " · " + style.meter());
  }
}
