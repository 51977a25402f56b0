package mosaic.audio.ffmpeg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_ENCRYPTION_INFO;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_get_side_data;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_DURATION_FROM_BITRATE;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_DEFAULT;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avformat.avio_seek;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_QUIET;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;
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
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mosaic.audio.StemBox;
import mosaic.audio.WavHeader;
import mosaic.io.BadInputException;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVSHA;
import org.bytedeco.javacpp.SizeTPointer;
import org.jspecify.annotations.Nullable;

/** An open audio file: its tags, and the coded packets of one of its audio streams. */
final class Container implements AutoCloseable {
  /** Audio containers only: playlists and the like could name other files. */
  private static final String DEMUXERS =
      "mp3,aac,mov,flac,wav,w64,aiff,caf,ogg,matroska,wv,ape,asf";

  /** Room to find the sound behind large cover art. */
  private static final int PROBE_BYTES = 64 << 20;

  /** A declared length may include the codec's padding, but no more than this. */
  private static final double PADDING_SECONDS = 1;

  /** The sample entries of FairPlay, Audible and Common Encryption. */
  private static final List<Integer> PROTECTED_TAGS =
      Stream.of("drms", "aavd", "enca")
          .map(tag -> Integer.reverseBytes(ByteBuffer.wrap(tag.getBytes(ISO_8859_1)).getInt()))
          .toList();

  /** More than a container puts between two packets of its only stream. */
  private static final int FRAMING_BYTES = 1024;

  private static final int HASH_BITS = 256;
  private static final int SEEK_CURRENT = 1;
  private static final String PROTECTED = "it is copy-protected (DRM), so it cannot be decoded";
  private static final String NOT_AUDIO =
      "it is not MP3, AAC, ALAC, FLAC, WAV, AIFF, Vorbis, Opus, WavPack, WMA or Monkey's Audio, or"
          + " it is cut short or damaged";

  private final ChannelIo io;
  private final long bytes;
  private final DoubleConsumer progress;
  private final AVFormatContext format = avformat_alloc_context();
  private final AVPacket packet = av_packet_alloc();

  /** FFmpeg's own, as Java's is slow until the optimising compiler has seen it. */
  private final AVSHA digest = av_sha_alloc();

  private final boolean wavIsCut;
  private String demuxer = "";
  private int[] audio = {};
  private int streamIndex;
  private double tickSeconds;
  private boolean hasStems;
  private boolean readsPastErrors = true;
  private double skipUntil = Double.NEGATIVE_INFINITY;
  private boolean skipped;

  /** Where the packets so far end, in the stream's own ticks. */
  private long end;

  /** The latest position that a packet has had, and the bytes of the packets that share it. */
  private long position;

  private long bytesAtPosition;
  private long packetsSinceHole = Integer.MAX_VALUE;

  private Container(Path file, DoubleConsumer progress) throws IOException {
    this.bytes = Files.size(file);
    this.wavIsCut = WavHeader.missingSeconds(file) > PADDING_SECONDS;
    this.io = ChannelIo.reading(file);
    this.progress = progress;
    av_sha_init(digest, HASH_BITS);
  }

  /** Opens a file at its first audio stream; {@code progress} hears what share has been read. */
  static Container open(Path file, DoubleConsumer progress) throws IOException {
    av_log_set_level(AV_LOG_QUIET);
    var container = new Container(file, progress);
    try {
      container.findSound(!StemBox.names(file).isEmpty());
      return container;
    } catch (BadInputException e) {
      container.close();
      throw e;
    }
  }

  /** The numbers of the audio streams, from 0: first those that are marked to be played. */
  List<Integer> streamsByPreference() {
    return IntStream.range(0, audio.length)
        .boxed()
        .sorted(Comparator.comparing(number -> !hasStems && !isEnabled(audio[number])))
        .toList();
  }

  /** Chooses an audio stream by its number, before any packet is read. */
  Container select(int number) {
    streamIndex = audio[number];
    tickSeconds = av_q2d(stream().time_base());
    return this;
  }

  /** Makes the packets end at the first error, as they did for some stored audio hashes. */
  void stopAtErrors() {
    readsPastErrors = false;
  }

  /** Passes over the packets before a time, if the timestamps tell exactly where the next is. */
  void skipTo(double seconds) {
    if (seconds > 0 && (numbersItsSamples() || isAnyOf("wav", "w64", "aiff", "mp3", "mov"))) {
      skipUntil = seconds + startSeconds();
    }
  }

  boolean hasSkipped() {
    return skipped;
  }

  AVStream stream() {
    return format.streams(streamIndex);
  }

  /** Whether it is a stem MP4: a mix, followed by its stems. */
  boolean hasStems() {
    return hasStems;
  }

  /** Whether it is only a row of MP3 or AAC frames, without timestamps. */
  boolean isBareStream() {
    return isAnyOf("mp3", "aac");
  }

  /** Whether each packet states the number of its first sample. */
  boolean numbersItsSamples() {
    return isAnyOf("flac", "wv", "ape");
  }

  /** Whether a jump in the timestamps may be damage. A recording with pauses has jumps too. */
  boolean mayHaveLostPackets() {
    return isAnyOf("ogg") || (isAnyOf("matroska", "asf") && packetsSinceHole < 2);
  }

  /** Whether the packets that have been read last as long as the file claims. */
  boolean isWhole() {
    // FFmpeg takes a WAV file's length from its byte rate, which is a guess for some codecs.
    return isAnyOf("wav") ? !wavIsCut : secondsRead() + PADDING_SECONDS >= declaredSeconds();
  }

  double secondsRead() {
    return end * tickSeconds;
  }

  /** The length that the file claims; 0 if it claims none. */
  double declaredSeconds() {
    if (format.duration_estimation_method() == AVFMT_DURATION_FROM_BITRATE) {
      return 0;
    }
    boolean onlyInHeader = stream().duration() == AV_NOPTS_VALUE && format.nb_streams() == 1;
    return Math.max(
        0,
        onlyInHeader
            ? (double) format.duration() / AV_TIME_BASE
            : stream().duration() * tickSeconds);
  }

  /** The timestamp of the first decoded sample. */
  double startSeconds() {
    return Math.max(0, stream().start_time()) * tickSeconds;
  }

  /** The timestamp that the first decoded sample would have if the first packets were whole. */
  double firstSeconds() {
    return numbersItsSamples() ? 0 : startSeconds();
  }

  OptionalDouble secondsAt(long timestamp) {
    return timestamp == AV_NOPTS_VALUE
        ? OptionalDouble.empty()
        : OptionalDouble.of(timestamp * tickSeconds);
  }

  /** Where a bare stream's latest frame starts in the file. Zeros before it are in its packet. */
  long frameStart() {
    int zeros = 0;
    while (zeros < packet.size() && packet.data().get(zeros) == 0) {
      zeros++;
    }
    return frameEnd() - packet.size() + zeros;
  }

  long frameEnd() {
    // An AAC packet's position leaves out the bytes that the demuxer has passed over.
    return isAnyOf("aac") ? readPosition() : packet.pos() + packet.size();
  }

  boolean hasTagAt(long place) {
    return io.textAt(place, Long.BYTES).matches("(?s)(ID3|TAG|APETAGEX|LYRICSBE).*");
  }

  /** A tag's bytes, as the file has it and as its stream has it; empty where there is none. */
  List<byte[]> tag(String name) {
    return Stream.of(format.metadata(), stream().metadata())
        .map(tags -> av_dict_get(tags, name, null, 0))
        .map(entry -> entry == null ? new byte[0] : entry.value().getStringBytes())
        .toList();
  }

  /** The next packet, valid until the one after it; null at the end. */
  @Nullable AVPacket nextPacket() {
    while (read()) {
      if (packet.stream_index() != streamIndex || packet.size() == 0) {
        continue;
      } else if (end == 0 && isEncrypted()) {
        throw new BadInputException(PROTECTED);
      }
      progress.accept((double) Math.max(0, packet.pos()) / bytes);
      end = Math.max(end, packet.pts()) + packet.duration();
      noteHole();
      if (secondsRead() > skipUntil) {
        av_sha_update(digest, packet.data(), packet.size());
        return packet;
      }
      skipped = true;
    }
    return null;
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

  /** Reads any stream's next packet, going on after damage for as long as that leads anywhere. */
  private boolean read() {
    av_packet_unref(packet);
    for (long failedAt = -1; ; ) {
      int result = av_read_frame(format, packet);
      if (result >= 0) {
        return true;
      }
      long now = readPosition();
      if (result == AVERROR_EOF || !readsPastErrors || now <= failedAt || now >= bytes) {
        return false;
      }
      failedAt = now;
      progress.accept((double) now / bytes);
      if (isAnyOf("wv")) {
        avio_seek(format.pb(), io.find("wvpk", now), 0); // This demuxer does not look for a block.
      }
    }
  }

  private long readPosition() {
    return avio_seek(format.pb(), 0, SEEK_CURRENT);
  }

  private void noteHole() {
    packetsSinceHole++;
    if (packet.pos() > position) {
      if (packet.pos() - position > bytesAtPosition + FRAMING_BYTES) {
        packetsSinceHole = 0;
      }
      position = packet.pos();
      bytesAtPosition = 0;
    }
    bytesAtPosition += packet.size();
  }

  private boolean isEncrypted() {
    return av_packet_get_side_data(packet, AV_PKT_DATA_ENCRYPTION_INFO, (SizeTPointer) null)
        != null;
  }

  private boolean isAnyOf(String... demuxers) {
    return List.of(demuxers).contains(demuxer);
  }

  private void findSound(boolean hasStemBox) {
    if (bytes == 0) {
      throw new BadInputException("it is empty");
    }
    format.pb(io.context());
    format.format_probesize(PROBE_BYTES);
    av_opt_set(format, "format_whitelist", DEMUXERS, 0);
    av_opt_set(format, "protocol_whitelist", "none", 0);
    if (avformat_open_input(format, "", null, null) < 0) {
      throw new BadInputException(NOT_AUDIO);
    } else if (isProtected()) {
      throw new BadInputException(PROTECTED);
    } else if (avformat_find_stream_info(format, (AVDictionary) null) < 0) {
      throw new BadInputException(NOT_AUDIO);
    }
    demuxer = format.iformat().name().getString().split(",", 2)[0];
    audio =
        IntStream.range(0, format.nb_streams())
            .filter(index -> format.streams(index).codecpar().codec_type() == AVMEDIA_TYPE_AUDIO)
            .toArray();
    if (IntStream.of(audio)
        .allMatch(index -> format.streams(index).codecpar().sample_rate() <= 0)) {
      throw new BadInputException("it holds no sound");
    }
    hasStems = audio.length == 1 + StemBox.STEMS && (hasStemBox || looksLikeStems());
    select(0);
  }

  private boolean isProtected() {
    return av_dict_get(format.metadata(), "ASF_Protection_Type", null, 0) != null
        || IntStream.range(0, format.nb_streams())
            .map(index -> format.streams(index).codecpar().codec_tag())
            .anyMatch(PROTECTED_TAGS::contains);
  }

  /** A tag editor may drop the stem box, which leaves an MP4 of stereo streams that are enabled. */
  private boolean looksLikeStems() {
    return isAnyOf("mov")
        && isEnabled(audio[0])
        && IntStream.of(audio)
            .allMatch(index -> format.streams(index).codecpar().ch_layout().nb_channels() == 2);
  }

  private boolean isEnabled(int index) {
    return (format.streams(index).disposition() & AV_DISPOSITION_DEFAULT) != 0;
  }
}
