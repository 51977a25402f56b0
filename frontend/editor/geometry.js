/** Where things are, in beats and in seconds. */

/** @import { Block, Master, Range, Strip, Track } from "./types.js" */

/** Places this near, in beats, are one. */
export const DUST = 1e-6;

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
  let head = firstHead + Math.floor((left - firstHead) / length + DUST) * length;
  for (; head < right - DUST; head += length) {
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
  const downbeat = strip?.bars.find((bar) => bar >= start - DUST) ?? start;
  const pickup = (downbeat - start) / block.rate;
  const lines = Math.max(Math.round((at + pickup) / unit), Math.ceil(pickup / unit - DUST));
  return lines * unit - pickup;
}

/**
 * The track that the server will put a block on: the first with room, from `wanted` down.
 *
 * @param {Track[]} tracks
 * @param {number} wanted
 * @param {Block} block
 * @param {ReadonlySet<string>} lifted blocks that are out of the way
 */
export function trackWithRoom(tracks, wanted, block, lifted) {
  /** @param {Block} other */
  const inTheWay = (other) =>
    !lifted.has(other.id) &&
    other.at < block.at + block.beats - DUST &&
    block.at < other.at + other.beats - DUST;
  const found = tracks.findIndex((track, index) => index >= wanted && !track.blocks.some(inTheWay));
  return found < 0 ? tracks.length : found;
}

/**
 * @param {Block[]} blocks
 * @returns {Range}
 */
export function rangeOf(blocks) {
  return {
    from: Math.min(...blocks.map((block) => block.at)),
    to: Math.max(...blocks.map((block) => block.at + block.beats)),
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
