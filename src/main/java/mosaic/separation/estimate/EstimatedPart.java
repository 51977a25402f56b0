package mosaic.separation.estimate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import mosaic.audio.Samples;
import mosaic.audio.StereoBuffer;
import mosaic.audio.spectrum.StereoSpectrum;
import mosaic.audio.spectrum.Stft;
import mosaic.music.Part;

/**
 * A part of a song, made by masking its spectrum. It is computed a page at a time, on demand, and
 * does not depend on the order of reads.
 */
public final class EstimatedPart implements Samples {
  private static final int HOP = StereoSpectrum.SIZE / 4;
  private static final int PAGE_HOPS = 16;
  private static final int PAGE_FRAMES = PAGE_HOPS * HOP;

  /**
   * Spans what the phase vocoder reads, from behind its window to the attacks that it looks for.
   */
  private static final int KEPT_PAGES = 10;

  /** The windows that overlap a page, and those around them that their masks look at. */
  private static final int KEPT_WINDOWS = 2 * (PAGE_HOPS + PartMasks.WINDOWS);

  private static final float[] WINDOW = Stft.hann(StereoSpectrum.SIZE);

  /** Undoes the unscaled inverse FFT, and the overlap of four squared Hann windows. */
  private static final float SCALE = 1 / (1.5f * StereoSpectrum.SIZE);

  private final Samples song;
  private final PartMasks masks;
  private final Map<Long, StereoBuffer> pages = new Recent<>(KEPT_PAGES);
  private final Map<Long, PartMasks.Window> windows = new Recent<>(KEPT_WINDOWS);
  private final Stft stft = new Stft(WINDOW);
  private final StereoSpectrum masked = new StereoSpectrum();

  /** A least-recently-used cache. */
  private static final class Recent<T> extends LinkedHashMap<Long, T> {
    private static final long serialVersionUID = 1L;
    private final int most;

    Recent(int most) {
      super(most, 1, true);
      this.most = most;
    }

    @Override
    protected boolean removeEldestEntry(Map.Entry<Long, T> eldest) {
      return size() > most;
    }
  }

  private EstimatedPart(Samples song, Part part) {
    this.song = song;
    this.masks = new PartMasks(part);
  }

  /** A part of a song, for one thread at a time. */
  public static Samples of(Samples song, Part part) {
    return part == Part.WHOLE ? song : new EstimatedPart(song, part);
  }

  @Override
  public long frames() {
    return song.frames();
  }

  @Override
  public void read(int channel, long startFrame, float[] target, int offset, int count) {
    for (int done = 0; done < count; ) {
      StereoBuffer page =
          pages.computeIfAbsent(Math.floorDiv(startFrame + done, PAGE_FRAMES), this::page);
      int inPage = Math.floorMod(startFrame + done, PAGE_FRAMES);
      int run = Math.min(count - done, PAGE_FRAMES - inPage);
      System.arraycopy(channel == 0 ? page.left : page.right, inPage, target, offset + done, run);
      done += run;
    }
  }

  private StereoBuffer page(long number) {
    var page = new StereoBuffer(PAGE_FRAMES);
    var around = new PartMasks.Window[PartMasks.WINDOWS];
    for (int hop = 1 - StereoSpectrum.SIZE / HOP; hop < PAGE_HOPS; hop++) {
      long first = number * PAGE_HOPS + hop - PartMasks.WINDOWS / 2;
      Arrays.setAll(around, i -> windows.computeIfAbsent(first + i, this::window));
      masked.setScaled(around[PartMasks.WINDOWS / 2].spectrum(), masks.of(around));
      stft.overlapAdd(masked, SCALE, page, hop * HOP);
    }
    return page;
  }

  private PartMasks.Window window(long number) {
    var spectrum = new StereoSpectrum();
    stft.analyse(song, number * HOP, spectrum);
    return PartMasks.Window.of(spectrum);
  }
}
