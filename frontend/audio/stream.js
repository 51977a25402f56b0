import { get } from "../http.js";

/**
 * Something to play. Frames are counted at `RATE`, from the start of the sound.
 *
 * @typedef {object} Source
 * @property {string} url
 * @property {Record<string, string>} query
 * @property {number} end Infinity until the server has said
 * @property {{from: number, to: number, query?: Record<string, string>} | null} loop whose `query`,
 *     if it has one, is used for the repeats
 * @property {(chunk: AudioBuffer, frame: number) => void} [onChunk] may modify each new chunk
 */

/**
 * The peaks of the sound from a frame on, of which 1 is full scale.
 *
 * @typedef {{frame: number, master: number, tracks: Record<string, number>}} Reading
 */

export const RATE = 44100;

/** As long as the engine's own fades, 8 ms. */
const FADE = 352;

/** A short first chunk starts the sound soon; later ones grow. */
const FIRST_CHUNK = 12288;
const LONGEST_CHUNK = RATE;

/** Outlasts a background tab's timers, which fire once a second. */
const AHEAD = 3 * RATE;

/** A reading covers this many frames. */
const READING = 2048;
const KEPT_READINGS = Math.ceil((2 * AHEAD) / READING);

/** The shortest lead time, in frames, that the audio thread reliably meets. */
export const NOTICE = 1536;

/**
 * One unbroken run of sound: chunks from the server, each scheduled on the exact frame where the
 * last one ends. The clock is the audio context's, in frames.
 */
export class AudioStream {
  #context;
  #volume;
  #abort = new AbortController();
  /** @type {{clock: number, frame: number, isRepeat: boolean}[]} */
  #marks = [];
  /** @type {Reading[]} */
  #readings = [];
  /** When the sound that is scheduled so far runs out. */
  #clock = 0;
  /** Whether the chunks that are being fetched come after a return to the loop's start. */
  #isRepeat = false;

  /**
   * @param {AudioContext} context
   * @param {Source} source
   */
  constructor(context, source) {
    this.source = source;
    this.#context = context;
    this.#volume = new GainNode(context);
    this.#volume.connect(context.destination);
  }

  /** What sounds at a time, or null if the stream has not begun by then. */
  positionAt(/** @type {number} */ clock) {
    const mark = this.#marks.findLast((each) => each.clock <= clock);
    if (!mark) return null;
    const frame = mark.frame + Math.min(clock, this.#clock) - mark.clock;
    return { frame, isRepeat: mark.isRepeat };
  }

  /** @param {number} frame */
  readingAt(frame) {
    return (
      this.#readings.findLast((each) => each.frame <= frame && frame < each.frame + READING) ?? null
    );
  }

  /**
   * Plays to the end, or until it is stopped.
   *
   * @param {number} from the first frame
   * @param {() => number | null} begin called once the first chunk is here; gives the time for
   *     `from`, or null to give up
   */
  async play(from, begin) {
    let frame = from;
    let started = false;
    let size = FIRST_CHUNK;
    do {
      const { loop } = this.source;
      const until = () => (loop && frame < loop.to ? loop.to : this.source.end);
      const stream = Math.random().toString(36).slice(2);
      // Like a block, a pass fades in before its first frame, so that it keeps its first hit.
      let lead = Math.min(FADE, frame);
      const stop = until();
      while (frame < Math.min(stop, until())) {
        const wanted = Math.min(stop, until()) - frame;
        const count = wanted < size + FADE ? wanted : size;
        const buffer = await this.#fetch(stream, frame - lead, lead + count);
        if (!started) {
          const clock = begin();
          if (clock === null) return;
          this.#clock = clock;
          started = true;
        }
        fade(buffer, lead, count === wanted ? FADE : 0);
        this.#schedule(buffer, frame, lead);
        [frame, lead, size] = [frame + count, 0, Math.min(2 * size, LONGEST_CHUNK)];
        await this.#until(this.#clock - AHEAD);
      }
      frame = loop && frame === loop.to ? loop.from : Infinity;
      this.#isRepeat = true;
    } while (frame !== Infinity);
    await this.#until(this.#clock);
  }

  /** Fades out just before a time, and fetches no more. */
  stop(/** @type {number} */ clock) {
    this.#abort.abort();
    this.#volume.gain.setValueAtTime(1, (clock - FADE) / RATE);
    this.#volume.gain.linearRampToValueAtTime(0, clock / RATE);
    const seconds = clock / RATE - this.#context.currentTime;
    setTimeout(() => this.#volume.disconnect(), 1000 * seconds + 500);
  }

  get isStopped() {
    return this.#abort.signal.aborted;
  }

  /**
   * @param {AudioBuffer} buffer
   * @param {number} frame
   * @param {number} lead how many of the buffer's frames come before `frame`
   */
  #schedule(buffer, frame, lead) {
    const now = clockOf(this.#context);
    // A chunk that comes too late is played whole, after a pause, rather than lost.
    if (this.#clock - lead < now) this.#clock = now + NOTICE + lead;
    const node = new AudioBufferSourceNode(this.#context, { buffer });
    node.connect(this.#volume);
    node.start((this.#clock - lead) / RATE);
    this.#marks = this.#marks.filter((mark) => mark.clock > now - 2 * LONGEST_CHUNK);
    this.#marks.push({ clock: this.#clock, frame, isRepeat: this.#isRepeat });
    this.#clock += buffer.length - lead;
  }

  /**
   * @param {string} stream
   * @param {number} frame
   * @param {number} frames
   */
  async #fetch(stream, frame, frames) {
    const { signal } = this.#abort;
    const { url, loop } = this.source;
    const query = (this.#isRepeat && loop?.query) || this.source.query;
    const response = await fetchChunk({ url, query }, stream, frame, frames, signal);
    this.source.end = Number(response.headers.get("Mosaic-Frames") ?? this.source.end);
    const body = await response.arrayBuffer();
    const samples = new Int16Array(body, 0, 2 * frames);
    const readings = JSON.parse(new TextDecoder().decode(body.slice(samples.byteLength)) || "[]");
    this.#readings = [...this.#readings, ...readings].slice(-KEPT_READINGS);
    signal.throwIfAborted();
    const buffer = new AudioBuffer({ length: frames, numberOfChannels: 2, sampleRate: RATE });
    for (const channel of [0, 1]) {
      const data = buffer.getChannelData(channel);
      for (let i = 0; i < frames; i++) data[i] = samples[2 * i + channel] / 32768;
    }
    this.source.onChunk?.(buffer, frame);
    return buffer;
  }

  async #until(/** @type {number} */ clock) {
    while (clockOf(this.#context) < clock && !this.isStopped) {
      const ms = (1000 * (clock - clockOf(this.#context))) / RATE;
      await new Promise((resolve) => setTimeout(resolve, ms + 1));
    }
    this.#abort.signal.throwIfAborted();
  }
}

/** @param {AudioContext} context */
export function clockOf(context) {
  return Math.round(context.currentTime * RATE);
}

/**
 * @param {Pick<Source, "url" | "query">} source
 * @param {string} stream
 * @param {number} frame
 * @param {number} frames
 * @param {AbortSignal} [signal]
 */
export function fetchChunk({ url, query }, stream, frame, frames, signal) {
  const search = new URLSearchParams({ ...query, stream, frame: `${frame}`, frames: `${frames}` });
  return get(`${url}?${search}`, signal);
}

/**
 * @param {AudioBuffer} buffer
 * @param {number} inFrames
 * @param {number} outFrames
 */
function fade(buffer, inFrames, outFrames) {
  for (const channel of [0, 1]) {
    const data = buffer.getChannelData(channel);
    for (let i = 0; i < inFrames; i++) data[i] *= i / inFrames;
    for (let i = 0; i < Math.min(outFrames, data.length); i++) {
      data[data.length - 1 - i] *= (i + 1) / outFrames;
    }
  }
}
