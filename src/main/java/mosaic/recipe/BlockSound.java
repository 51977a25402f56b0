package mosaic.recipe;

import mosaic.music.Part;
import mosaic.music.Stem;
import org.jspecify.annotations.Nullable;

/**
 * Which part of its song a block plays, and how that is processed.
 *
 * @param stem played in place of the song; null for the song itself
 * @param reverse whether the same stretch of the song, or each pass of a loop, runs backwards
 * @param formants whether a shift leaves the formants where they are; null to go by its size
 */
public record BlockSound(
    Part part, @Nullable Stem stem, boolean reverse, @Nullable Boolean formants) {
  public static final BlockSound NONE = new BlockSound(Part.WHOLE, null, false, null);

  /** Up to this many semitones, a voice still sounds like itself. */
  private static final int HARMLESS_SHIFT = 2;

  /** Whether it has chords to be heard. */
  public boolean isPitched() {
    return part != Part.DRUMS && stem != Stem.DRUMS;
  }

  /** Whether its song's singing is heard in it. */
  public boolean hasVoice() {
    return (stem == null || stem == Stem.VOCALS)
        && switch (part) {
          case WHOLE, CENTRE, NO_DRUMS, NO_BASS -> true;
          case DRUMS, BASS, NO_CENTRE -> false;
        };
  }

  public boolean keepsFormantsAt(int shift) {
    return formants == null ? Math.abs(shift) > HARMLESS_SHIFT : formants;
  }

  public BlockSound playing(Part newPart, @Nullable Stem newStem) {
    return new BlockSound(newPart, newStem, reverse, formants);
  }

  public BlockSound withReverse(boolean newReverse) {
    return new BlockSound(part, stem, newReverse, formants);
  }
}
