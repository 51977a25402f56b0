/** @import { Gesture } from "./types.js" */

/** After this long without an answer, the server is taken to be out of reach. */
const PATIENCE_MS = 3000;

/**
 * Gestures on their way to the server. They go one at a time, and wait in the browser's storage, so
 * that those made while the server was away are still sent after the page has been reloaded. Each
 * has a ticket, by which the server knows one that it has had before.
 */
export class Outbox {
  /** Whether the server has been silent for too long. */
  isStuck = false;

  /** @type {Gesture[]} the first has been sent */
  #gestures = [];
  #key;
  #post;
  #onStuck;
  #timer = 0;

  /**
   * @param {string} name the same for the same user and remix
   * @param {(gesture: Gesture) => void} post
   * @param {() => void} onStuck
   */
  constructor(name, post, onStuck) {
    this.#key = `mosaic.unsent.${name}`;
    this.#post = post;
    this.#onStuck = onStuck;
  }

  /** The gesture that awaits its answer. */
  get sent() {
    return this.#gestures.at(0);
  }

  /** Sends what an earlier page left behind. */
  resume() {
    this.#gestures = this.#stored();
    this.resend();
  }

  /** @param {Gesture} gesture */
  add(gesture) {
    const ticket = crypto.getRandomValues(new Uint32Array(3)).join("-");
    this.#gestures.push({ ...gesture, ticket });
    this.#keep();
    if (this.#gestures.length === 1) this.resend();
  }

  /**
   * Takes the answered gesture off, and sends the next.
   *
   * @param {string[]} created new blocks, which are now the selection that waiting gestures act on
   */
  answered(created) {
    const done = this.#gestures.shift();
    this.#gestures = this.#gestures.map((each) =>
      each.ids && created.length > 0 ? { ...each, ids: created } : each,
    );
    this.#keep(done);
    this.resend();
  }

  /** Sends the first gesture, whether or not it has been sent before. */
  resend() {
    this.isStuck = false;
    clearTimeout(this.#timer);
    if (!this.sent) return;
    this.#timer = setTimeout(() => {
      this.isStuck = true;
      this.#onStuck();
    }, PATIENCE_MS);
    this.#post(this.sent);
  }

  /** @returns {Gesture[]} */
  #stored() {
    const left = JSON.parse(localStorage.getItem(this.#key) ?? "[]");
    return Array.isArray(left) ? left : [];
  }

  /**
   * Stores the waiting gestures, beside those of other tabs.
   *
   * @param {Gesture} [done]
   */
  #keep(done) {
    const own = new Set([done, ...this.#gestures].map((each) => each?.ticket));
    const all = [...this.#stored().filter((each) => !own.has(each.ticket)), ...this.#gestures];
    if (all.length > 0) localStorage.setItem(this.#key, JSON.stringify(all));
    else localStorage.removeItem(this.#key);
  }
}
