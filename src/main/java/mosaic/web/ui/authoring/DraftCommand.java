package mosaic.web.ui.authoring;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.function.Supplier;
import mosaic.analysis.Evidence;
import mosaic.authoring.fixes.BeatFixes;
import mosaic.authoring.fixes.ChordRepeats;
import mosaic.authoring.fixes.Fix;
import mosaic.authoring.fixes.FixScope;
import mosaic.authoring.fixes.LabelFixes;
import mosaic.authoring.fixes.PhraseFixes;
import mosaic.authoring.fixes.ReviewFlag;
import mosaic.authoring.fixes.SongFixes;
import mosaic.authoring.fixes.TempoFixes;
import mosaic.authoring.fixes.TrackingFixes;
import mosaic.io.BadInputException;
import mosaic.music.Beat;
import mosaic.music.MetadataJson;
import mosaic.music.MetadataLayer;
import mosaic.music.Meter;
import mosaic.music.SongMetadata;
import mosaic.music.Span;
import mosaic.music.Timed;
import mosaic.web.ui.DisplayText;
import org.jspecify.annotations.Nullable;

/** A change that the browser asks for. A {@code text} is as the user typed it. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
sealed interface DraftCommand {
  /**
   * A command with the edition of the draft that the user saw. It is refused for any other edition,
   * so it cannot act twice, or on beats and chords that have since changed.
   */
  record DraftRequest(int edition, DraftCommand command) {}

  /** A fix that is likely to be wanted next. */
  record FollowUp(String text, FixCommand fix) {}

  /** A time in the song, which is a plain number in JSON. */
  record SongTime(@JsonValue double seconds) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public SongTime {
      if (seconds < MetadataJson.EARLIEST_SECONDS || seconds > MetadataJson.MAX_SECONDS) {
        throw new IllegalArgumentException("is outside the song");
      }
    }
  }

  /** The range that a fix applies to, and the cursor's position. */
  record FixTarget(SongTime from, SongTime to, SongTime at) {
    public FixTarget {
      if (to.seconds() < from.seconds()) {
        throw new IllegalArgumentException("ends before it starts");
      }
    }

    Span span() {
      return new Span(from.seconds(), to.seconds());
    }

    FixScope scope() {
      return new FixScope(span(), at.seconds());
    }
  }

  record Undo() implements DraftCommand {}

  record Redo() implements DraftCommand {}

  /** A command that corrects the metadata, as one undo step. */
  sealed interface FixCommand extends DraftCommand {
    Fix toFix(Supplier<Evidence> evidence);

    default @Nullable FollowUp followUp(SongMetadata fixed) {
      return null;
    }
  }

  record HalveTempo(FixTarget target) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return TempoFixes.halve(target.scope());
    }
  }

  record DoubleTempo(FixTarget target) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return TempoFixes.twice(target.scope());
    }
  }

  record CorrectTempo(FixTarget target, String text) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return TempoFixes.steady(target.scope(), typedNumber(text));
    }
  }

  record SetDownbeat(FixTarget target) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return TempoFixes.downbeat(target.scope());
    }
  }

  record CorrectMeter(FixTarget target, String text) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      try {
        return TempoFixes.meter(target.scope(), Meter.parse(text.strip()));
      } catch (IllegalArgumentException e) {
        throw new BadInputException(String.valueOf(e.getMessage()), e);
      }
    }
  }

  record ShiftHalfBeat(FixTarget target, boolean later) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return BeatFixes.shiftHalf(target.scope(), later);
    }
  }

  record NudgeBeats(FixTarget target, double seconds) implements FixCommand {
    public NudgeBeats {
      if (Math.abs(seconds) > 1) {
        throw new IllegalArgumentException("a nudge is at most a second");
      }
    }

    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return BeatFixes.nudge(target.scope(), seconds);
    }
  }

  record AddBeat(SongTime at) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return BeatFixes.add(at.seconds());
    }
  }

  record TapBeats(List<SongTime> taps) implements FixCommand {
    private static final int MAX_TAPS = 20_000;

    public TapBeats {
      if (taps.size() > MAX_TAPS) {
        throw new IllegalArgumentException("tap at most " + MAX_TAPS + " beats");
      }
    }

    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return TrackingFixes.tap(taps.stream().map(SongTime::seconds).toList(), evidence);
    }

    /** The tracker takes its tempo from pinned beats, so the range includes the taps. */
    @Override
    public FollowUp followUp(SongMetadata fixed) {
      double first = taps.stream().mapToDouble(SongTime::seconds).min().orElseThrow();
      List<Beat> beats = fixed.grid().beats();
      var start = new SongTime(beats.get(Timed.nearest(beats, first)).time());
      return new FollowUp(
          "Track the rest from your taps",
          new Retrack(
              new FixTarget(
                  start, new SongTime(Math.max(start.seconds(), fixed.duration())), start)));
    }
  }

  record Retrack(FixTarget target) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return TrackingFixes.retrack(target.scope(), evidence);
    }
  }

  record CorrectChord(FixTarget target, String text) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return LabelFixes.chord(target.span(), text);
    }

    @Override
    public @Nullable FollowUp followUp(SongMetadata fixed) {
      int repeats = new ChordRepeats(fixed, target.span()).spans().size();
      return repeats == 0
          ? null
          : new FollowUp(
              "Do the same in " + DisplayText.count(repeats, "repeat") + " of this section",
              new RepeatChord(target));
    }
  }

  record RepeatChord(FixTarget target) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return new Fix(
          "fix the repeats", song -> new ChordRepeats(song, target.span()).fix().applyTo(song));
    }
  }

  record CorrectSection(FixTarget target, String text) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return LabelFixes.section(target.span(), text);
    }
  }

  record CorrectKey(FixTarget target, String text) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return LabelFixes.key(target.span(), text);
    }
  }

  record CorrectTuning(String text) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return SongFixes.tune(typedNumber(text));
    }
  }

  record StartAt(SongTime at) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return SongFixes.startAt(at.seconds());
    }
  }

  record EndAt(SongTime at) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return SongFixes.endAt(at.seconds());
    }
  }

  record FadeInUntil(SongTime at) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return SongFixes.fadeInUntil(at.seconds());
    }
  }

  record FadeOutFrom(SongTime at) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return SongFixes.fadeOutFrom(at.seconds());
    }
  }

  record RemoveFades() implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return SongFixes.noFades();
    }
  }

  /** Applies the likely fix of the review flag with this index. */
  record FixFlag(int index) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return new Fix(
          "fix a flagged place",
          song -> {
            List<ReviewFlag> flags = ReviewFlag.in(song);
            if (index < 0 || index >= flags.size()) {
              throw new IllegalArgumentException("there is no such flag");
            }
            return flags.get(index).fix().at(flags.get(index).span(), evidence).applyTo(song);
          });
    }
  }

  record AddPhrase(FixTarget target) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return PhraseFixes.add(target.span());
    }
  }

  /** Gives the phrase at the target's cursor the target's range. */
  record MovePhrase(FixTarget target) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return PhraseFixes.move(target.at().seconds(), target.span());
    }
  }

  record SplitItem(MetadataLayer layer, FixTarget target) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return switch (layer) {
        case BEATS -> BeatFixes.add((target.span().start() + target.span().end()) / 2);
        case SINGING -> PhraseFixes.split(target.at().seconds());
        default -> LabelFixes.split(layer, target.at().seconds());
      };
    }
  }

  record DeleteItem(MetadataLayer layer, FixTarget target) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return switch (layer) {
        case BEATS -> BeatFixes.delete(target.scope());
        case SINGING -> PhraseFixes.remove(target.span());
        default -> LabelFixes.merge(layer, target.at().seconds());
      };
    }
  }

  record MoveItem(MetadataLayer layer, SongTime at, SongTime to) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return layer == MetadataLayer.BEATS
          ? BeatFixes.move(at.seconds(), to.seconds())
          : LabelFixes.move(layer, at.seconds(), to.seconds());
    }
  }

  record ConfirmItems(MetadataLayer layer, FixTarget target) implements FixCommand {
    @Override
    public Fix toFix(Supplier<Evidence> evidence) {
      return switch (layer) {
        case BEATS -> BeatFixes.confirm(target.scope());
        case SINGING -> PhraseFixes.confirm(target.span());
        default -> LabelFixes.confirm(layer, target.span());
      };
    }
  }

  /** Accepts a decimal comma, a true minus sign and a unit. */
  private static double typedNumber(String typed) {
    String text = typed.replaceAll("(?i)\\s|bpm|cents?", "").replace(',', '.').replace('−', '-');
    if (!text.matches("[-+]?\\d{1,6}(\\.\\d*)?")) {
      throw new BadInputException('"' + typed + "\" is not a number");
    }
    return Double.parseDouble(text);
  }
}
