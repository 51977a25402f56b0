import { element } from "../dom.js";

const QUIETEST = -60;
const LOUDEST = 6;

/** Bends the scale, so that most of the travel is in the few decibels that are used most. */
const TAPER = 2.5;

/** A volume slider. It reports when it is let go; a double click returns it to 0 dB. */
export class Fader {
  /**
   * @param {string} label
   * @param {(decibels: number) => void} onSet
   */
  constructor(label, onSet) {
    this.input = element("input", {
      type: "range",
      min: "0",
      max: "1",
      step: "0.01",
      ariaLabel: label,
    });
    this.readout = element("span", { className: "muted readout" });
    this.input.oninput = () => this.#describe(this.#decibels);
    this.input.onchange = () => onSet(this.#decibels);
    this.input.ondblclick = () => onSet(0);
  }

  /** @param {number} decibels */
  show(decibels) {
    if (this.input.matches(":active")) return;
    if (this.#decibels !== decibels) {
      const fall = Math.max(0, LOUDEST - decibels) / (LOUDEST - QUIETEST);
      this.input.value = `${1 - fall ** (1 / TAPER)}`;
    }
    this.#describe(decibels);
  }

  get #decibels() {
    const exact = LOUDEST - (LOUDEST - QUIETEST) * (1 - this.input.valueAsNumber) ** TAPER;
    return Math.round(exact * 2) / 2;
  }

  /** @param {number} decibels */
  #describe(decibels) {
    const signed = decibels > 0 ? `+${decibels}` : `${decibels}`.replace("-", "−");
    const text = decibels <= QUIETEST ? "Off" : `${signed} dB`;
    this.readout.textContent = text;
    this.input.ariaValueText = text;
    this.input.style.setProperty("--filled", `${100 * this.input.valueAsNumber}%`);
  }
}
