import { clamp } from "../values.js";
import { indexAt, TOLERANCE } from "./positions.js";

/** @import { AuthoringStore } from "./store.js" */
/** @import { SongModel, TimeRange } from "./protocol.js" */
/** @typedef {"start" | "end" | "whole"} PhrasePart */

/** The server refuses a phrase under half of this. */
const SHORTEST_SECONDS = 0.1;
const NEW_PHRASE_BEATS = 4;

/**
 * @param {SongModel} song
 * @param {number} time
 * @returns {TimeRange | undefined}
 */
export function phraseAt(song, time) {
  return song.singing.findLast(({ from, to }) => from <= time + TOLERANCE && time < to);
}

/**
 * A phrase with a part of it moved, as far as its neighbours and the song's ends allow.
 *
 * @param {SongModel} song
 * @param {TimeRange} phrase
 * @param {PhrasePart} part
 * @param {number} seconds
 * @returns {TimeRange}
 */
export function moved(song, { from, to }, part, seconds) {
  const earliest = song.singing.findLast((other) => other.to <= from)?.to ?? 0;
  const latest = song.singing.find((other) => other.from >= to)?.from ?? song.duration;
  const slack = Math.max(0, to - from - SHORTEST_SECONDS);
  const shift = clamp(
    seconds,
    part === "end" ? -slack : earliest - from,
    part === "start" ? slack : latest - to,
  );
  return { from: part === "end" ? from : from + shift, to: part === "start" ? to : to + shift };
}

/**
 * @param {AuthoringStore} store
 * @param {TimeRange} phrase
 * @param {TimeRange} range where it goes
 */
export function movePhrase(store, phrase, range) {
  const target = { ...range, at: (phrase.from + phrase.to) / 2 };
  store.send({ type: "movePhrase", target }, { cursor: () => range.from });
}

/**
 * Adds a phrase: by default the selection, or else a few beats from the cursor.
 *
 * @param {AuthoringStore} store
 * @param {TimeRange | null} [range]
 */
export function addPhrase(store, range = store.selection) {
  const { song, cursor } = store;
  store.set({ lane: "singing", selection: null });
  if (!range && phraseAt(song, cursor)) return store.tell("There is a phrase here already.");
  const beat = song.beats[indexAt(song.beats, cursor + TOLERANCE) + NEW_PHRASE_BEATS];
  const { from, to } = range ?? {
    from: cursor,
    to: Math.min(beat ?? song.duration, store.target().to),
  };
  store.send({ type: "addPhrase", target: { from, to, at: from } }, { cursor: () => from });
}
