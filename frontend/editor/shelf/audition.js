/** Where an excerpt sounds while it is tried over the remix. All places are in master beats. */

import { EPSILON, roundedUp } from "../geometry.js";
import { blockFor } from "./excerpt.js";

/** @import { EditorStore } from "../store.js" */
/** @import { Excerpt, Range, Slot } from "../types.js" */

/**
 * An excerpt that repeats along the time line.
 *
 * @typedef {object} Audition
 * @property {Excerpt} excerpt
 * @property {number} at where pass 0 starts, not counting its pickup
 * @property {number} since no pass starts before this, until playback has looped
 * @property {Slot | null} slot the place that it is tried in, where it has just one pass
 */

/** What could come next is heard after this much of what it follows. */
const LEAD_IN_BARS = 2;

/** As in `Audition` on the server. */
const MOST_PASSES = 1024;

/**
 * Starts an excerpt on the first bar line from a beat on. One that begins inside a bar of its song
 * begins at that same place in a bar of the remix.
 *
 * @param {Excerpt} excerpt
 * @param {EditorStore} store
 * @param {number} beat
 * @returns {Audition}
 */
export function fromNextBar(excerpt, store, beat) {
  const bar = store.remix.master.beatsPerBar;
  const downbeat = excerpt.strip.bars.find((it) => it >= excerpt.from - EPSILON) ?? excerpt.from;
  const upbeat = (downbeat - excerpt.from) / blockFor(excerpt, store, beat).rate;
  const next = (/** @type {number} */ from) => roundedUp(from + upbeat, bar) - upbeat;
  const loop = loopOver(store);
  const since = next(beat);
  return { excerpt, at: since < loop.to - EPSILON ? since : next(loop.from), since, slot: null };
}

/** @type {(excerpt: Excerpt, slot: Slot) => Audition} */
export const inSlot = (excerpt, slot) => ({ excerpt, at: slot.at, since: slot.at, slot });

/**
 * What playback repeats during an audition, which must not run out with the remix.
 *
 * @param {Audition} audition
 * @param {EditorStore} store
 * @returns {Range}
 */
export function loopOf(audition, store) {
  const { at, slot } = audition;
  if (!slot) return loopOver(store);
  const leadIn = slot.kind === "over" ? 0 : LEAD_IN_BARS * store.remix.master.beatsPerBar;
  return { from: Math.max(0, at - leadIn), to: at + periodOf(audition, store) };
}

/**
 * The beats from one pass to the next, which are whole bars.
 *
 * @param {Audition} audition
 * @param {EditorStore} store
 */
export function periodOf({ excerpt, at }, store) {
  const bar = store.remix.master.beatsPerBar;
  const beats = (excerpt.to - excerpt.from) / blockFor(excerpt, store, at).rate;
  return Math.max(bar, roundedUp(beats, bar));
}

/**
 * The numbers of the passes that sound before the loop ends. The last may add only its pickup.
 *
 * @param {Audition} audition
 * @param {EditorStore} store
 * @param {boolean} isRepeat whether playback has looped
 */
export function passesHeard(audition, store, isRepeat) {
  const { at, since, slot } = audition;
  if (slot) return { first: 0, last: 0 };
  const [loop, period] = [loopOver(store), periodOf(audition, store)];
  const whole = Math.floor((loop.from - at) / period + EPSILON);
  const first = isRepeat ? whole : Math.max(whole, roundedUp(since - at, period) / period);
  const last = Math.max(first, roundedUp(loop.to - at, period) / period);
  return { first, last: Math.min(last, first + MOST_PASSES - 1) };
}

/**
 * Where the pass starts that sounds at a beat, or that is about to.
 *
 * @param {Audition} audition
 * @param {EditorStore} store
 * @param {number} beat
 * @param {boolean} isRepeat
 */
export function passAt(audition, store, beat, isRepeat) {
  const { at, since, slot } = audition;
  if (slot || (!isRepeat && beat < since)) return at;
  const period = periodOf(audition, store);
  return at + period * Math.floor((beat - at) / period + EPSILON);
}

/**
 * The user's loop, or else the whole remix.
 *
 * @param {EditorStore} store
 */
function loopOver({ looping, loop, remix }) {
  const bar = remix.master.beatsPerBar;
  return looping && loop ? loop : { from: 0, to: Math.max(bar, roundedUp(remix.end, bar)) };
}
