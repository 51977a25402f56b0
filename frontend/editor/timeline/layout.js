/** Sizes on the time line, in pixels. The style sheet gets them from here. */

export const HEAD_WIDTH = 168;
export const RULER_HEIGHT = 44;
/** The ruler's upper row, with bars and times. The lower one has flags and transitions. */
export const SCALE_HEIGHT = 22;
export const LANE_HEIGHT = 92;
export const BLOCK_HEIGHT = 86;

/**
 * What part of the time line shows.
 *
 * @typedef {object} Viewport
 * @property {number} scale pixels per beat
 * @property {number} left scrolled out of sight, in pixels
 * @property {number} top
 * @property {number} width
 * @property {number} height
 */

/**
 * Lays an element over some beats of a track.
 *
 * @param {HTMLElement} item
 * @param {{at: number, beats: number, track: number}} place
 * @param {number} scale pixels per beat
 */
export function placeOnLanes(item, { at, beats, track }, scale) {
  item.style.cssText = `left:${at * scale}px;top:${track * LANE_HEIGHT}px;width:${beats * scale}px`;
}
