/** Where things are, in beats and in seconds. */

/** @import { Block, Master, Range, Remix, Strip } from "./types.js" */

/** The tolerance for comparing places, in beats. */
export const EPSILON = 1e-6;

/** @type {(beats: number, step: number) => number} */
export const roundedUp = (beats, step) => step * Math.ceil(beats / step - EPSILON) + 0;

/**
 * The runs through its song that a block makes between two master beats. Each starts at `at` on
 * the master, and plays the song from `from` to `to`.
 *
 * @param {Block} block
 * @param {number} start
 * @param {number} end
 * @returns {Generator<Range & {at: number}>}
 */
export function* passesOf(block, start, end) {
  const length = block.loop || block.beats;
  const firstHead = block.at - block.loopOffset;
  const [left, right] = [Math.max(start, block.at), Math.min(end, block.at + block.beats)];
  if (left >= right) return;
  let head = firstHead + Math.floor((left - firstHead) / length + EPSILON) * length;
  for (; head < right - EPSILON; head += length) {
    const at = Math.max(head, left);
    const from = block.from + (at - head) * block.rate;
    yield { at, from, to: from + (Math.min(head + length, right) - at) * block.rate };
  }
}

/**
 * Snaps a block's start so that its song's next downbeat, rather than its edge, is on the grid.
 * That keeps a pickup ahead of the bar line.
 *
 * @param {number} at
 * @param {number} unit
 * @param {Block} block
 * @param {Strip | undefined} strip
 */
export function snapStart(at, unit, block, strip) {
  const start = block.from + block.loopOffset * block.rate;
  const body = start + block.lead * block.rate;
  const downbeat = strip?.bars.find((bar) => bar >= body - EPSILON) ?? body;
  const pickup = (downbeat - start) / block.rate;
  const lines = Math.max(Math.round((at + pickup) / unit), Math.ceil(pickup / unit - EPSILON));
  return lines * unit - pickup;
}

/**
 * The bars that a block stands for, without its pickup and its last note; see `BlockBody`.
 *
 * @param {Block} block
 * @returns {Range}
 */
export function bodyOf({ at, beats, lead, tail }) {
  return { from: at + lead, to: at + beats - tail };
}

/**
 * The room that a block needs on its track.
 *
 * @param {Block} block
 * @returns {Range}
 */
export function roomOf({ at, beats, lead, tail }) {
  return { from: at + Math.max(0, lead), to: at + beats - Math.max(0, tail) };
}

/** @type {(one: Range, other: Range) => boolean} */
export const intersect = (one, other) =>
  other.from < one.to - EPSILON && one.from < other.to - EPSILON;

/**
 * The first track with room for a block, from `wanted` down; `lanes.length` stands for a new one.
 *
 * @param {Block[][]} lanes each track's blocks
 * @param {number} wanted
 * @param {Block} block
 */
export function trackWithRoom(lanes, wanted, block) {
  const room = roomOf(block);
  /** @param {Block} other */
  const overlaps = (other) => intersect(room, roomOf(other));
  const found = lanes.findIndex((lane, index) => index >= wanted && !lane.some(overlaps));
  return found < 0 ? lanes.length : found;
}

/**
 * A block with default settings and no song, to build a predicted one from.
 *
 * @param {Remix} remix
 * @returns {Block}
 */
export function blankBlock({ defaultSound }) {
  return {
    ...{ id: "", track: "", title: "", place: "", key: "", tempo: "", notes: "", warning: "" },
    ...{ at: 0, beats: 0, from: 0, rate: 1, loop: 0, loopOffset: 0, shift: null, gain: 0 },
    ...{ strip: "", laterStrips: [], backingParts: null, missing: false, sound: defaultSound },
    ...{ lead: 0, tail: 0, hasVoice: true },
    fades: { fadeIn: 0, fadeOut: 0, crossfade: 0, nudge: 0 },
  };
}

/**
 * From the first of some blocks' bodies to the last.
 *
 * @param {Block[]} blocks
 * @returns {Range}
 */
export function rangeOf(blocks) {
  return {
    from: Math.min(...blocks.map((block) => bodyOf(block).from)),
    to: Math.max(...blocks.map((block) => bodyOf(block).to)),
  };
}

/**
 * @param {Master} master
 * @param {number} beat
 */
export function secondsAt({ seconds }, beat) {
  const index = Math.max(0, Math.min(Math.floor(beat), seconds.length - 2));
  return seconds[index] + (beat - index) * (seconds[index + 1] - seconds[index]);
}

/**
 * @param {Master} master
 * @param {number} time in seconds
 */
export function beatAt({ seconds }, time) {
  const passed = seconds.findLastIndex((each) => each <= time);
  const index = Math.max(0, Math.min(passed, seconds.length - 2));
  return index + (time - seconds[index]) / (seconds[index + 1] - seconds[index]);
}
