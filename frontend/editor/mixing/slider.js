import { element } from "../../dom.js";
import { clamp } from "../../values.js";

/**
 * Maps a slider's position, from 0 to 1, to a setting.
 *
 * @typedef {object} Scale
 * @property {number} usual
 * @property {(travel: number) => number} valueAt
 * @property {(value: number) => number} travelTo
 * @property {(value: number) => string} text
 */

/** A slider and its readout. It reports when it is let go; a double click resets it. */
export class Slider {
  #scale;

  /**
   * @param {string} label
   * @param {Scale} scale
   * @param {(value: number) => void} onSet
   */
  constructor(label, scale, onSet) {
    this.#scale = scale;
    this.input = element("input", {
      type: "range",
      min: "0",
      max: "1",
      step: "0.01",
      ariaLabel: label,
    });
    this.readout = element("span", { className: "muted readout" });
    this.input.oninput = () => this.#describe(this.#value);
    this.input.onchange = () => onSet(this.#value);
    this.input.ondblclick = () => onSet(scale.usual);
  }

  /** @param {number} value */
  show(value) {
    if (this.input.matches(":active")) return;
    if (this.#value !== value) this.input.value = `${clamp(this.#scale.travelTo(value), 0, 1)}`;
    this.#describe(value);
  }

  get #value() {
    return this.#scale.valueAt(this.input.valueAsNumber);
  }

  /** @param {number} value */
  #describe(value) {
    const text = this.#scale.text(value);
    const travel = this.input.valueAsNumber;
    // A setting that goes both ways is filled from the middle.
    const origin = this.#scale.travelTo(0) === 0.5 ? 0.5 : 0;
    this.readout.textContent = text;
    this.input.ariaValueText = text;
    this.input.style.setProperty("--empty", `${100 * Math.min(origin, travel)}%`);
    this.input.style.setProperty("--filled", `${100 * Math.max(origin, travel)}%`);
  }
}
