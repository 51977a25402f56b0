package mosaic.authoring.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import mosaic.music.Phrase;
import mosaic.music.Singing;
import mosaic.music.SongMetadata;

/** Sung phrases as the rows of a file, and back. */
final class PhraseRows {
  private static final String SUNG = "sung phrase";

  /** The one row of an instrumental, since a file without rows says nothing. */
  private static final String UNSUNG = "no singing";

  /** How annotations of vocal activity label the gaps. */
  private static final Pattern REST =
      Pattern.compile(
          "(?i)(no|non|not)[-_ ]?(sing(ing)?|sung|voice|vocals?)|instrumental|silence|end|n");

  private PhraseRows() {}

  static List<Label> of(SongMetadata song) {
    return song.phrases().isEmpty()
        ? List.of(new Label(0, Math.max(1, song.duration()), UNSUNG, ""))
        : song.phrases().stream().map(it -> new Label(it.time(), it.end(), SUNG, "")).toList();
  }

  /**
   * Whether these are the labels that Mosaic writes. Others are singing only if the user says so.
   */
  static boolean areOwn(List<String> texts) {
    return !texts.isEmpty()
        && texts.stream()
            .map(String::strip)
            .allMatch(text -> text.equalsIgnoreCase(SUNG) || text.equalsIgnoreCase(UNSUNG));
  }

  /**
   * Reads rows that are in order. A phrase ends where the next row starts, at the latest. Rows need
   * no ends if the gaps have rows too.
   */
  static Singing read(List<Label> labels, double listEnd) {
    boolean marksGaps = labels.stream().anyMatch(PhraseRows::isRest);
    var phrases = new ArrayList<Phrase>();
    for (int i = 0; i < labels.size(); i++) {
      Label label = labels.get(i);
      double next = i + 1 < labels.size() ? labels.get(i + 1).start() : listEnd;
      if (isRest(label)) {
        continue;
      } else if (!label.hasLength() && (!marksGaps || next <= label.start())) {
        throw label.fault("a phrase needs a start and a later end");
      }

      phrases.add(
          new Phrase(label.start(), label.hasLength() ? Math.min(label.end(), next) : next));
    }
    return new Singing(phrases, Singing.Origin.PERSON);
  }

  static boolean isRest(Label label) {
    return REST.matcher(label.text()).matches();
  }
}
