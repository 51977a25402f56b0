import { rounded } from "../../values.js";

/** @import { Scale } from "./slider.js" */

export const SLOWEST = 20;
export const FASTEST = 400;
export const QUIETEST = -60;
export const LOUDEST = 6;
const MOST_BOOST = 12;

/** Bends a scale, so that most of the travel is in the few decibels that are used most. */
const TAPER = 2.5;

/** @type {Scale} */
export const VOLUME = {
  usual: 0,
  valueAt: (travel) => rounded(LOUDEST - (LOUDEST - QUIETEST) * (1 - travel) ** TAPER, 2),
  travelTo: (value) => 1 - (Math.max(0, LOUDEST - value) / (LOUDEST - QUIETEST)) ** (1 / TAPER),
  text: (value) => (value <= QUIETEST ? "Off" : `${signed(value)} dB`),
};

/** @type {Scale} a band of the equaliser, which is flat in the middle */
export const BAND = {
  usual: 0,
  valueAt: (travel) =>
    rounded(travel < 0.5 ? QUIETEST * (1 - 2 * travel) ** TAPER : MOST_BOOST * (2 * travel - 1), 2),
  travelTo: (value) =>
    (value < 0 ? 1 - (value / QUIETEST) ** (1 / TAPER) : 1 + value / MOST_BOOST) / 2,
  text: VOLUME.text,
};

export const PAN = even(-1, 1, 0, (value) => sided(value, "Left", "Centre", "Right"));
export const FILTER = even(-1, 1, 0, (value) => sided(value, "Dull", "Off", "Thin"));
export const AMOUNT = even(0, 1, 0, (value) => (value ? percent(value) : "Off"));
export const DUCK = {
  ...even(0, 24, 0, (value) => (value ? `−${value} dB` : "Off")),
  valueAt: (/** @type {number} */ travel) => rounded(24 * travel, 2),
};
export const FEEDBACK = even(0, 0.9, 0.4, percent);

/** @type {Scale} */
export const DECAY = {
  usual: 2,
  valueAt: (travel) => rounded(0.3 * 40 ** travel, 10),
  travelTo: (value) => Math.log(value / 0.3) / Math.log(40),
  text: (value) => `${value} s`,
};

/** @type {Scale} in beats, and finest near the grid */
export const NUDGE = {
  usual: 0,
  valueAt: (travel) => rounded((2 * travel - 1) * Math.abs(2 * travel - 1), 200),
  travelTo: (value) => (1 + Math.sign(value) * Math.sqrt(Math.abs(value))) / 2,
  text: (value) => (value ? `${signed(rounded(value, 1000))} beat` : "On beat"),
};

/**
 * @param {number} least
 * @param {number} most
 * @param {number} usual
 * @param {(value: number) => string} text
 * @returns {Scale}
 */
function even(least, most, usual, text) {
  return {
    usual,
    valueAt: (travel) => rounded(least + travel * (most - least), 100),
    travelTo: (value) => (value - least) / (most - least),
    text,
  };
}

/**
 * @param {number} value
 * @param {string} below
 * @param {string} middle
 * @param {string} above
 */
function sided(value, below, middle, above) {
  return value ? `${value < 0 ? below : above} ${Math.round(100 * Math.abs(value))}` : middle;
}

/** @param {number} value */
function signed(value) {
  return value > 0 ? `+${value}` : `${value}`.replace("-", "−");
}

/** @param {number} share */
function percent(share) {
  return `${Math.round(100 * share)}%`;
}
