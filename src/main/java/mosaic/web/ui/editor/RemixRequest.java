package mosaic.web.ui.editor;

import static mosaic.web.ui.editor.RequestLimits.decibels;
import static mosaic.web.ui.editor.RequestLimits.place;
import static mosaic.web.ui.editor.RequestLimits.tempo;

import com.fasterxml.jackson.annotation.JsonTypeName;
import mosaic.music.Key;
import mosaic.music.Meter;
import mosaic.recipe.Master;
import mosaic.recipe.arrange.Gesture;
import mosaic.recipe.arrange.MasterGestures;
import mosaic.recipe.arrange.TrackGestures;

/** A gesture on the remix as a whole: its title, its master or its list of tracks. */
sealed interface RemixRequest extends GestureRequest {
  Gesture gesture();

  record AddTrack() implements RemixRequest {
    @Override
    public Gesture gesture() {
      return TrackGestures.add();
    }
  }

  record Title(String value) implements RemixRequest {
    @Override
    public Gesture gesture() {
      return Gesture.retitle(value);
    }
  }

  record Bpm(double value) implements RemixRequest {
    @Override
    public Gesture gesture() {
      return Gesture.onMaster("tempo", it -> it.withBpm(tempo(value)));
    }
  }

  @JsonTypeName("key")
  record SetKey(String value) implements RemixRequest {
    @Override
    public Gesture gesture() {
      return Gesture.onMaster("key", it -> it.withKey(Key.parse(value)));
    }
  }

  @JsonTypeName("meter")
  record SetMeter(String value) implements RemixRequest {
    @Override
    public Gesture gesture() {
      return Gesture.onMaster("meter", it -> it.withMeter(Meter.parse(value)));
    }
  }

  record MasterVolume(double value) implements RemixRequest {
    @Override
    public Gesture gesture() {
      return Gesture.onMaster(
          "master volume",
          it -> it.withOutput(new Master.Output(it.output().levelling(), decibels(value))));
    }
  }

  record Levelling(boolean value) implements RemixRequest {
    @Override
    public Gesture gesture() {
      return Gesture.onMaster(
          "levelling", it -> it.withOutput(new Master.Output(value, it.output().volume())));
    }
  }

  record TempoChange(double from, double at, double value, boolean ramp) implements RemixRequest {
    @Override
    public Gesture gesture() {
      return MasterGestures.setTempo(place(from), place(at), tempo(value), ramp);
    }
  }

  record KeyChange(double from, double at, String value) implements RemixRequest {
    @Override
    public Gesture gesture() {
      return MasterGestures.setKey(place(from), place(at), Key.parse(value));
    }
  }

  record RemoveTempoChange(double at) implements RemixRequest {
    @Override
    public Gesture gesture() {
      return MasterGestures.removeTempo(place(at));
    }
  }

  record RemoveKeyChange(double at) implements RemixRequest {
    @Override
    public Gesture gesture() {
      return MasterGestures.removeKey(place(at));
    }
  }
}
