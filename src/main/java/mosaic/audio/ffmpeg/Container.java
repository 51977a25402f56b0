package mosaic.audio.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_DURATION_FROM_BITRATE;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_DEFAULT;
import static org.bytedeco.ffmpeg.global.avformat.av_find_best_stream;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_QUIET;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_get;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;
import static org.bytedeco.ffmpeg.global.avutil.av_sha_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_sha_final;
import static org.bytedeco.ffmpeg.global.avutil.av_sha_init;
import static org.bytedeco.ffmpeg.global.avutil.av_sha_update;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.audio.StemBox;
import mosaic.audio.WavHeader;
import mosaic.io.BadInputException;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVSHA;
import org.jspecify.annotations.Nullable;

/** An open audio file: its tags, and the coded packets of its sound. */
final class Container implements AutoCloseable {
  /** Audio containers only: playlists and the like could name other files. */
  private static final String DEMUXERS = "mp3,aac,mov,flac,wav,w64,aiff,caf,ogg,matroska";

  /** Room to find the sound behind large cover art. */
  private static final int PROBE_BYTES = 64 << 20;

  /** A declared length may include the codec's padding, but no more than this. */
  private static final double PADDING_SECONDS = 1;

  private static final int HASH_BITS = 256;

  private static final String NOT_AUDIO =
      "it is not MP3, AAC, ALAC, FLAC, WAV, AIFF, Vorbis or Opus audio, or it is cut short or"
          + " damaged";

  private final ChannelIo io;
  private final long bytes;
  private final DoubleConsumer progress;
  private final AVFormatContext format = avformat_alloc_context();
  private final AVPacket packet = av_packet_alloc();

  /** FFmpeg's own, as Java's is slow until the optimising compiler has seen it. */
  private final AVSHA digest = av_sha_alloc();

  private final double wavSeconds;
  private int streamIndex;
  private boolean hasStems;

  /** Where the packets so far end, in the stream's own ticks. */
  private long end;

  private Container(Path file, DoubleConsumer progress) throws IOException {
    this.bytes = Files.size(file);
    this.wavSeconds = WavHeader.seconds(file);
    this.io = ChannelIo.reading(file);
    this.progress = progress;
    av_sha_init(digest, HASH_BITS);
  }

  /**
   * Opens a file; {@code progress} then hears what share of it has been read.
   *
   * @param stem 0 for the file's own sound, or else the number of a stem MP4's stem
   */
  static Container open(Path file, int stem, DoubleConsumer progress) throws IOException {
    av_log_set_level(AV_LOG_QUIET);
    var container = new Container(file, progress);
    try {
      container.findSound(stem, !StemBox.names(file).isEmpty());
      return container;
    } catch (BadInputException e) {
      container.close();
      throw e;
    }
  }

  AVStream stream() {
    return format.streams(streamIndex);
  }

  /** Whether it is a stem MP4: a mix, followed by its stems. */
  boolean hasStems() {
    return hasStems;
  }

  /** Whether the packets that have been read last as long as the file claims. */
  boolean isWhole() {
    double seconds = end * av_q2d(stream().time_base());
    return seconds + PADDING_SECONDS >= Math.max(wavSeconds, declaredSeconds());
  }

  /** The length that the file claims; 0 if it claims none. */
  private double declaredSeconds() {
    boolean guessed = format.duration_estimation_method() == AVFMT_DURATION_FROM_BITRATE;
    return guessed ? 0 : Math.max(0, stream().duration() * av_q2d(stream().time_base()));
  }

  /** A tag of the file or, as Ogg has them, of its stream; empty if there is none. */
  String tag(String name) {
    return Stream.of(format.metadata(), stream().metadata())
        .map(tags -> av_dict_get(tags, name, null, 0))
        .filter(Objects::nonNull)
        .map(entry -> TagText.decode(entry.value().getStringBytes()))
        .findFirst()
        .orElse("");
  }

  /** The next packet, valid until the one after it; null at the end or where damage begins. */
  @Nullable AVPacket nextPacket() {
    do {
      av_packet_unref(packet);
      if (av_read_frame(format, packet) < 0) {
        return null;
      }
    } while (packet.stream_index() != streamIndex || packet.size() == 0);
    progress.accept((double) Math.max(0, packet.pos()) / bytes);
    end = Math.max(end, packet.pts()) + packet.duration();
    av_sha_update(digest, packet.data(), packet.size());
    return packet;
  }

  /**
   * Reads to the end, and hashes all the packets and what else decides their sound and where it
   * starts.
   */
  String audioHash() {
    while (nextPacket() != null) {
      // Each packet goes into the digest as it is read.
    }
    AVCodecParameters codec = stream().codecpar();
    String header =
        String.join(
            " ",
            avcodec_get_name(codec.codec_id()).getString(),
            Integer.toString(codec.sample_rate()),
            Integer.toString(codec.ch_layout().nb_channels()),
            Long.toString(Math.max(0, stream().start_time())));
    byte[] tail = header.getBytes(UTF_8);
    byte[] hash = new byte[HASH_BITS / Byte.SIZE];
    av_sha_update(digest, tail, tail.length);
    av_sha_final(digest, hash);
    return HexFormat.of().formatHex(hash);
  }

  @Override
  public void close() throws IOException {
    av_free(digest);
    av_packet_free(packet);
    avformat_close_input(format);
    io.close();
  }

  private void findSound(int stem, boolean hasStemBox) {
    if (bytes == 0) {
      throw new BadInputException("it is empty");
    }
    format.pb(io.context());
    format.format_probesize(PROBE_BYTES);
    av_opt_set(format, "format_whitelist", DEMUXERS, 0);
    av_opt_set(format, "protocol_whitelist", "none", 0);
    if (avformat_open_input(format, "", null, null) < 0
        || avformat_find_stream_info(format, (AVDictionary) null) < 0) {
      throw new BadInputException(NOT_AUDIO);
    }
    int[] audio =
        IntStream.range(0, format.nb_streams())
            .filter(index -> format.streams(index).codecpar().codec_type() == AVMEDIA_TYPE_AUDIO)
            .toArray();
    hasStems = audio.length == 1 + StemBox.STEMS && (hasStemBox || looksLikeStems(audio));
    if (hasStems) {
      streamIndex = audio[stem]; // FFmpeg would choose the stream with the highest bit rate.
    } else if (stem == 0) {
      streamIndex = av_find_best_stream(format, AVMEDIA_TYPE_AUDIO, -1, -1, (AVCodec) null, 0);
    } else {
      throw new BadInputException("the file lacks the streams that its stem box names");
    }
    if (streamIndex < 0) {
      throw new BadInputException("it holds no sound");
    }
    Decoder.refuseIfTooLong(declaredSeconds());
  }

  /** A tag editor may drop the stem box, which leaves an MP4 of stereo streams that are enabled. */
  private boolean looksLikeStems(int[] audio) {
    return format.iformat().name().getString().startsWith("mov")
        && (format.streams(audio[0]).disposition() & AV_DISPOSITION_DEFAULT) != 0
        && IntStream.of(audio)
            .allMatch(index -> format.streams(index).codecpar().ch_layout().nb_channels() == 2);
  }
}
