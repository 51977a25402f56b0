/** Where an edge of a Vocals block can go without cutting through a phrase. */

import { EPSILON } from "../geometry.js";

/** @import { Placed } from "../types.js" */

/**
 * Whether a block is resized at breaths, and may overlap its neighbours; see `BlockBody`.
 *
 * @param {Placed} placed
 */
export function isCutAtBreaths({ block, strip }) {
  return block.sound.stem === "vocals" && !block.sound.reverse && !!strip?.phrases.length;
}

/**
 * Snaps a dragged edge to the nearest breath, or to a nearer grid line on which nobody sings.
 *
 * @param {Placed} placed
 * @param {boolean} atStart
 * @param {number} beat where the edge is dragged to
 * @param {number} line the grid line nearest to that
 * @param {number} reach with no breath within so many beats, the grid line is taken
 */
export function snapToBreath(placed, atStart, beat, line, reach) {
  const phrases = phrasesOf(placed);
  const places = phrases.map(({ from, to }) => (atStart ? from : to));
  if (!phrases.some(({ from, to }) => from < line && line < to)) places.push(line);
  const distance = (/** @type {number} */ place) => Math.abs(place - beat);
  const near = places.filter((place) => distance(place) <= reach);
  return near.sort((one, other) => distance(one) - distance(other))[0] ?? line;
}

/**
 * The beats from an edge to the next breath in a direction, if there is one.
 *
 * @param {Placed} placed
 * @param {boolean} atStart
 * @param {number} direction
 */
export function stepToBreath(placed, atStart, direction) {
  const edge = placed.block.at + (atStart ? 0 : placed.block.beats);
  const steps = phrasesOf(placed)
    .map(({ from, to }) => (atStart ? from : to) - edge)
    .filter((step) => step * direction > EPSILON);
  return steps.at(direction > 0 ? 0 : -1);
}

/**
 * All of its song's phrases with their margins, in master beats.
 *
 * @param {Placed} placed
 */
function phrasesOf(placed) {
  const { block, strip } = placed;
  if (!strip || block.loop || !isCutAtBreaths(placed)) return [];
  const place = (/** @type {number} */ beat) => block.at + (beat - block.from) / block.rate;
  return strip.phrases.map(({ cut }) => ({ from: place(cut.from), to: place(cut.to) }));
}
