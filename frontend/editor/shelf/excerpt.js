import { blankBlock, bodyOf, EPSILON, snapStart, trackWithRoom } from "../geometry.js";
import { newId } from "../ids.js";

/** @import { EditorStore } from "../store.js" */
/** @import { Block, Excerpt, Placed, Range } from "../types.js" */

const MOST_CHORDS_NAMED = 16;

/**
 * An excerpt in words.
 *
 * @param {Excerpt} excerpt
 */
export function describe({ strip, from, to, isPhrase }) {
  const first = strip.bars.findLastIndex((bar) => bar <= from) + 1;
  const last = strip.bars.findLastIndex((bar) => bar < to) + 1;
  const bars = last > first ? `bars ${first}–${last}` : `bar ${first}`;
  const section = strip.sections.find((each) => each.from <= from && to <= each.to);
  const label = isPhrase ? "Phrase" : section?.label;
  const names = strip.chords
    .filter((chord) => chord.name && chord.from < to && chord.to > from)
    .map((chord) => chord.name);
  const more = names.length > MOST_CHORDS_NAMED ? " …" : "";
  return {
    place: label ? `${label}, ${bars}` : `B${bars.slice(1)}`,
    chords: names.slice(0, MOST_CHORDS_NAMED).join("  ") + more,
  };
}

/**
 * @param {Excerpt} excerpt
 * @param {EditorStore} store
 */
export function stemFor({ song, isPhrase, sound }, { shelfStems }) {
  if (sound) return sound.stem;
  return isPhrase ? "vocals" : (shelfStems.get(song.id) ?? null);
}

/**
 * The song beats that are played for an excerpt. Where vocals begin or end with a section, the
 * server has said where they are cut; see `VocalCut`.
 *
 * @param {Excerpt} excerpt
 * @param {EditorStore} store
 * @returns {Range}
 */
export function playedRange(excerpt, store) {
  const { strip, from, to, sound } = excerpt;
  if (sound) return sound.played;
  if (stemFor(excerpt, store) !== "vocals") return { from, to };
  const cut = {
    from: strip.sections.find((section) => section.from === from)?.vocals.from ?? from,
    to: strip.sections.find((section) => section.to === to)?.vocals.to ?? to,
  };
  return cut.to > cut.from ? cut : { from, to };
}

/**
 * The block that an excerpt would become at a master beat. Its pickup lies before that beat, as far
 * as the remix has room. Whether it is in half or double time
 * follows from limits that the server sends; see `NormalTime`.
 *
 * @param {Excerpt} excerpt
 * @param {EditorStore} store
 * @param {number} at
 * @returns {Block}
 */
export function blockFor(excerpt, store, at) {
  const { remix, blocks } = store;
  const { followsFirstBlock, normalTimes } = remix.master;
  const { slowest, fastest } = normalTimes.findLast((each) => each.at <= at) ?? normalTimes[0];
  const bpm = tempoOf(excerpt);
  const setsTempo = blocks.length === 0 && followsFirstBlock;
  const rate = setsTempo ? 1 : bpm < slowest ? 0.5 : bpm > fastest ? 2 : 1;
  const stem = stemFor(excerpt, store);
  const played = playedRange(excerpt, store);
  const lead = Math.min(at, (excerpt.from - played.from) / rate);
  const from = excerpt.from - lead * rate;
  return {
    ...blankBlock(remix),
    ...{ title: excerpt.song.title, at: at - lead, from, rate, beats: (played.to - from) / rate },
    ...{ lead, tail: (played.to - excerpt.to) / rate },
    ...{ sound: { ...remix.defaultSound, stem }, hasVoice: stem === null || stem === "vocals" },
  };
}

/**
 * Where an excerpt that is dropped near a beat starts, not counting its pickup. If there is no room
 * for that, it starts later, unless it has to stay in step with a block in the first bar.
 *
 * @param {Excerpt} excerpt
 * @param {EditorStore} store
 * @param {number} beat
 */
export function snappedStart(excerpt, store, beat) {
  // Snapping may cross a tempo change, which can change the rate and so the pickup's length.
  const line = Math.round(beat / store.snapUnit) * store.snapUnit;
  const block = { ...blockFor(excerpt, store, line), from: excerpt.from, lead: 0 };
  const at = snapStart(beat, store.snapUnit, block, excerpt.strip);
  const bar = store.remix.master.beatsPerBar;
  const lacking = (excerpt.from - playedRange(excerpt, store).from) / block.rate - at;
  const mayWait = !store.blocks.some((placed) => bodyOf(placed.block).from < bar);
  return lacking > 0 && mayWait ? at + bar * Math.ceil(lacking / bar) : at;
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
  const placed = predictDrop(excerpt, store, track, at);
  const { id: newId, sound, from, beats, rate } = placed.block;
  const place = { from, beats: beats * rate, track, at: placed.block.at };
  store.send({ type: "drop", song: excerpt.song.id, ...place, newId, stem: sound.stem }, [placed]);
  if (from > playedRange(excerpt, store).from + EPSILON)
    store.set({ notice: "There is no room for the pickup before bar 1, so it is left out." });
}

/** @param {Excerpt} excerpt */
function tempoOf({ song, strip, from, to }) {
  const minutes = song.barTempos.map((bpm, bar) => {
    const start = bar === 0 ? from : Math.max(from, strip.bars[bar]);
    return Math.max(0, Math.min(to, strip.bars[bar + 1] ?? to) - start) / bpm;
  });
  return (to - from) / minutes.reduce((sum, each) => sum + each, 0);
}
