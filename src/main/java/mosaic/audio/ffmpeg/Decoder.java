package mosaic.audio.ffmpeg;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import java.io.IOException;
import mosaic.io.BadInputException;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** Decodes a container's packets, stepping over damaged ones as a player would. */
final class Decoder {
  private static final int MAX_HOURS = 4;

  private final AVCodecContext codec;
  private final AVFrame frame = av_frame_alloc();
  private double seconds;
  private long goodPackets;
  private long badPackets;

  private Decoder(AVCodecContext codec) {
    this.codec = codec;
  }

  /** Sends all the sound through {@code converter}. */
  static void decode(Container container, SampleConverter converter, SampleConverter.Sink sink)
      throws IOException {
    AVCodec kind = avcodec_find_decoder(container.stream().codecpar().codec_id());
    if (kind == null) {
      throw new BadInputException("its sound is copy-protected, or in an unknown codec");
    }
    var decoder = new Decoder(avcodec_alloc_context3(kind));
    try {
      avcodec_parameters_to_context(decoder.codec, container.stream().codecpar());
      // With the time base the codec drops the encoder's delay, as the ffmpeg program does.
      decoder.codec.pkt_timebase(container.stream().time_base());
      FfmpegErrors.check(avcodec_open2(decoder.codec, kind, (AVDictionary) null), "it is damaged");
      decoder.run(container, converter, sink);

    } finally {
      av_frame_free(decoder.frame);
      avcodec_free_context(decoder.codec);
    }
  }

  static void refuseIfTooLong(double seconds) {
    if (seconds > MAX_HOURS * 3600) {
      throw new BadInputException("it lasts longer than the limit of " + MAX_HOURS + " hours");
    }
  }

  private void run(Container container, SampleConverter converter, SampleConverter.Sink sink)
      throws IOException {
    AVPacket packet;
    do {
      packet = container.nextPacket();
      if (avcodec_send_packet(codec, packet) < 0) {
        badPackets++;
      }
      while (avcodec_receive_frame(codec, frame) >= 0) {
        goodPackets++;
        seconds += (double) frame.nb_samples() / frame.sample_rate();
        refuseIfTooLong(seconds);
        converter.convert(frame, sink);
      }
    } while (packet != null);
    if (goodPackets == 0 || badPackets > goodPackets) {
      throw new BadInputException("it holds no sound that can be decoded; it may be damaged");
    }
    converter.flush(sink);
  }
}
