import { belongsToControl, nameOf } from "../../keys.js";
import { placeExcerpt } from "./fits.js";

/** @import { EditorStore } from "../store.js" */
/** @import { Transport } from "../transport.js" */
/** @import { Range } from "../types.js" */
/** @import { ShelfRow } from "./row.js" */

/**
 * The keys of a song that has the focus; `help.js` lists them.
 *
 * @param {KeyboardEvent} event
 * @param {ShelfRow} row
 * @param {EditorStore} store
 * @param {Transport} transport
 * @param {(direction: number) => ShelfRow} beside
 */
export function onRowKey(event, row, store, transport, beside) {
  const { whole } = row;
  if (!whole) return;
  const key = nameOf(event);
  const { strip } = whole;
  const picked = row.lastPicked;
  const direction = ["←", "Shift+←", "↑", ",", "["].includes(key) ? -1 : 1;

  /** @type {(target: ShelfRow, range: Range | undefined, isPhrase?: boolean) => void} */
  const pick = (target, range, isPhrase = false) => {
    if (!range || !target.whole) return;
    const excerpt = { ...target.whole, from: range.from, to: range.to, isPhrase };
    store.pick(excerpt);
    transport.hear(excerpt);
    target.strip.focus();
    queueMicrotask(() => target.revealSelection());
  };

  if (["←", "→", "Shift+←", "Shift+→"].includes(key)) {
    if (event.shiftKey && picked) pick(row, resized(picked, [...strip.bars, strip.end], direction));
    else pick(row, neighbour(strip.sections, picked, direction));
  } else if (key === "," || key === ".") {
    pick(row, neighbour(strip.chords, picked, direction));
  } else if (key === "[" || key === "]") {
    const phrases = strip.phrases.map(({ cut }) => cut);
    // From a section or a chord, the next phrase is the first that is sung in it.
    const inside = picked && !picked.isPhrase && direction > 0;
    const next = inside
      ? phrases.find(({ to }) => to > picked.from)
      : neighbour(phrases, picked, direction);
    pick(row, next, true);
  } else if (key === "↑" || key === "↓") {
    pick(beside(direction), beside(direction).whole?.strip.sections[0]);
  } else if (key === "Enter" && picked && !transport.audition) {
    store.pick(picked);
    placeExcerpt(picked, store, transport);
  } else {
    return;
  }
  event.preventDefault();
}

/**
 * Enter places what is being heard, wherever the focus is, unless that is on a control.
 *
 * @param {KeyboardEvent} event
 * @param {EditorStore} store
 * @param {Transport} transport
 */
export function onAuditionKey(event, store, transport) {
  const { audition } = transport;
  if (!audition || nameOf(event) !== "Enter" || event.defaultPrevented) return;
  if (belongsToControl(event) || document.activeElement?.matches("a, button")) return;
  event.preventDefault();
  placeExcerpt(audition.excerpt, store, transport);
}

/**
 * @param {Range[]} cells
 * @param {Range | null} picked
 * @param {number} direction
 */
function neighbour(cells, picked, direction) {
  if (!picked) return cells[0];
  return direction > 0
    ? cells.find((cell) => cell.from > picked.from)
    : cells.findLast((cell) => cell.from < picked.from);
}

/**
 * @param {Range} range
 * @param {number[]} lines
 * @param {number} direction
 */
function resized({ from, to }, lines, direction) {
  const end = direction > 0 ? lines.find((line) => line > to) : lines.findLast((line) => line < to);
  return end !== undefined && end > from ? { from, to: end } : undefined;
}
