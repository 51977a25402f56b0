package mosaic.audio.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mosaic.audio.Pcm.MIX_RATE;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_rescale_ts;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_from_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_interleaved_write_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_write_trailer;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_output_context2;
import static org.bytedeco.ffmpeg.global.avformat.avformat_free_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_new_stream;
import static org.bytedeco.ffmpeg.global.avformat.avformat_write_header;
import static org.bytedeco.ffmpeg.global.avformat.avio_write;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S16;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S16P;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_make_q;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set_int;
import static org.bytedeco.ffmpeg.global.avutil.av_sample_fmt_is_planar;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Path;
import mosaic.audio.AudioFormat;
import mosaic.audio.Tags;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.ShortPointer;
import org.jspecify.annotations.Nullable;

/** Writes 16-bit stereo samples to a FLAC, MP3 or Opus file. */
final class Encoder implements AutoCloseable {
  private static final String FAILURE = "it could not be encoded";
  private static final int CHANNELS = 2;

  private final Settings settings;
  private final ChannelIo io;
  private final AVFormatContext muxer = new AVFormatContext(null);
  private final AVCodecContext codec;
  private final AVFrame frame = av_frame_alloc();
  private final AVPacket packet = av_packet_alloc();
  private final ShortBuffer pending;
  private long framesSent;

  private record Settings(String muxer, String codec, int rate, int bitRate, int sampleFormat) {
    static Settings of(AudioFormat format) {
      return switch (format) {
        case FLAC -> new Settings("flac", "flac", MIX_RATE, 0, AV_SAMPLE_FMT_S16);
        case MP3 -> new Settings("mp3", "libmp3lame", MIX_RATE, 256_000, AV_SAMPLE_FMT_S16P);
        case OPUS -> new Settings("opus", "libopus", 48_000, 160_000, AV_SAMPLE_FMT_S16);
        case WAV -> throw new IllegalArgumentException("WAV needs no encoder");
      };
    }
  }

  Encoder(Path target, AudioFormat format, Tags tags) throws IOException {
    settings = Settings.of(format);
    io = ChannelIo.writing(target);
    FfmpegErrors.check(
        avformat_alloc_output_context2(muxer, null, settings.muxer(), null), FAILURE);
    muxer.pb(io.context());
    AVCodec kind = avcodec_find_encoder_by_name(settings.codec());
    codec = avcodec_alloc_context3(kind);
    codec.sample_rate(settings.rate()).sample_fmt(settings.sampleFormat());
    codec.bit_rate(settings.bitRate()).time_base(av_make_q(1, settings.rate()));
    av_channel_layout_default(codec.ch_layout(), CHANNELS);
    FfmpegErrors.check(avcodec_open2(codec, kind, (AVDictionary) null), FAILURE);
    AVStream stream = avformat_new_stream(muxer, kind).time_base(codec.time_base());
    avcodec_parameters_from_context(stream.codecpar(), codec);
    tag(format, tags);
    io.check(avformat_write_header(muxer, (AVDictionary) null), FAILURE);
    pending = ShortBuffer.allocate(codec.frame_size() * CHANNELS);
  }

  /** A converter that makes the samples which {@link #accept} takes. */
  SampleConverter converter() {
    return new SampleConverter(settings.rate(), CHANNELS, AV_SAMPLE_FMT_S16);
  }

  void accept(ByteBuffer samples) throws IOException {
    ShortBuffer shorts = samples.order(ByteOrder.nativeOrder()).asShortBuffer();
    while (shorts.hasRemaining()) {
      if (!pending.put(shorts.get()).hasRemaining()) {
        sendPending();
      }
    }
  }

  void finish() throws IOException {
    if (pending.position() > 0) {
      sendPending();
    }
    send(null);
    io.check(av_write_trailer(muxer), FAILURE);
  }

  @Override
  public void close() throws IOException {
    av_frame_free(frame);
    av_packet_free(packet);
    avcodec_free_context(codec);
    avformat_free_context(muxer);
    io.close();
  }

  private void tag(AudioFormat format, Tags tags) {
    if (format == AudioFormat.MP3) {
      byte[] id3 = tags.id3();
      avio_write(muxer.pb(), id3, id3.length);
      FfmpegErrors.check(av_opt_set_int(muxer.priv_data(), "id3v2_version", 0, 0), FAILURE);
    } else {
      var comments = new AVDictionary(null);
      tags.vorbisComments()
          .forEach((name, text) -> av_dict_set(comments, utf8(name), utf8(text), 0));
      muxer.metadata(comments);
    }
  }

  private static BytePointer utf8(String text) {
    return new BytePointer(text, UTF_8);
  }

  private void sendPending() throws IOException {
    int count = pending.position() / CHANNELS;
    av_frame_unref(frame);
    frame.nb_samples(count).format(settings.sampleFormat()).pts(framesSent);
    av_channel_layout_default(frame.ch_layout(), CHANNELS);
    FfmpegErrors.check(av_frame_get_buffer(frame, 0), FAILURE);
    int planes = av_sample_fmt_is_planar(settings.sampleFormat()) == 1 ? CHANNELS : 1;
    short[] samples = new short[pending.position() / planes];
    for (int plane = 0; plane < planes; plane++) {
      for (int i = 0; i < samples.length; i++) {
        samples[i] = pending.get(i * planes + plane);
      }
      new ShortPointer(frame.data(plane)).put(samples);
    }
    framesSent += count;
    pending.clear();
    send(frame);
  }

  /** Encodes a frame or, given none, what the codec still holds. */
  private void send(@Nullable AVFrame next) throws IOException {
    FfmpegErrors.check(avcodec_send_frame(codec, next), FAILURE);
    while (avcodec_receive_packet(codec, packet) >= 0) {
      av_packet_rescale_ts(packet, codec.time_base(), muxer.streams(0).time_base());
      io.check(av_interleaved_write_frame(muxer, packet), FAILURE);
    }
  }
}
