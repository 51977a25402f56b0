package mosaic.audio.ffmpeg;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_FLAC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_WAVPACK;
import static org.bytedeco.ffmpeg.global.avcodec.AV_EF_CRCCHECK;
import static org.bytedeco.ffmpeg.global.avcodec.AV_EF_EXPLODE;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EAGAIN;

import mosaic.io.BadInputException;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/** Decodes a container's packets into frames, stepping over damaged ones as a player would. */
final class Decoder implements AutoCloseable {
  private static final int MAX_HOURS = 4;
  private static final int NEEDS_PACKET = AVERROR_EAGAIN();

  private final Container container;
  private final AVCodecContext codec;
  private final AVFrame frame = av_frame_alloc();
  private long frames;
  private long badPackets;
  private boolean failed;
  private boolean drained;

  private Decoder(Container container, AVCodecContext codec) {
    this.container = container;
    this.codec = codec;
  }

  static Decoder open(Container container) {
    int id = container.stream().codecpar().codec_id();
    AVCodec kind = avcodec_find_decoder(id);
    if (kind == null) {
      throw new BadInputException("its sound is in a codec that Mosaic does not read");
    }
    var decoder = new Decoder(container, avcodec_alloc_context3(kind));
    avcodec_parameters_to_context(decoder.codec, container.stream().codecpar());
    // With the time base the codec drops the encoder's delay, as the ffmpeg program does.
    decoder.codec.pkt_timebase(container.stream().time_base());
    if (id == AV_CODEC_ID_FLAC || id == AV_CODEC_ID_WAVPACK) {
      // Otherwise a frame with a wrong checksum is played, as noise at full scale.
      decoder.codec.err_recognition(AV_EF_CRCCHECK | AV_EF_EXPLODE);
    }
    int result = avcodec_open2(decoder.codec, kind, (AVDictionary) null);
    if (result < 0) {
      decoder.close();
    }
    FfmpegErrors.check(result, "its codec's settings cannot be used");
    return decoder;
  }

  static void refuseIfTooLong(double seconds) {
    if (seconds > MAX_HOURS * 3600) {
      throw new BadInputException("it lasts longer than the limit of " + MAX_HOURS + " hours");
    }
  }

  static double secondsOf(AVFrame frame) {
    return (double) frame.nb_samples() / frame.sample_rate();
  }

  /** The next frame, valid until the one after it; null at the end. */
  @Nullable AVFrame next() {
    failed = false;
    for (int result = receive(); result < 0; result = receive()) {
      failed |= result != NEEDS_PACKET && result != AVERROR_EOF;
      if (drained) {
        refuseIfMostlyBad();
        return null;
      }
      AVPacket packet = container.nextPacket();
      drained = packet == null;
      if (avcodec_send_packet(codec, packet) < 0) {
        badPackets++;
        failed = true;
      }
    }
    frames++;
    return frame;
  }

  /** Whether the last call of {@link #next} stepped over something that could not be decoded. */
  boolean hasJustFailed() {
    return failed;
  }

  @Override
  public void close() {
    av_frame_free(frame);
    avcodec_free_context(codec);
  }

  private int receive() {
    return avcodec_receive_frame(codec, frame);
  }

  private void refuseIfMostlyBad() {
    if (frames == 0 || badPackets > frames) {
      throw new BadInputException("it holds no sound that can be decoded; it may be damaged");
    }
  }
}
