package mosaic.engine.export;

import java.nio.file.Path;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import mosaic.audio.Pcm;
import mosaic.audio.StereoSource;
import mosaic.audio.WavFile;
import mosaic.engine.mix.Clip;
import mosaic.engine.mix.ClipTrack;
import mosaic.engine.mix.Mix;
import mosaic.io.BadInputException;
import mosaic.io.Progress;
import mosaic.io.XmlWriter;
import mosaic.recipe.Recipe;
import mosaic.recipe.SongRef;

/** A remix as a DAWproject file: a ZIP archive of two XML files and a WAV file for each clip. */
public final class DawProject {
  public static final String EXTENSION = "dawproject";

  /** A WAV file ends at 4 GB, which is 3.4 hours of floating-point stereo. */
  private static final int LONGEST_CLIP_HOURS = 3;

  /** About 10 GB. */
  private static final int MAX_HOURS = 8;

  private static final long FRAMES_PER_HOUR = 3600L * Pcm.MIX_RATE;

  private final Recipe recipe;
  private final List<ClipTrack> tracks;
  private final long frames;

  /** Lays the clips out, and refuses a project that would be too large, before any is rendered. */
  public DawProject(Mix mix) {
    this.recipe = mix.recipe();
    this.tracks = ClipTrack.allOf(mix);
    LongSummaryStatistics lengths =
        tracks.stream()
            .flatMap(it -> it.clips().stream())
            .mapToLong(Clip::frames)
            .summaryStatistics();
    if (lengths.getMax() > LONGEST_CLIP_HOURS * FRAMES_PER_HOUR) {
      throw new BadInputException(
          "a clip of a DAW project lasts at most %s hours; split the longest block"
              .formatted(LONGEST_CLIP_HOURS));
    } else if (lengths.getSum() > MAX_HOURS * FRAMES_PER_HOUR) {
      throw new BadInputException(
          "the clips of a DAW project last at most %s hours in all".formatted(MAX_HOURS));
    }
    this.frames = lengths.getSum();
  }

  public void save(Path target, Progress progress) {
    var labels = new ClipLabels(recipe, tracks);
    ZipArchive.write(
        target,
        (zip, scratch) -> {
          zip.putNextEntry(new ZipEntry("project.xml"));
          zip.write(new DawProjectXml(recipe, tracks, labels).write());
          zip.putNextEntry(new ZipEntry("metadata.xml"));
          zip.write(metadata());
          double done = 0;
          for (ClipTrack track : tracks) {
            Function<Clip, StereoSource> sounds = track.renderer();
            for (Clip clip : track.clips()) {
              Progress step = progress.between(done / frames, (done + clip.frames()) / frames);
              zip.putNextEntry(new ZipEntry(labels.pathOf(clip)));
              WavFile.writeFloat(zip, sounds.apply(clip), clip.frames(), step);
              done += (double) clip.frames();
            }
          }
        });
  }

  private byte[] metadata() {
    XmlWriter xml = new XmlWriter().start("MetaData").text("Title", recipe.title());
    if (!recipe.credits().author().isEmpty()) {
      xml.text("Artist", recipe.credits().author());
    }
    String songs = SongRef.credits(recipe.usedSongs().values().stream());
    return xml.text("Comment", songs).end().drain();
  }
}
