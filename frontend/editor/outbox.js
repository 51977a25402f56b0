/** @import { Gesture } from "./types.js" */

/** After this long without an answer, the server is taken to be out of reach. */
const PATIENCE_MS = 3000;

/**
 * Gestures on their way to the server. They go one at a time, and wait in the browser's storage, so
 * that those made while the server was away are still sent after the page has been reloaded.
 */
export class Outbox {
  /** Whether the server has been silent for too long. */
  isStuck = false;

  /** @type {Gesture[]} the first has been sent */
  #gestures = [];
  #key;
  #revision = 0;
  #post;
  #onStuck;
  #timer = 0;

  /**
   * @param {string} remixId
   * @param {(gesture: Gesture) => void} post
   * @param {() => void} onStuck
   */
  constructor(remixId, post, onStuck) {
    this.#key = `mosaic.unsent.${remixId}`;
    this.#post = post;
    this.#onStuck = onStuck;
  }

  /** The gesture that awaits its answer. */
  get sent() {
    return this.#gestures.at(0);
  }

  /**
   * Sends what an earlier page left behind. If the remix has moved on since, the first of those
   * gestures arrived, or something else did and the rest may no longer mean the same.
   *
   * @param {number} revision
   * @returns {number} how many had to be dropped
   */
  resume(revision) {
    /** @type {{revision: number, gestures: Gesture[]} | null} */
    const left = JSON.parse(localStorage.getItem(this.#key) ?? "null");
    localStorage.removeItem(this.#key);
    if (left && left.revision !== revision) return left.gestures.length - 1;
    for (const gesture of left?.gestures ?? []) this.add(gesture, revision);
    return 0;
  }

  /**
   * @param {Gesture} gesture
   * @param {number} revision of the remix as it is shown
   */
  add(gesture, revision) {
    if (this.#gestures.push(gesture) === 1) this.#sendFirst(revision);
    else this.#keep();
  }

  /**
   * Takes the answered gesture off, and sends the next.
   *
   * @param {number} revision
   * @param {string[]} created new blocks, which are now the selection that waiting gestures act on
   * @returns {boolean} whether the answered gesture changed the remix
   */
  answered(revision, created) {
    const changed = revision !== this.#revision;
    this.#gestures = this.#gestures
      .slice(1)
      .map((each) => (each.ids && created.length > 0 ? { ...each, ids: created } : each));
    this.#sendFirst(revision);
    return changed;
  }

  /** @param {number} revision */
  #sendFirst(revision) {
    this.#revision = revision;
    this.isStuck = false;
    clearTimeout(this.#timer);
    this.#keep();
    if (!this.sent) return;
    this.#timer = setTimeout(() => {
      this.isStuck = true;
      this.#onStuck();
    }, PATIENCE_MS);
    this.#post(this.sent);
  }

  #keep() {
    const left = { revision: this.#revision, gestures: this.#gestures };
    if (this.sent) localStorage.setItem(this.#key, JSON.stringify(left));
    else localStorage.removeItem(this.#key);
  }
}
