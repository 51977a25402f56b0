package mosaic.testing;

import static mosaic.audio.Pcm.MIX_RATE;

import java.util.EnumMap;
import java.util.Map;
import mosaic.audio.Pcm;
import mosaic.demo.DemoScore;
import mosaic.music.Part;
import mosaic.music.Stem;
import mosaic.recipe.Recipe;

/** Eight bars of a demo song, with each instrument's true signal as a reference. */
public final class KnownParts {
  private final DemoScore score;
  private final int firstBar;
  private final Pcm whole;
  private final Map<Stem, Pcm> stems = new EnumMap<>(Stem.class);

  public KnownParts(DemoScore score, int firstBar) {
    this.score = score;
    this.firstBar = firstBar;
    this.whole = score.render();
  }

  public Pcm estimated(Part part) {
    return played(whole, part);
  }

  public Pcm truth(Part part) {
    return switch (part) {
      case WHOLE -> estimated(Part.WHOLE);
      case DRUMS -> alone(Stem.DRUMS);
      case BASS -> alone(Stem.BASS);
      case CENTRE -> alone(Stem.VOCALS);
      case NO_DRUMS -> without(Stem.DRUMS);
      case NO_BASS -> without(Stem.BASS);
      case NO_CENTRE -> without(Stem.VOCALS);
    };
  }

  private Pcm alone(Stem stem) {
    return stems.computeIfAbsent(stem, key -> played(score.render(key), Part.WHOLE));
  }

  private Pcm without(Stem stem) {
    Pcm all = estimated(Part.WHOLE);
    return Pcm.of(
        MIX_RATE,
        Signals.minus(Signals.channel(all, 0), Signals.channel(alone(stem), 0)),
        Signals.minus(Signals.channel(all, 1), Signals.channel(alone(stem), 1)));
  }

  /** Quietly, so that the limiter does nothing. */
  private Pcm played(Pcm song, Part part) {
    int beats = 8 * score.pattern().meter().beatsPerBar();
    Recipe recipe =
        Recipes.of(
            "'levelling': false, 'volume': -6, 'bpm': " + score.bpm(),
            Recipes.track(Recipes.block(1, firstBar, beats, "'part': '" + part + "'")));
    return Renders.render(recipe, song, score.metadata());
  }
}
