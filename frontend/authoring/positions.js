import { minutes } from "../values.js";

/** @import { SongModel, TimeRange } from "./protocol.js" */
/** @import { Lane } from "./types.js" */

/** Times this close, in seconds, count as equal, as in the server's `EventLayer`. */
export const TOLERANCE = 0.03;

/**
 * The index of the last time that is not after a moment, or -1.
 *
 * @param {number[]} times in order
 * @param {number} time
 */
export function indexAt(times, time) {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] <= time) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/**
 * @param {number[]} times in order
 * @param {number} time
 */
function nearestIndex(times, time) {
  const before = Math.max(0, indexAt(times, time));
  const after = Math.min(before + 1, times.length - 1);
  return time - times[before] <= times[after] - time ? before : after;
}

/**
 * @param {number[]} times in order
 * @param {number} time
 */
export function nearest(times, time) {
  return times[nearestIndex(times, time)] ?? time;
}

/**
 * The first of some times after a moment or, going back, the last before it.
 *
 * @param {number[]} times in order
 * @param {number} time
 * @param {number} direction 1 or -1
 * @returns {number | undefined}
 */
export function neighbour(times, time, direction) {
  return times[
    direction > 0 ? indexAt(times, time + TOLERANCE) + 1 : indexAt(times, time - TOLERANCE)
  ];
}

/**
 * @template {TimeRange} T
 * @param {T[]} cells
 * @param {number} time
 */
export function cellAt(cells, time) {
  return cells.findLast((cell) => cell.from <= time + TOLERANCE);
}

/**
 * Where the items of a lane start; for the beats, where the bars do.
 *
 * @param {SongModel} song
 * @param {Lane} lane
 */
export function startsIn(song, lane) {
  if (lane === "beats") return song.beats.filter((_, index) => song.places[index] === 1);
  return song[lane].map((cell) => cell.from);
}

/**
 * The item of a lane at a moment or, where there is none, the stretch that one could fill.
 *
 * @param {SongModel} song
 * @param {Lane} lane
 * @param {number} time
 * @returns {TimeRange}
 */
export function itemAt(song, lane, time) {
  if (lane === "beats") {
    const from = nearest(song.beats, time);
    return { from, to: neighbour(song.beats, from, 1) ?? song.duration };
  }
  /** @type {TimeRange[]} */
  const cells = song[lane];
  const before = cellAt(cells, time);
  if (lane === "singing" && (!before || before.to <= time)) {
    return {
      from: before?.to ?? 0,
      to: cells.find((cell) => cell.from > time)?.from ?? song.duration,
    };
  }
  const { from, to } = before ?? { from: time, to: cells[0]?.from ?? song.duration };
  return { from, to };
}

/**
 * The tempo of the bar that starts at a moment, since that is what a fix from there on changes.
 *
 * @param {SongModel} song
 * @param {number} time
 */
export function tempoAt(song, time) {
  const last = Math.min(song.beats.length - 1, nearestIndex(song.beats, time) + 4);
  const first = Math.max(0, last - 4);
  return (60 * (last - first)) / (song.beats[last] - song.beats[first]);
}

/**
 * What is at a moment, in words.
 *
 * @param {SongModel} song
 * @param {number} time
 */
export function describe(song, time) {
  const index = nearestIndex(song.beats, time);
  const chord = cellAt(song.chords, time);
  return [
    minutes(Math.max(0, time)),
    `Bar ${song.bars[index]}, beat ${song.places[index]}`,
    `${tempoAt(song, time).toFixed(1)} BPM`,
    cellAt(song.keys, time)?.name,
    cellAt(song.sections, time)?.label,
    chord?.name,
    (cellAt(song.singing, time)?.to ?? 0) > time && "sung",
  ]
    .filter(Boolean)
    .join(" · ");
}
