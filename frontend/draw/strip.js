import { CHORD_COLOURS, DARK_INK, font, LIGHT_INK, MUTED, sectionColour } from "./palette.js";
import { widthOf, writeWithin } from "./surface.js";

/** @import { Chord, Range, Strip } from "../editor/types.js" */
/** @import { Pen } from "./surface.js" */

/**
 * A stretch of a song's beats on a canvas: `from` is at `x`, and a beat is `scale` pixels wide.
 *
 * @typedef {Range & {x: number, scale: number}} View
 */

const NARROWEST_PARTED = 5;
const NARROWEST_LABELLED = 9;
const LOWEST_LABELLED = 13;
const TALL_CELL = 34;

/**
 * @param {Pen} pen
 * @param {{sections: (Range & {label: string, role: string})[]}} strip
 * @param {View} view
 * @param {number} top
 * @param {number} height
 */
export function paintSections(pen, strip, view, top, height) {
  for (const { cell, x, width } of inView(strip.sections, view)) {
    pen.fillStyle = sectionColour(cell.role);
    pen.fillRect(x, top, width, height);
    if (height >= LOWEST_LABELLED) {
      pen.fillStyle = LIGHT_INK;
      writeWithin(pen, cell.label, font(11, 600), x + 5, top + height / 2 + 0.5, width - 7);
    }
  }
}

/**
 * Chords as colour, with their degree and name wherever those fit.
 *
 * @param {Pen} pen
 * @param {Pick<Strip, "chords"> & Partial<Pick<Strip, "hits">>} strip
 * @param {View} view
 * @param {number} top
 * @param {number} height
 * @param {boolean} [labelled]
 */
export function paintChords(pen, strip, view, top, height, labelled = true) {
  for (const { cell, x, width } of inView(strip.chords, view)) {
    pen.fillStyle = CHORD_COLOURS[cell.step];
    pen.fillRect(x, top, width, height);
    if (labelled && width >= NARROWEST_LABELLED) label(pen, cell, x, top, width, height);
  }
  pen.fillStyle = MUTED;
  for (const { cell, x, width } of inView(strip.hits ?? [], view))
    pen.fillRect(x, top + (height * (2.2 - cell.height)) / 3, Math.min(3, width), height / 5);
}

/**
 * @param {Pen} pen
 * @param {Chord} chord
 * @param {number} x
 * @param {number} top
 * @param {number} width
 * @param {number} height
 */
function label(pen, chord, x, top, width, height) {
  const size = height >= TALL_CELL ? 13 : 11;
  /** @type {(text: string, fonts: string[]) => string | undefined} */
  const fitting = (text, fonts) => fonts.find((each) => widthOf(pen, text, each) <= width - 1);
  const numeralFont = fitting(chord.numeral, [font(size, 700), font(9, 700)]);
  const nameFont = fitting(chord.name, [font(size - 2), font(8)]);
  if (!numeralFont) return;
  pen.fillStyle = DARK_INK;
  pen.textAlign = "center";
  pen.font = numeralFont;
  pen.fillText(chord.numeral, x + width / 2, top + height * 0.32);
  if (nameFont) {
    pen.font = nameFont;
    pen.fillText(chord.name, x + width / 2, top + height * 0.74);
  }
}

/**
 * The cells that show, cut to the view, on whole pixels and with a hairline between them.
 *
 * @template {Range} T
 * @param {T[]} cells
 * @param {View} view
 */
function* inView(cells, view) {
  for (const cell of cells) {
    if (cell.from >= view.to) return;
    if (cell.to <= view.from) continue;
    const x = Math.round(view.x + Math.max(0, cell.from - view.from) * view.scale);
    const end = Math.round(view.x + (Math.min(cell.to, view.to) - view.from) * view.scale);
    yield { cell, x, width: end - x - (end - x >= NARROWEST_PARTED ? 1 : 0) };
  }
}
