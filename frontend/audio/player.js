import { reasonOf } from "../http.js";
import { acquireContext, releaseContext } from "./context.js";
import { AudioStream, clockOf, NOTICE, RATE } from "./stream.js";

/** @import { Source } from "./stream.js" */

/**
 * @template S
 * @typedef {{source: S, frame: number, isRepeat: boolean}} Position `isRepeat` says that the source
 *     has returned to its loop's start
 */

/** The lead time of a hand-over, in frames. It is doubled whenever the server is too late. */
const HANDOVER = RATE / 5;
const LATEST_HANDOVER = 2 * RATE;

/**
 * Plays one thing at a time, and swaps it for another without a gap.
 *
 * @template {Source} S
 */
export class Player {
  /** @type {AudioContext | undefined} */
  #context;
  /** @type {{stream: AudioStream, source: S}[]} those that have begun or are about to, oldest first */
  #sounding = [];
  /** @type {{stream: AudioStream, source: S, from: number} | null} */
  #wanted = null;
  #onEnd;

  /** @param {(error: string | null) => void} onEnd told when the sound ends by itself, or fails */
  constructor(onEnd) {
    this.#onEnd = onEnd;
  }

  /** What is playing, or is being fetched to be played. */
  get source() {
    return this.#wanted?.source ?? null;
  }

  /** Where the sound is that comes out of the speakers now. */
  get position() {
    if (!this.#context || !this.#wanted) return null;
    const latency = Math.round((this.#context.outputLatency || 0) * RATE);
    const { source, from } = this.#wanted;
    return this.#at(clockOf(this.#context) - latency) ?? { source, frame: from, isRepeat: false };
  }

  /** The meters' reading for the sound that comes out of the speakers now. */
  get levels() {
    const position = this.position;
    const playing = this.#sounding.findLast(({ source }) => source === position?.source);
    return position && playing ? playing.stream.readingAt(position.frame) : null;
  }

  /**
   * Call this from a user's gesture, or on a page that `unlockSoundOnGesture` covers.
   *
   * @param {S} source
   * @param {number} frame
   */
  play(source, frame) {
    this.stop();
    const context = acquireContext(this);
    this.#context = context;
    this.#start(context, source, frame, () => clockOf(context) + NOTICE);
  }

  /**
   * Switches to another source at the same musical position, once its first chunk has arrived.
   *
   * @param {S} source
   * @param {(old: S, frame: number) => number} translate the new frame for one of the old sound
   */
  handOver(source, translate) {
    this.switchTo((old) => ({ source, frame: translate(old.source, old.frame) }));
  }

  /**
   * Hands over to a source that depends on where the change comes.
   *
   * @param {(old: Position<S>) => {source: S, frame: number}} follow asked again, for a later
   *     position, if the server is too late
   * @param {number} [lead]
   */
  switchTo(follow, lead = HANDOVER) {
    const { position } = this;
    const context = this.#context;
    if (!context || !position) return;
    const clock = clockOf(context) + lead;
    const old = lead > LATEST_HANDOVER ? null : this.#at(clock);
    const { source, frame } = follow(old ?? position);
    if (!old) {
      this.play(source, frame);
      return;
    }
    this.#start(context, source, frame, () => {
      if (clockOf(context) + NOTICE <= clock) return clock;
      this.switchTo(follow, 2 * lead);
      return null;
    });
  }

  stop() {
    const clock = this.#context ? clockOf(this.#context) + NOTICE : 0;
    for (const { stream } of this.#sounding) stream.stop(clock);
    this.#wanted?.stream.stop(clock);
    this.#sounding = [];
    this.#wanted = null;
  }

  close() {
    this.stop();
    releaseContext(this);
    this.#context = undefined;
  }

  /**
   * @param {AudioContext} context
   * @param {S} source
   * @param {number} from
   * @param {() => number | null} when
   */
  async #start(context, source, from, when) {
    const earlier = this.#wanted?.stream;
    if (!this.#sounding.some(({ stream }) => stream === earlier))
      earlier?.stop(clockOf(context) + NOTICE);
    const stream = new AudioStream(context, source);
    this.#wanted = { stream, source, from };
    let error = null;
    try {
      await stream.play(from, () => {
        const clock = when();
        if (clock !== null) {
          this.#sounding.at(-1)?.stream.stop(clock);
          this.#sounding = [...this.#sounding.slice(-2), { stream, source }];
        }
        return clock;
      });
    } catch (thrown) {
      error = reasonOf(thrown);
    }
    if (this.#wanted?.stream === stream) {
      this.#onEnd(error);
      this.stop();
    }
  }

  #at(/** @type {number} */ clock) {
    for (const { stream, source } of this.#sounding.toReversed()) {
      const position = stream.positionAt(clock);
      if (position) return { source, ...position };
    }
    return null;
  }
}
