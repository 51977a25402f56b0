import { clamp } from "../values.js";
import { HAIR, neighbour, startsIn } from "./places.js";

/** @import { Desk } from "./desk.js" */
/** @import { Monitor } from "./monitor.js" */
/** @import { Lane, Mark } from "./types.js" */
/** @import { Viewport } from "./viewport.js" */

/** @type {Lane[]} */
const LANES = ["keys", "sections", "chords", "beats"];

/** Getting about the song from the keyboard. */
export class Cursor {
  #desk;
  #monitor;
  #view;
  /** @type {Mark | undefined} */
  #lastMark;

  /**
   * @param {Desk} desk
   * @param {Monitor} monitor
   * @param {Viewport} view
   */
  constructor(desk, monitor, view) {
    this.#desk = desk;
    this.#monitor = monitor;
    this.#view = view;
  }

  /** @param {number | undefined} time */
  goTo(time) {
    if (time === undefined) return;
    this.#desk.set({ cursor: time, selection: null, notice: "" });
    this.#view.reveal(time);
    if (this.#monitor.isPlaying) this.#monitor.play(time);
  }

  /** @param {number} direction */
  byBeat(direction) {
    this.goTo(neighbour(this.#desk.song.beats, this.#desk.cursor, direction));
  }

  /** @param {number} direction */
  byItem(direction) {
    const { song, lane, cursor } = this.#desk;
    this.goTo(neighbour(startsIn(song, lane), cursor, direction));
  }

  /** @param {number} direction */
  byLane(direction) {
    const index = clamp(LANES.indexOf(this.#desk.lane) + direction, 0, LANES.length - 1);
    this.#desk.set({ lane: LANES[index] });
  }

  /**
   * Moves the end of the selection that is away from the cursor.
   *
   * @param {number} direction
   * @param {boolean} byItem rather than by a beat
   */
  extend(direction, byItem) {
    const { song, lane, cursor, selection } = this.#desk;
    const loose = !selection ? cursor : selection.to > cursor ? selection.to : selection.from;
    const stops = [...(byItem ? startsIn(song, lane) : song.beats), song.duration];
    const end = neighbour(stops, loose, direction) ?? loose;
    const [from, to] = [Math.min(cursor, end), Math.max(cursor, end)];
    this.#desk.set({ selection: to > from ? { from, to } : null });
    this.#view.reveal(end);
  }

  /**
   * Goes round the doubts, or the differences.
   *
   * @param {number} direction
   */
  byMark(direction) {
    const { marks, cursor, comparison } = this.#desk;
    if (marks.length === 0)
      return this.#desk.tell(comparison ? "They are the same." : "Nothing is in doubt.");
    const last = this.#lastMark?.from === cursor ? marks.indexOf(this.#lastMark) : -1;
    const ahead = marks.findIndex(
      (mark) => mark.from >= cursor - HAIR || cursor <= this.#desk.song.beats[0],
    );
    const next = (ahead < 0 ? marks.length : ahead) - (direction < 0 ? 1 : 0);
    this.#toMark(((last < 0 ? next : last + direction) + marks.length) % marks.length);
  }

  /** @param {number} index */
  #toMark(index) {
    const { marks, lane } = this.#desk;
    const mark = marks[index];
    this.#lastMark = mark;
    this.goTo(mark.from);
    this.#desk.set({ lane: LANES.find((each) => each === mark.layer) ?? lane });
    this.#desk.tell(`${index + 1} of ${marks.length}: ${mark.text}`);
  }
}
