import { element } from "../../dom.js";
import { field } from "../../inputs.js";

/** @import { EditorStore } from "../store.js" */
/** @import { Slider } from "./slider.js" */

/**
 * A name and its controls, as they go into a panel's list.
 *
 * @param {string} name
 * @param {...(Node | string)} controls
 */
export function row(name, ...controls) {
  return element(
    "div",
    {},
    element("dt", {}, name),
    element("dd", { className: "row" }, ...controls),
  );
}

/**
 * @param {string} name
 * @param {Slider} slider
 * @param {...Node} more
 */
export function sliderRow(name, slider, ...more) {
  return row(name, slider.input, slider.readout, ...more);
}

/**
 * A box for a number, which says so when it gets anything else.
 *
 * @param {string} label
 * @param {[number, number]} range
 * @param {EditorStore} store
 * @param {(value: number) => void} onSet
 */
export function numberField(label, [least, most], store, onSet) {
  const input = field(
    { className: "button number", inputMode: "decimal", ariaLabel: label, title: label },
    (text) => {
      const value = Number.parseFloat(text.replace(",", "."));
      if (value >= least && value <= most) return onSet(value);
      input.value = input.defaultValue;
      store.set({ notice: `${label} is a number from ${least} to ${most}.` });
    },
  );
  input.onfocus = () => input.select();
  return input;
}
