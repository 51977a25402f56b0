import { clamp } from "../values.js";
import { neighbour, startsIn, TOLERANCE } from "./positions.js";

/** @import { AuthoringStore } from "./store.js" */
/** @import { Monitor } from "./monitor.js" */
/** @import { Mark } from "./protocol.js" */
/** @import { Lane } from "./types.js" */
/** @import { Viewport } from "./viewport.js" */

/** @type {Lane[]} */
const LANES = ["keys", "sections", "chords", "singing", "beats"];

/** Keyboard navigation in the song. */
export class Cursor {
  #store;
  #monitor;
  #view;
  /** @type {Mark | undefined} */
  #lastMark;

  /**
   * @param {AuthoringStore} store
   * @param {Monitor} monitor
   * @param {Viewport} view
   */
  constructor(store, monitor, view) {
    this.#store = store;
    this.#monitor = monitor;
    this.#view = view;
  }

  /** @param {number | undefined} time */
  goTo(time) {
    if (time === undefined) return;
    this.#store.set({ cursor: time, selection: null, notice: "" });
    this.#view.reveal(time);
    if (this.#monitor.isPlaying) this.#monitor.play(time);
  }

  /** @param {number} direction */
  byBeat(direction) {
    this.goTo(neighbour(this.#store.song.beats, this.#store.cursor, direction));
  }

  /** @param {number} direction */
  byItem(direction) {
    const { song, lane, cursor } = this.#store;
    this.goTo(neighbour(startsIn(song, lane), cursor, direction));
  }

  /** @param {number} direction */
  byLane(direction) {
    const index = clamp(LANES.indexOf(this.#store.lane) + direction, 0, LANES.length - 1);
    this.#store.set({ lane: LANES[index] });
  }

  /**
   * Moves the end of the selection that is away from the cursor.
   *
   * @param {number} direction
   * @param {boolean} byItem rather than by a beat
   */
  extend(direction, byItem) {
    const { song, lane, cursor, selection } = this.#store;
    const loose = !selection ? cursor : selection.to > cursor ? selection.to : selection.from;
    const stops = [...(byItem ? startsIn(song, lane) : song.beats), song.duration];
    const end = neighbour(stops, loose, direction) ?? loose;
    const [from, to] = [Math.min(cursor, end), Math.max(cursor, end)];
    this.#store.set({ selection: to > from ? { from, to } : null });
    this.#view.reveal(end);
  }

  /**
   * Cycles through the review flags, or the differences.
   *
   * @param {number} direction
   */
  byMark(direction) {
    const { marks, cursor, comparison } = this.#store;
    if (marks.length === 0)
      return this.#store.tell(comparison ? "They are the same." : "Nothing is in doubt.");
    const last = this.#lastMark?.from === cursor ? marks.indexOf(this.#lastMark) : -1;
    const ahead = marks.findIndex(
      (mark) => mark.from >= cursor - TOLERANCE || cursor <= this.#store.song.beats[0],
    );
    const next = (ahead < 0 ? marks.length : ahead) - (direction < 0 ? 1 : 0);
    this.#toMark(((last < 0 ? next : last + direction) + marks.length) % marks.length);
  }

  /** @param {number} index */
  #toMark(index) {
    const { marks, lane } = this.#store;
    const mark = marks[index];
    this.#lastMark = mark;
    this.goTo(mark.from);
    this.#store.set({ lane: LANES.find((each) => each === mark.layer) ?? lane });
    this.#store.tell(`${index + 1} of ${marks.length}: ${mark.text}`);
  }
}
