import { passesOf } from "../editor/geometry.js";
import { font, INK, RAISED } from "./palette.js";
import { paintPartMark } from "./part-mark.js";
import { paintSections } from "./strip.js";
import { surface, writeWithin } from "./surface.js";
import { paintChordsAndVoice } from "./voice.js";

/** @import { RemixPicture } from "../editor/protocol.js" */
/** @import { Block } from "../editor/types.js" */
/** @import { Pen } from "./surface.js" */

const GAP = 3;
const TITLE_HEIGHT = 20;

/**
 * Paints a whole remix across a canvas.
 *
 * @param {HTMLCanvasElement} canvas
 * @param {RemixPicture} picture
 * @param {number} tallestRow
 * @param {boolean} labelled whether to write titles and chords, and to dim what the viewer lacks
 */
export function paintMosaic(canvas, { end, tracks, strips }, tallestRow, labelled) {
  const { pen, width, height } = surface(canvas);
  const rows = tracks.filter((track) => track.blocks.length > 0);
  const rowHeight = Math.min(tallestRow, height / rows.length);
  const title = labelled && rowHeight > 2 * TITLE_HEIGHT ? TITLE_HEIGHT : 0;
  const band = Math.max(1, rowHeight - GAP - title);
  const scale = width / end;
  rows.forEach((track, row) => {
    const top = (height - rows.length * rowHeight) / 2 + row * rowHeight + title;
    for (const block of track.blocks) {
      pen.globalAlpha = 1;
      if (title) paintTitle(pen, block, scale, top - title);
      pen.globalAlpha = labelled && (block.missing || !track.audible) ? 0.3 : 1;
      for (const pass of strips[block.strip] ? passesOf(block, 0, end) : []) {
        const view = { ...pass, x: pass.at * scale, scale: scale / block.rate };
        const strip = strips[block.strip];
        paintSections(pen, strip, view, top, band * 0.3);
        paintChordsAndVoice(pen, block, strip, view, top + band * 0.3, band * 0.7, title > 0);
      }
    }
  });
}

/**
 * @param {Pen} pen
 * @param {Block} block
 * @param {number} scale
 * @param {number} top
 */
function paintTitle(pen, block, scale, top) {
  const [x, width] = [block.at * scale, block.beats * scale];
  pen.fillStyle = RAISED;
  pen.fillRect(x, top, width - 1, TITLE_HEIGHT);
  const left = paintPartMark(pen, block, x, top + TITLE_HEIGHT / 2, Math.max(1, width - 1)) + 5;
  pen.fillStyle = INK;
  writeWithin(
    pen,
    block.title,
    font(12, 600),
    x + left,
    top + TITLE_HEIGHT / 2 + 1,
    width - left - 5,
  );
}
