package mosaic.assist.mashup;

import java.util.List;
import mosaic.music.SectionRole;
import org.jspecify.annotations.Nullable;

/**
 * A mashup before it is a recipe: which bars of which songs sound in each of its sections. Songs
 * are named by their keys in a {@link MashupLibrary}, and their bars are counted from 0.
 */
public record MashupPlan(String voice, String backing, List<MashupSection> sections) {
  public MashupPlan {
    sections = List.copyOf(sections);
  }

  /** A sung section of a song, from a bar up to but without another. */
  public record VocalPart(String song, SectionRole role, int first, int end) {
    int bars() {
      return end - first;
    }

    /** Whether it goes straight on from another in its song. */
    boolean follows(VocalPart other) {
      return song.equals(other.song) && first == other.end;
    }
  }

  /**
   * One section of the mashup.
   *
   * @param bars its length, in the mashup's bars
   * @param vocals null where the band plays alone
   * @param backingBars those that are played, in order; the last may be cut short
   */
  public record MashupSection(
      SectionRole role, int bars, @Nullable VocalPart vocals, List<Integer> backingBars) {
    public MashupSection {
      backingBars = List.copyOf(backingBars);
    }
  }
}
