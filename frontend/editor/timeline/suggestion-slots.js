import { box, button, setChildren } from "../../dom.js";
import { clamp } from "../../values.js";
import { bodyOf, EPSILON, intersect, roomOf } from "../geometry.js";
import { placeOnLanes } from "./layout.js";

/** @import { EditorStore } from "../store.js" */
/** @import { Placed, Slot } from "../types.js" */

const MOST_BARS = 16;
const NEXT_BARS = 8;
const TEXTS = {
  over: "Click to recommend",
  next: "What could come next",
  groove: "Similar groove",
};

/**
 * The free places under and after the selected block, in which suggestions can be asked for.
 *
 * @param {EditorStore} store
 * @returns {Slot[]}
 */
export function slotsOf(store) {
  const { selected, blocks, remix } = store;
  const placed = selected.length === 1 ? selected[0] : blocks.length === 1 ? blocks[0] : null;
  if (!placed || placed.block.backingParts || !store.mayEdit) return [];
  const { block, track } = placed;
  const bar = remix.master.beatsPerBar;
  const body = bodyOf(block);
  const first = Math.ceil(body.from / bar - EPSILON) * bar;
  const last = Math.floor(body.to / bar + EPSILON) * bar;
  // A long block is divided into spans, and the playhead chooses one.
  const stretch = MOST_BARS * bar;
  const at =
    first +
    stretch * Math.floor(clamp(store.cursor - first, 0, Math.max(0, last - first - 1)) / stretch);
  const beats = Math.min(stretch, last - at);
  /** @type {(row: number, from: number, length: number) => boolean} */
  const isFree = (row, from, length) => !blocks.some((it) => covers(it, row, from, length));
  let below = track + 1;
  while (!isFree(below, at, beats)) below++;
  const end = Math.round(body.to);
  /** @type {Slot[]} */
  const slots = [
    { kind: "over", block: block.id, track: below, at, beats },
    { kind: "next", block: block.id, track, at: end, beats: NEXT_BARS * bar },
  ];
  return slots.filter((slot) => slot.beats > 0 && isFree(slot.track, slot.at, slot.beats));
}

/**
 * @param {Placed} placed
 * @param {number} row
 * @param {number} from
 * @param {number} length
 */
function covers({ block, track }, row, from, length) {
  return track === row && intersect(roomOf(block), { from, to: from + length });
}

/** Draws the slots. Only their labels take clicks, so the track under them stays usable. */
export class SuggestionSlots {
  root = box("slots");

  #store;
  /** @type {Map<string, HTMLElement>} */
  #frames = new Map();

  /** @param {EditorStore} store */
  constructor(store) {
    this.#store = store;
  }

  /** @param {number} scale pixels per beat */
  show(scale) {
    const store = this.#store;
    const isCovered = store.preview.length > 0 || store.tried !== null;
    const slots = isCovered ? [] : store.slot ? [store.slot] : slotsOf(store);
    const frames = slots.map((slot) => {
      const key = JSON.stringify(slot);
      const frame = this.#frames.get(key) ?? this.#make(slot);
      placeOnLanes(frame, slot, scale);
      frame.classList.toggle("asked", store.slot !== null);
      return /** @type {const} */ ([key, frame]);
    });
    this.#frames = new Map(frames);
    setChildren(this.root, [...this.#frames.values()]);
  }

  /** @param {Slot} slot */
  #make(slot) {
    const ask = () => this.#store.set({ slot: this.#store.slot ? null : slot });
    return box(
      "slot",
      button(TEXTS[slot.kind], ask, { className: "link", title: TEXTS[slot.kind] }),
    );
  }
}
