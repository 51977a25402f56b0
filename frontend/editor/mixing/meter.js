import { box } from "../../dom.js";
import { clamp } from "../../values.js";

const FLOOR_DB = -48;
/** Where the limiter starts to turn the mix down. */
const CEILING_DB = -1;
const FALL_DB_PER_MS = 0.03;
const WARNING_MS = 1000;

/** A peak meter, which jumps up and sinks slowly. It turns amber above the limiter's ceiling. */
export class LevelMeter {
  root = box("meter");
  #decibels = FLOOR_DB;
  #shownAt = 0;
  #overUntil = 0;

  /** @param {string} label */
  constructor(label) {
    Object.assign(this.root, { role: "meter", ariaLabel: label, title: label });
    Object.assign(this.root, {
      ariaValueMin: `${FLOOR_DB}`,
      ariaValueMax: "0",
      ariaValueNow: `${FLOOR_DB}`,
    });
  }

  /** @param {number} peak of which 1 is full scale */
  show(peak) {
    const now = performance.now();
    const heard = 20 * Math.log10(peak);
    const decibels = clamp(
      Math.max(heard, this.#decibels - (now - this.#shownAt) * FALL_DB_PER_MS),
      FLOOR_DB,
      0,
    );
    if (heard > CEILING_DB) this.#overUntil = now + WARNING_MS;
    this.root.classList.toggle("over", now < this.#overUntil);
    this.#shownAt = now;
    if (decibels === this.#decibels) return;
    this.#decibels = decibels;
    this.root.ariaValueNow = `${Math.round(decibels)}`;
    this.root.style.setProperty("--level", `${1 - decibels / FLOOR_DB}`);
  }
}
