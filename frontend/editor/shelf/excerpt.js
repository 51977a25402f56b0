import { blankBlock, snapStart, trackWithRoom } from "../geometry.js";
import { newId } from "../ids.js";

/** @import { EditorStore } from "../store.js" */
/** @import { Block, Excerpt, Placed } from "../types.js" */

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
 * The block that an excerpt would become at a master beat. Whether it is in half or double time
 * follows from limits that the server sends; see `NormalTime`.
 *
 * @param {Excerpt} excerpt
 * @param {EditorStore} store
 * @param {number} at
 * @returns {Block}
 */
export function blockFor(excerpt, { remix, blocks, shelfStems }, at) {
  const { song, from, to } = excerpt;
  const { followsFirstBlock, normalTimes } = remix.master;
  const { slowest, fastest } = normalTimes.findLast((each) => each.at <= at) ?? normalTimes[0];
  const bpm = tempoOf(excerpt);
  const setsTempo = blocks.length === 0 && followsFirstBlock;
  const rate = setsTempo ? 1 : bpm < slowest ? 0.5 : bpm > fastest ? 2 : 1;
  const sound = { ...remix.defaultSound, stem: shelfStems.get(song.id) ?? null };
  const beats = (to - from) / rate;
  return { ...blankBlock(remix), title: song.title, at, from, rate, beats, sound };
}

/**
 * Where an excerpt that is dropped near a beat starts.
 *
 * @param {Excerpt} excerpt
 * @param {EditorStore} store
 * @param {number} beat
 */
export function snappedStart(excerpt, store, beat) {
  // Snapping may cross a tempo change, which can change the rate and so the pickup's length.
  const line = Math.round(beat / store.snapUnit) * store.snapUnit;
  return snapStart(beat, store.snapUnit, blockFor(excerpt, store, line), excerpt.strip);
}

/**
 * @param {Excerpt} excerpt
 * @param {EditorStore} store
 * @param {number} track
 * @param {number} at
 * @returns {Placed}
 */
export function predictDrop(excerpt, store, track, at) {
  const block = { ...blockFor(excerpt, store, at), id: newId() };
  return { block, track: trackWithRoom(store.lanes, track, block), strip: excerpt.strip };
}

/**
 * @param {Excerpt} excerpt
 * @param {EditorStore} store
 * @param {number} track
 * @param {number} at
 */
export function dropExcerpt(excerpt, store, track, at) {
  const { song, from, to } = excerpt;
  const placed = predictDrop(excerpt, store, track, at);
  const { id: newId, sound } = placed.block;
  const place = { from, beats: to - from, track, at };
  store.send({ type: "drop", song: song.id, ...place, newId, stem: sound.stem }, [placed]);
}

/** @param {Excerpt} excerpt */
function tempoOf({ song, strip, from, to }) {
  const minutes = song.barTempos.map((bpm, bar) => {
    const start = bar === 0 ? from : Math.max(from, strip.bars[bar]);
    return Math.max(0, Math.min(to, strip.bars[bar + 1] ?? to) - start) / bpm;
  });
  return (to - from) / minutes.reduce((sum, each) => sum + each, 0);
}
