import { VOICE } from "./palette.js";
import { paintChords } from "./strip.js";

/** @import { Block, Range, Strip } from "../editor/types.js" */
/** @import { View } from "./strip.js" */
/** @import { Pen } from "./surface.js" */

/** The voice lane's share of the height under the sections. */
const LANE_SHARES = { alone: 0.76, mixed: 0.24, none: 0 };
const NARROWEST_ROUNDED = 4;

/**
 * A rounded bar for each sung phrase. A bar that the view cuts has a square end there.
 *
 * @param {Pen} pen
 * @param {{phrases: Range[]}} strip
 * @param {View} view
 * @param {number} top
 * @param {number} height
 */
export function paintVoice(pen, strip, view, top, height) {
  const margin = Math.min(5, Math.floor(height / 4));
  const [y, tall] = [top + margin, height - 2 * margin];
  pen.fillStyle = VOICE;
  for (const { from, to } of strip.phrases) {
    if (from >= view.to) break;
    if (to <= view.from) continue;
    const x = view.x + Math.max(0, from - view.from) * view.scale;
    const end = view.x + (Math.min(to, view.to) - view.from) * view.scale;
    const width = Math.max(1, end - x - 0.5);
    if (width < NARROWEST_ROUNDED) pen.fillRect(x, y, width, tall);
    else {
      const [left, right] = [from < view.from ? 0 : tall / 2, to > view.to ? 0 : tall / 2];
      pen.beginPath();
      pen.roundRect(x, y, width, tall, [left, right, right, left]);
      pen.fill();
    }
  }
}

/**
 * A block's chords over its voice lane. Vocals are mostly lane, and a part with no voice has none.
 *
 * @param {Pen} pen
 * @param {Block} block
 * @param {Strip} strip
 * @param {View} view
 * @param {number} top
 * @param {number} height
 * @param {boolean} [labelled]
 */
export function paintChordsAndVoice(pen, block, strip, view, top, height, labelled = true) {
  const isAlone = block.sound.stem === "vocals";
  const isSung = block.hasVoice && strip.phrases.length > 0;
  const lane = Math.round(height * LANE_SHARES[isAlone ? "alone" : isSung ? "mixed" : "none"]);
  paintChords(pen, strip, view, top, height - lane, labelled && !isAlone);
  if (isSung) paintVoice(pen, strip, view, top + height - lane, lane);
}
