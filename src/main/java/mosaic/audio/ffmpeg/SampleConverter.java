package mosaic.audio.ffmpeg;

import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLT;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_copy;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_uninit;
import static org.bytedeco.ffmpeg.global.avutil.av_get_bytes_per_sample;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set_double;
import static org.bytedeco.ffmpeg.global.swresample.swr_alloc_set_opts2;
import static org.bytedeco.ffmpeg.global.swresample.swr_convert;
import static org.bytedeco.ffmpeg.global.swresample.swr_free;
import static org.bytedeco.ffmpeg.global.swresample.swr_get_out_samples;
import static org.bytedeco.ffmpeg.global.swresample.swr_init;
import static org.bytedeco.ffmpeg.global.swresample.swr_set_matrix;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.DoubleStream;
import org.bytedeco.ffmpeg.avutil.AVChannelLayout;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/** Turns decoded frames of any rate, layout and sample type into interleaved samples of one. */
final class SampleConverter implements AutoCloseable {
  private static final String FAILURE = "its channels or sample rate cannot be converted";

  private final int rate;
  private final AVChannelLayout layout = new AVChannelLayout();
  private final int channels;
  private final int sampleFormat;
  private final PointerPointer<BytePointer> planes = new PointerPointer<>(1);
  private BytePointer output = new BytePointer(1);
  private @Nullable SwrContext resampler;
  private @Nullable Input input;

  /** Takes samples, which are valid only during the call. */
  interface Sink {
    void accept(ByteBuffer samples) throws IOException;
  }

  private record Input(int rate, int channels, int sampleFormat) {}

  SampleConverter(int rate, int channels, int sampleFormat) {
    this.rate = rate;
    this.channels = channels;
    this.sampleFormat = sampleFormat;
    av_channel_layout_default(layout, channels);
  }

  /** Makes floats, and keeps the channels as they are in a frame. */
  static SampleConverter keepingChannels(AVFrame frame, int rate) {
    var converter = new SampleConverter(rate, frame.ch_layout().nb_channels(), AV_SAMPLE_FMT_FLT);
    FfmpegErrors.check(av_channel_layout_copy(converter.layout, frame.ch_layout()), FAILURE);
    return converter;
  }

  void convert(AVFrame frame, Sink sink) throws IOException {
    var next = new Input(frame.sample_rate(), frame.ch_layout().nb_channels(), frame.format());
    if (!next.equals(input)) { // Files that were joined end to end change on the way.
      flush(sink);
      resampler = resamplerFor(frame);
      input = next;
    }
    pass(frame.extended_data(), frame.nb_samples(), sink);
  }

  /** Sends on what the resampler still holds. */
  void flush(Sink sink) throws IOException {
    if (resampler != null) {
      pass(null, 0, sink);
      swr_free(resampler);
      resampler = null;
    }
  }

  @Override
  public void close() {
    if (resampler != null) {
      swr_free(resampler);
    }
    output.close();
    planes.close();
    av_channel_layout_uninit(layout);
    layout.close();
  }

  private void pass(@Nullable PointerPointer<?> samples, int count, Sink sink) throws IOException {
    int room = FfmpegErrors.check(swr_get_out_samples(resampler, count), FAILURE);
    long frameBytes = (long) channels * av_get_bytes_per_sample(sampleFormat);
    if (output.capacity() < room * frameBytes) {
      output.close();
      output = new BytePointer(2L * room * frameBytes);
    }
    planes.put(0, output);
    int made = FfmpegErrors.check(swr_convert(resampler, planes, room, samples, count), FAILURE);
    if (made > 0) {
      sink.accept(output.limit(made * frameBytes).asByteBuffer());
    }
  }

  private SwrContext resamplerFor(AVFrame frame) {
    var context = new SwrContext(null);
    FfmpegErrors.check(
        swr_alloc_set_opts2(
            context,
            layout,
            sampleFormat,
            rate,
            frame.ch_layout(),
            frame.format(),
            frame.sample_rate(),
            0,
            null),
        FAILURE);
    // Keep a down-mix within full scale, and a mono song as loud as a stereo one.
    av_opt_set_double(context, "rematrix_maxval", 1, 0);
    if (frame.ch_layout().nb_channels() == 1) {
      swr_set_matrix(context, DoubleStream.generate(() -> 1).limit(channels).toArray(), 1);
    }
    FfmpegErrors.check(swr_init(context), FAILURE);
    return context;
  }
}
