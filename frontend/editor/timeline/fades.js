import { BACKGROUND, INK } from "../../draw/palette.js";
import { clamp, rounded } from "../../values.js";
import { EPSILON } from "../geometry.js";

/** @import { Pen } from "../../draw/surface.js" */
/** @import { EditorStore } from "../store.js" */
/** @import { Block, Placed } from "../types.js" */
/** @import { Plan } from "./pointer.js" */
/** @import { Timeline } from "./timeline.js" */

/** @typedef {"fadeIn" | "fadeOut" | "crossfade"} FadeName */
/** @typedef {ReturnType<typeof joinOf>} Join */

const CURVE_STEPS = 12;
const NARROWEST_WITH_HANDLES = 30;

/**
 * The blocks that touch a block's ends, and how long its fades last as the engine plays them.
 *
 * @param {Block} block
 * @param {Block[]} blocks those on its track
 */
export function joinOf(block, blocks) {
  const before = blocks.find((other) => Math.abs(other.at + other.beats - block.at) < EPSILON);
  const after = blocks.find((other) => Math.abs(block.at + block.beats - other.at) < EPSILON);
  const crossIn = before
    ? Math.min(block.fades.crossfade, 2 * Math.min(block.beats, before.beats))
    : 0;
  const crossOut = after
    ? Math.min(after.fades.crossfade, 2 * Math.min(block.beats, after.beats))
    : 0;
  const fadeIn = crossIn ? 0 : Math.min(block.fades.fadeIn, block.beats);
  const fadeOut = crossOut ? 0 : Math.min(block.fades.fadeOut, block.beats);
  return { before, crossIn, crossOut, fadeIn, fadeOut };
}

/**
 * Dims what the fades take away. The pen is clipped to the block, which starts at `x`.
 *
 * @param {Pen} pen
 * @param {Block} block
 * @param {Join} join
 * @param {{x: number, top: number, bottom: number, scale: number}} place
 */
export function paintFades(pen, block, join, { x, top, bottom, scale }) {
  const { crossIn, crossOut, fadeIn, fadeOut } = join;
  /** @type {(silent: number, full: number, shaded: boolean) => void} in beats from the start */
  const slope = (silent, full, shaded) => {
    if (silent === full) return;
    const line = new Path2D();
    for (let step = 0; step <= CURVE_STEPS; step++) {
      const done = step / CURVE_STEPS;
      line.lineTo(
        x + (silent + done * (full - silent)) * scale,
        bottom - (bottom - top) * Math.sin((done * Math.PI) / 2),
      );
    }
    const above = new Path2D(line);
    above.lineTo(x + silent * scale, top);
    pen.fillStyle = `${BACKGROUND}b0`;
    if (shaded) pen.fill(above);
    pen.strokeStyle = INK;
    pen.lineWidth = 1.5;
    pen.stroke(line);
  };
  const end = block.beats;
  slope(-crossIn / 2, fadeIn + crossIn / 2, true);
  slope(end + crossOut / 2, end - fadeOut - crossOut / 2, true);
  // The neighbours' halves of the crossfades.
  slope(crossIn / 2, -crossIn / 2, false);
  slope(end - crossOut / 2, end + crossOut / 2, false);
}

/** @type {Record<FadeName, string>} */
export const FADE_TITLES = {
  fadeIn: "Drag to fade in",
  fadeOut: "Drag to fade out",
  crossfade: "Drag to crossfade with the block before",
};

/**
 * Tells a block's element where its fade handles go.
 *
 * @param {HTMLElement} handle
 * @param {Block} block
 * @param {Join} join
 * @param {number} scale
 */
export function placeFadeHandles(handle, block, join, scale) {
  if (handle.classList.toggle("narrow", block.beats * scale < NARROWEST_WITH_HANDLES)) return;
  const { before, crossIn, crossOut, fadeIn, fadeOut } = join;
  const places = {
    fadeIn: crossIn ? null : fadeIn,
    fadeOut: crossOut ? null : block.beats - fadeOut,
    crossfade: before ? crossIn / 2 : null,
  };
  for (const [name, beats] of Object.entries(places)) {
    const grip = handle.querySelector(`[data-fade=${name}]`);
    if (!(grip instanceof HTMLElement)) continue;
    grip.hidden = beats === null;
    grip.style.setProperty("--x", `${(beats ?? 0) * scale}px`);
  }
}

/**
 * @param {PointerEvent} down
 * @param {Placed} grabbed
 * @param {FadeName} name
 * @param {EditorStore} store
 * @param {Timeline} timeline
 * @returns {Plan}
 */
export function fading(down, { block, track }, name, store, timeline) {
  const ids = [...store.selection];
  const start = timeline.locate(down).beat;
  const { before } = joinOf(block, store.lanes[track]);
  const longest =
    name === "crossfade" ? 2 * Math.min(block.beats, before?.beats ?? 0) : block.beats;
  const growth = { fadeIn: 1, fadeOut: -1, crossfade: 2 }[name];
  return (event) => {
    const wanted =
      Math.min(block.fades[name], longest) + growth * (timeline.locate(event).beat - start);
    const value = clamp(rounded(wanted, 1 / Math.min(1, store.snapUnit)), 0, longest);
    return { type: name, ids, value };
  };
}
