import { blankBlock } from "../../../../frontend/editor/geometry.js";

/** @import { Block, Remix } from "../../../../frontend/editor/types.js" */

const DEFAULT_SOUND = { part: "whole", stem: null, reverse: false, formants: null };

/** Installs an empty `localStorage`, which Node 20 lacks, and returns its contents. */
export function emptyStorage() {
  const items = new Map();
  globalThis.localStorage = {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
  return items;
}

/** @type {(id: string, at: number, beats: number) => Block} */
export const block = (id, at, beats) => ({
  ...blankBlock({ defaultSound: DEFAULT_SOUND }),
  ...{ id, title: id, at, beats },
});

/** @type {(lanes: Block[][], master?: object) => Remix} */
export const remixOf = (lanes, master = {}) => ({
  id: "remix",
  user: "ann",
  role: "OWNER",
  defaultSound: DEFAULT_SOUND,
  master: { beatsPerBar: 4, ...master },
  ruler: { markers: [], transitions: [] },
  strips: new Map(),
  tracks: lanes.map((blocks, index) => ({ name: `Track ${index + 1}`, blocks })),
});

/**
 * A seeded generator (Park and Miller's) of whole numbers below a bound.
 *
 * @param {number} seed
 */
export function seededRandom(seed) {
  let state = seed * 7919;
  return (/** @type {number} */ bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
}
