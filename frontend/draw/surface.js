import { onSchemeChange } from "./palette.js";

/** @typedef {CanvasRenderingContext2D} Pen */

/** @type {Map<string, number>} */
const widths = new Map();
const REMEMBERED_WIDTHS = 5000;

/**
 * Clears a canvas, and readies it to be painted sharply in CSS pixels.
 *
 * @param {HTMLCanvasElement} canvas
 */
export function surface(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  const pen = /** @type {Pen} */ (canvas.getContext("2d"));
  const size = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
  if (canvas.width !== size[0] || canvas.height !== size[1]) [canvas.width, canvas.height] = size;
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, width, height);
  pen.textBaseline = "middle";
  return { pen, width, height };
}

/** Has an element painted at first, and again whenever its size or the colour scheme changes. */
export class RepaintObserver {
  #paint;
  #resizes;
  #observing = new AbortController();

  /** @param {() => void} paint */
  constructor(paint) {
    this.#paint = paint;
    this.#resizes = new ResizeObserver(paint);
  }

  /** @param {Element} target */
  observe(target) {
    this.#resizes.observe(target);
    onSchemeChange(this.#paint, this.#observing.signal);
  }

  disconnect() {
    this.#resizes.disconnect();
    this.#observing.abort();
    this.#observing = new AbortController();
  }
}

/**
 * @param {Pen} pen
 * @param {string} text
 * @param {string} font
 */
export function widthOf(pen, text, font) {
  const key = `${font} ${text}`;
  let width = widths.get(key);
  if (width === undefined) {
    if (widths.size > REMEMBERED_WIDTHS) widths.clear();
    pen.font = font;
    width = pen.measureText(text).width;
    widths.set(key, width);
  }
  return width;
}

/**
 * Writes from the left, with an ellipsis if need be, and returns the width that it took.
 *
 * @param {Pen} pen
 * @param {string} text
 * @param {string} font
 * @param {number} x
 * @param {number} y
 * @param {number} room
 */
export function writeWithin(pen, text, font, x, y, room) {
  const letters = [...text];
  let shown = text;
  let kept = Math.ceil((letters.length * room) / Math.max(1, widthOf(pen, text, font)));
  while (widthOf(pen, shown, font) > room) {
    if (--kept < 1) return 0;
    shown = `${letters.slice(0, kept).join("").trimEnd()}…`;
  }
  pen.font = font;
  pen.textAlign = "left";
  pen.fillText(shown, x, y);
  return widthOf(pen, shown, font);
}
