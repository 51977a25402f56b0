import { BACKGROUND, font, INK, MUTED, VOICE } from "./palette.js";
import { widthOf, writeWithin } from "./surface.js";

/** @import { Block } from "../editor/types.js" */
/** @import { Pen } from "./surface.js" */

const HEIGHT = 16;
const BARE_WIDTH = 10;
const PADDING = 4;
const RAIL = 2;

/** @type {Record<string, string>} */
const STEM_WORDS = { drums: "Drums", bass: "Bass", other: "Other" };

/**
 * Shows what a block plays of its song: vocals as a tall mark in the voice's colour, the full song
 * as a grey one, and anything without a voice as a hollow one. It has a word where that fits.
 *
 * @param {Pen} pen
 * @param {Block} block
 * @param {number} x
 * @param {number} middle
 * @param {number} room in pixels
 * @returns {number} the width that it took
 */
export function paintPartMark(pen, { sound, hasVoice, backingParts }, x, middle, room) {
  const isHollow = !hasVoice || backingParts !== null;
  const isVoice = !isHollow && (sound.stem === "vocals" || sound.part === "centre");
  const word = isHollow ? (STEM_WORDS[sound.stem ?? ""] ?? "Inst.") : isVoice ? "Vocals" : "Full";
  const worded = Math.ceil(widthOf(pen, word, font(10, 700))) + 2 * PADDING;
  const width = worded <= room ? worded : Math.min(BARE_WIDTH, room);
  const top = Math.round(middle - HEIGHT / 2);
  pen.fillStyle = isVoice ? VOICE : MUTED;
  if (isHollow) {
    pen.fillRect(x, top, width, RAIL);
    pen.fillRect(x, top + HEIGHT - RAIL, width, RAIL);
  } else {
    const more = isVoice ? RAIL : 0;
    pen.fillRect(x, top - more, width, HEIGHT + 2 * more);
  }
  pen.fillStyle = isHollow ? INK : BACKGROUND;
  if (width === worded)
    writeWithin(pen, word, font(10, 700), x + PADDING, top + HEIGHT / 2 + 0.5, width);
  return width;
}
