package mosaic.recipe;

import mosaic.io.json.UnknownFields;
import mosaic.music.MasterBeat;

/** A named place in a remix. It does not change the sound. */
public record Marker(String id, MasterBeat at, String name, UnknownFields extras) {
  static final int MAX_MARKERS = 2000;

  public Marker {
    if (name.length() > Recipe.LONGEST_NAME) {
      throw new IllegalArgumentException(
          "a marker's name has at most " + Recipe.LONGEST_NAME + " characters");
    }
  }

  public Marker movedTo(MasterBeat place) {
    return new Marker(id, place, name, extras);
  }

  public Marker named(String newName) {
    return new Marker(id, at, newName, extras);
  }
}
