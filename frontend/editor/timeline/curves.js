import { BACKGROUND, INK } from "../../draw/palette.js";
import { clamp, rounded } from "../../values.js";
import { FILTER, LOUDEST, QUIETEST, VOLUME } from "../mixing/scales.js";
import { BLOCK_HEIGHT } from "./layout.js";

/** @import { EditorStore } from "../store.js" */
/** @import { Point } from "../protocol.js" */
/** @import { CurveName } from "../types.js" */
/** @import { Page } from "./paint.js" */

const MARGIN = 6;
const CURVE_HEIGHT = BLOCK_HEIGHT - 2 * MARGIN;

/**
 * Maps a curve's values to heights in a lane, from 0 at the bottom to 1 at the top. A line that is
 * straight here is straight in the engine too.
 *
 * @type {Record<CurveName, {heightOf: (value: number) => number, valueAt: (height: number) => number, text: (value: number) => string}>}
 */
export const CURVES = {
  volume: {
    heightOf: (value) => (value <= QUIETEST ? 0 : Math.min(1, 10 ** ((value - LOUDEST) / 40))),
    valueAt: (height) => rounded(clamp(LOUDEST + 40 * Math.log10(height), QUIETEST, LOUDEST), 2),
    text: VOLUME.text,
  },
  filter: { heightOf: FILTER.travelTo, valueAt: FILTER.valueAt, text: FILTER.text },
};

/**
 * Pixels down from the top of a lane.
 *
 * @param {CurveName} name
 * @param {number} value
 */
export function yOf(name, value) {
  return MARGIN + CURVE_HEIGHT * (1 - CURVES[name].heightOf(value));
}

/**
 * The value at some pixels down a lane. It snaps to 0, the neutral value.
 *
 * @param {CurveName} name
 * @param {number} y
 */
export function valueAt(name, y) {
  const near = Math.abs(y - yOf(name, 0)) < 3;
  return near ? 0 : CURVES[name].valueAt(clamp(1 - (y - MARGIN) / CURVE_HEIGHT, 0, 1));
}

/**
 * @param {Page} page
 * @param {CurveName} name
 * @param {Point[]} points
 * @param {number} top of the lane
 * @param {boolean} editing whether it is being drawn
 */
export function paintCurve({ pen, scale, left, width }, name, points, top, editing) {
  if (points.length === 0 && !editing) return;
  if (editing) {
    pen.fillStyle = `${BACKGROUND}b8`;
    pen.fillRect(0, top, width, BLOCK_HEIGHT);
    pen.fillStyle = `${INK}38`;
    pen.fillRect(0, Math.round(top + yOf(name, 0)), width, 1);
  }
  const corners = points.map(({ at, value }) => [at * scale - left, top + yOf(name, value)]);
  const flat = [0, top + yOf(name, 0)];
  const [first, last] = [corners.at(0) ?? flat, corners.at(-1) ?? flat];
  const line = new Path2D();
  for (const [x, y] of [
    [Math.min(0, first[0]), first[1]],
    ...corners,
    [Math.max(width, last[0]), last[1]],
  ])
    line.lineTo(x, y);
  pen.save();
  pen.strokeStyle = `${BACKGROUND}a0`;
  pen.lineWidth = 3.5;
  pen.stroke(line);
  pen.setLineDash(name === "filter" ? [6, 4] : []);
  pen.strokeStyle = INK;
  pen.lineWidth = 1.5;
  pen.stroke(line);
  pen.restore();
}

/**
 * Adds a point to the curve being drawn, on the line as it runs now.
 *
 * @param {EditorStore} store
 * @param {number} beat
 */
export function addPointAt(store, beat) {
  const [track, name] = [store.remix.tracks[store.track], store.drawing];
  if (!name) return;
  const points = track.channel[name];
  const at = rounded(beat, 4);
  const before = points.findLast((point) => point.at <= at) ?? points.at(0) ?? { at, value: 0 };
  const after = points.find((point) => point.at > at) ?? before;
  const share = after === before ? 0 : (at - before.at) / (after.at - before.at);
  const y = yOf(name, before.value) + share * (yOf(name, after.value) - yOf(name, before.value));
  store.send({
    type: `${name}Curve`,
    id: track.id,
    value: [...points, { at, value: valueAt(name, y) }],
  });
}
