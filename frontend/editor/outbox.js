import { newId } from "./ids.js";

/** @import { Gesture } from "./types.js" */

/** @typedef {Gesture & {ticket: string}} Ticketed */

/** After this long without an answer, the server counts as unreachable. */
const TIMEOUT_MS = 3000;

/**
 * The queue of unanswered gestures. They are sent one at a time and never altered, and are kept in
 * `localStorage` so that they survive a reload. Each has a ticket, an idempotency key, which makes
 * it safe to send it again.
 */
export class Outbox {
  /** Whether the gesture that was sent has timed out. */
  isStuck = false;
  /** @type {readonly Ticketed[]} oldest first; only the first has been sent */
  gestures = [];
  #key;
  #post;
  #onStuck;
  #timer = 0;

  /**
   * @param {string} name the same for the same user and remix
   * @param {(gesture: Ticketed) => void} post
   * @param {() => void} onStuck
   */
  constructor(name, post, onStuck) {
    this.#key = `mosaic.unsent.${name}`;
    this.#post = post;
    this.#onStuck = onStuck;
  }

  /**
   * Sends the gestures that an earlier page left in storage.
   *
   * @param {(stored: Ticketed[]) => Ticketed[]} upgrade
   */
  resume(upgrade) {
    this.gestures = upgrade(this.#stored());
    this.#save();
    this.resend();
  }

  /** @param {Gesture} gesture */
  add(gesture) {
    const ticketed = { ...gesture, ticket: newId() };
    this.gestures = [...this.gestures, ticketed];
    this.#save();
    if (this.gestures.length === 1) this.resend();
    return ticketed;
  }

  /**
   * Removes the answered gesture, and sends the next.
   *
   * @param {string} ticket
   * @returns {Ticketed | null} null if the answer is a repeat of an earlier one
   */
  acknowledge(ticket) {
    const [sent, ...waiting] = this.gestures;
    if (sent?.ticket !== ticket) return null;
    this.gestures = waiting;
    this.#save(sent);
    this.resend();
    return sent;
  }

  /** Sends the first gesture, whether or not it has been sent before. */
  resend() {
    this.isStuck = false;
    clearTimeout(this.#timer);
    if (this.gestures.length === 0) return;
    this.#timer = setTimeout(() => {
      this.isStuck = true;
      this.#onStuck();
    }, TIMEOUT_MS);
    this.#post(this.gestures[0]);
  }

  /** @returns {Ticketed[]} */
  #stored() {
    const left = JSON.parse(localStorage.getItem(this.#key) ?? "[]");
    return Array.isArray(left) ? left : [];
  }

  /**
   * Stores the queue, and keeps the gestures of other tabs.
   *
   * @param {Ticketed} [answered]
   */
  #save(answered) {
    const own = new Set([answered, ...this.gestures].map((each) => each?.ticket));
    const all = [...this.#stored().filter((each) => !own.has(each.ticket)), ...this.gestures];
    if (all.length > 0) localStorage.setItem(this.#key, JSON.stringify(all));
    else localStorage.removeItem(this.#key);
  }
}
