import { clamp } from "../../values.js";
import { snapStart } from "../geometry.js";

/** @import { EditorStore } from "../store.js" */
/** @import { Block, Excerpt, Gesture } from "../types.js" */

const MOST_CHORDS_NAMED = 16;

/**
 * An excerpt in words.
 *
 * @param {Excerpt} excerpt
 */
export function describe({ strip, from, to }) {
  const first = strip.bars.findLastIndex((bar) => bar <= from) + 1;
  const last = strip.bars.findLastIndex((bar) => bar < to) + 1;
  const bars = last > first ? `bars ${first}–${last}` : `bar ${first}`;
  const section = strip.sections.find((each) => each.from <= from && to <= each.to);
  const names = strip.chords
    .filter((chord) => chord.name && chord.from < to && chord.to > from)
    .map((chord) => chord.name);
  const more = names.length > MOST_CHORDS_NAMED ? " …" : "";
  return {
    place: section ? `${section.label}, ${bars}` : `B${bars.slice(1)}`,
    chords: names.slice(0, MOST_CHORDS_NAMED).join("  ") + more,
  };
}

/**
 * The block that an excerpt would become near a master beat. The server decides for itself.
 *
 * @param {Excerpt} excerpt
 * @param {EditorStore} store
 * @param {number} beat
 * @returns {Block}
 */
export function blockFor({ song, strip, from, to }, { remix, snapUnit }, beat) {
  const leads = remix.end === 0 && remix.master.followsFirstBlock;
  const rate = leads ? 1 : 2 ** clamp(Math.round(Math.log2(song.bpm / remix.master.bpm)), -1, 1);
  const words = { id: "", strip: "", place: "", key: "", tempo: "", notes: "", warning: "" };
  const plain = { ...words, loop: 0, loopOffset: 0, shift: null, gain: 0, missing: false };
  const edges = { fadeIn: 0, fadeOut: 0, crossfade: 0, nudge: 0 };
  const treatment = { part: "whole", stem: null, reverse: false, formants: null };
  const block = {
    ...plain,
    ...edges,
    ...treatment,
    title: song.title,
    at: 0,
    from,
    rate,
    beats: (to - from) / rate,
  };
  return { ...block, at: snapStart(beat, snapUnit, block, strip) };
}

/**
 * @param {Excerpt} excerpt
 * @param {number} track
 * @param {number} at
 * @returns {Gesture}
 */
export function dropGesture({ song, from, to }, track, at) {
  return { type: "drop", song: song.id, from, beats: to - from, track, at };
}

/**
 * @param {EditorStore} store
 * @param {number} playhead
 */
export function addAtPlayhead(store, playhead) {
  if (!store.excerpt) return;
  store.send(dropGesture(store.excerpt, store.track, blockFor(store.excerpt, store, playhead).at));
}
