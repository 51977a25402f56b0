/**
 * Predicts where a gesture will leave its blocks, so that it can be drawn during a drag and until
 * the server answers. The server's result replaces the prediction, and is never based on it.
 */

import { clamp } from "../values.js";
import { readClipboard } from "./clipboard.js";
import { EPSILON, rangeOf, roomOf, roundedUp, trackWithRoom } from "./geometry.js";
import { isCutAtBreaths } from "./timeline/breaths.js";

/** @import { EditorStore } from "./store.js" */
/** @import { Block, Gesture, Placed } from "./types.js" */

/** Trimming and splitting leave no block shorter, as in `BlockGestures`. */
const SHORTEST_BEATS = 0.25;

/** How far a pickup or a last note may reach over a neighbour, as in `VocalCut`. */
const REACH_BARS = 1.5;

/**
 * @param {Gesture} gesture
 * @param {EditorStore} store
 * @returns {Placed[]} the blocks that it adds or changes; none if it cannot be predicted
 */
export function predict(gesture, store) {
  const newIds = "newIds" in gesture ? gesture.newIds : {};
  const ids = new Set("ids" in gesture ? gesture.ids : Object.keys(newIds));
  if ((gesture.type === "move" || gesture.type === "nudge") && gesture.beats !== 0)
    addTransitions(ids, store);
  const targets = store.blocks.filter(({ block }) => ids.has(block.id));
  switch (gesture.type) {
    case "move":
      return moved(targets, gesture.beats, gesture.tracks, store);
    case "nudge":
      return nudged(targets, gesture.beats, gesture.tracks, store);
    case "moveCopies":
      return moved(copies(targets, newIds), gesture.beats, gesture.tracks, store);
    case "duplicate": {
      const { from, to } = rangeOf(targets.map((it) => it.block));
      const bar = store.remix.master.beatsPerBar;
      const beats = targets.every(isAllBody) ? to - from : roundedUp(to - from, bar);
      return moved(copies(targets, newIds), beats, 0, store);
    }
    case "paste": {
      const copied = readClipboard(store.remix);
      if (!copied || copied.copyTicket !== gesture.copyTicket) return [];
      const { from } = rangeOf(copied.blocks.map((it) => it.block));
      const tracks = gesture.track - copied.blocks[0].track;
      return moved(copies(copied.blocks, newIds), gesture.at - from, tracks, store);
    }
    case "split":
      return targets.flatMap((it) => halves(it, gesture.at, newIds[it.block.id]));
    case "trimStart":
    case "trimEnd":
      return targets.map((it) => trimmed(it, gesture.type === "trimStart", gesture.beats, store));
    case "fadeIn":
    case "fadeOut":
    case "crossfade":
      return targets.map((it) =>
        changed(it, { fades: { ...it.block.fades, [gesture.type]: gesture.value } }),
      );
    default:
      return [];
  }
}

/**
 * Adds the rest of each transition that has a piece, or both of its blocks, among some blocks, as
 * `PlacementGestures` does.
 *
 * @param {Set<string>} ids
 * @param {EditorStore} store
 */
function addTransitions(ids, { remix }) {
  const { transitions } = remix.ruler;
  for (const { id, out, pieces } of transitions) {
    if (pieces.some((piece) => ids.has(piece))) ids.add(id).add(out);
  }
  for (const { id, out, pieces } of transitions) {
    if (ids.has(id) && ids.has(out)) for (const piece of pieces) ids.add(piece);
  }
}

/**
 * How far an edge can move either way: to a neighbour, the song's end, or nearly the other edge.
 *
 * @param {Placed} placed
 * @param {boolean} atStart
 * @param {number} shortest in beats
 * @param {EditorStore} store
 * @returns {[number, number]}
 */
export function trimLimits(placed, atStart, shortest, store) {
  const { block, track, strip } = placed;
  const blocks = store.lanes[track];
  const index = blocks.findIndex((other) => other.id === block.id);
  const [previous, next] = [blocks[index - 1], blocks[index + 1]];
  const inwards = Math.max(0, block.beats - shortest);
  const song = strip && !block.loop ? strip : { first: -Infinity, end: Infinity };
  const reach = (REACH_BARS * store.remix.master.beatsPerBar) / block.rate;
  const overhang = isCutAtBreaths(placed) && !block.loop ? reach : 0;
  if (atStart) {
    const room = Math.max(0, previous ? roomOf(previous).to - overhang : 0) - block.at;
    return [Math.min(0, Math.max(room, (song.first - block.from) / block.rate)), inwards];
  }
  const limit = next ? roomOf(next).from + overhang : Infinity;
  const room = Math.min(limit - block.at, (song.end - block.from) / block.rate);
  return [-inwards, Math.max(0, room - block.beats)];
}

/** @type {(placed: Placed, change: Partial<Block>) => Placed} */
const changed = (placed, change) => ({ ...placed, block: { ...placed.block, ...change } });

/** @type {(blocks: Placed[], newIds: Record<string, string>) => Placed[]} */
const copies = (blocks, newIds) => blocks.map((it) => changed(it, { id: newIds[it.block.id] }));

/**
 * Places blocks one after another, each on the first track with room, as `RecipeDraft` does.
 *
 * @param {Placed[]} blocks from the top track down
 * @param {number} beats
 * @param {number} tracks
 * @param {EditorStore} store
 */
function moved(blocks, beats, tracks, store) {
  if (blocks.length === 0) return [];
  const ids = new Set(blocks.map(({ block }) => block.id));
  const lanes = store.lanes.map((lane) => lane.filter(({ id }) => !ids.has(id)));
  const right = withinRemix(blocks, beats, store.remix.master.beatsPerBar);
  const down = Math.max(tracks, -blocks[0].track);
  return blocks.map((placed) => {
    const block = { ...placed.block, at: placed.block.at + right };
    const track = trackWithRoom(lanes, placed.track + down, block);
    lanes[track] ??= [];
    lanes[track].push(block);
    return { ...placed, block, track };
  });
}

/**
 * A move, shortened if it would pass the start of the remix, as in `Clipboard`.
 *
 * @param {Placed[]} blocks
 * @param {number} beats
 * @param {number} bar
 */
function withinRemix(blocks, beats, bar) {
  const least = -Math.min(...blocks.map(({ block }) => block.at));
  if (beats >= least || blocks.every(isAllBody)) return Math.max(beats, least);
  return beats + roundedUp(least - beats, roundedUp(beats, bar) - beats < EPSILON ? bar : 1);
}

/** @type {(placed: Placed) => boolean} */
const isAllBody = ({ block }) => block.lead === 0 && block.tail === 0;

/**
 * An arrow key moves blocks only into free space, and skips the tracks that have none.
 *
 * @param {Placed[]} blocks
 * @param {number} beats
 * @param {number} tracks
 * @param {EditorStore} store
 * @returns {Placed[]}
 */
function nudged(blocks, beats, tracks, store) {
  const result = moved(blocks, beats, tracks, store);
  if (result.every(({ track }, index) => track === blocks[index].track + tracks)) return result;
  const top = blocks[0].track + tracks;
  const isBlocked = tracks === 0 || top <= 0 || top >= store.lanes.length;
  return isBlocked ? [] : nudged(blocks, beats, tracks + Math.sign(tracks), store);
}

/**
 * @param {Placed} placed
 * @param {number} at
 * @param {string} id of the second half
 */
function halves(placed, at, id) {
  const { block } = placed;
  const cut = at - block.at;
  if (Math.min(cut, block.beats - cut) < SHORTEST_BEATS) return [];
  const fades = { ...block.fades, fadeIn: 0, crossfade: 0 };
  return [
    changed(placed, { beats: cut, fades: { ...block.fades, fadeOut: 0 } }),
    changed(placed, { ...startingLater(block, cut), id, fades }),
  ];
}

/** @type {(placed: Placed, atStart: boolean, beats: number, store: EditorStore) => Placed} */
function trimmed(placed, atStart, beats, store) {
  const { block } = placed;
  const by = clamp(beats, ...trimLimits(placed, atStart, SHORTEST_BEATS, store));
  return changed(placed, atStart ? startingLater(block, by) : { beats: block.beats + by });
}

/** @type {(block: Block, by: number) => Partial<Block>} */
function startingLater({ at, beats, from, rate, loop, loopOffset }, by) {
  const start = loop ? { loopOffset: loopOffset + by } : { from: from + by * rate };
  return { ...start, at: at + by, beats: beats - by };
}
