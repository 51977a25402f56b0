import { clamp } from "../values.js";

/** @import { Lane } from "./types.js" */
/** @typedef {{top: number, height: number}} Row */

/** The width of the lanes' names, left of the song. */
export const GUTTER = 84;

const SHORTEST_SECONDS = 1;
const GAP = 6;

/** The time range that the close-up shows, and the positions of its lanes. */
export class Viewport {
  from = 0;
  width = 1000;
  height = 500;

  /**
   * @param {number} seconds how much is seen
   * @param {number} duration of the song
   */
  constructor(seconds, duration) {
    this.seconds = Math.min(seconds, duration);
    this.duration = duration;
  }

  get to() {
    return this.from + this.seconds;
  }

  /** Pixels to a second. */
  get scale() {
    return (this.width - GUTTER) / this.seconds;
  }

  /** @returns {Record<Lane | "attacks" | "notes" | "tempo", Row>} */
  get rows() {
    const spare = Math.max(150, this.height - 218);
    let top = 2;
    const row = (/** @type {number} */ height) => {
      top += height + GAP;
      return { top: top - height - GAP, height };
    };
    return {
      keys: row(24),
      sections: row(26),
      chords: row(52),
      singing: row(22),
      beats: row(44),
      attacks: row(Math.round(0.22 * spare)),
      notes: row(Math.round(0.61 * spare)),
      tempo: row(Math.round(0.17 * spare)),
    };
  }

  /** @param {number} time */
  xOf(time) {
    return GUTTER + (time - this.from) * this.scale;
  }

  /** @param {number} x */
  timeAt(x) {
    return clamp(this.from + (x - GUTTER) / this.scale, 0, this.duration);
  }

  /** @param {number} from */
  scrollTo(from) {
    this.from = clamp(from, 0, Math.max(0, this.duration - this.seconds));
  }

  /**
   * Scrolls by a page if a time is outside the view or near its edge.
   *
   * @param {number} time
   */
  reveal(time) {
    if (time < this.from || time > this.to - 0.04 * this.seconds)
      this.scrollTo(time - 0.12 * this.seconds);
  }

  /**
   * @param {number} factor over 1 to come closer
   * @param {number} time stays where it is on the screen
   */
  zoom(factor, time) {
    const share = clamp((time - this.from) / this.seconds, 0, 1);
    this.seconds = clamp(
      this.seconds / factor,
      Math.min(SHORTEST_SECONDS, this.duration),
      this.duration,
    );
    this.scrollTo(time - share * this.seconds);
  }
}
