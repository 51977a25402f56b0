/** Colour carries musical meaning; all else is grey. */

export const INK = "#e8eaf0";
export const MUTED = "#9aa1b2";
export const DARK_INK = "#11131a";
export const BACKGROUND = "#121318";
export const RAISED = "#282c38";
export const BAR_LINE = "#1f222b";
export const PHRASE_LINE = "#333846";
export const VOICE = "#dfe3ee";
export const WARNING = "#f3c26b";

/**
 * By the root's step in the relative major; 0 is no chord. The hues go round the wheel in thirds
 * (I, iii, V, vii, ii, IV, vi), so chords that can stand in for each other are neighbours.
 */
export const CHORD_COLOURS = [
  "#343947",
  "#62c9fb",
  "#eab55e",
  "#b3b2ff",
  "#a8cd76",
  "#eba2df",
  "#55d7bd",
  "#fda294",
];

/** @type {Record<string, string>} */
const ROLE_COLOURS = {
  intro: "#4c5366",
  verse: "#3b6094",
  build: "#6a5498",
  chorus: "#a34a69",
  bridge: "#3a7867",
  break: "#7d6336",
  outro: "#4c5366",
};

/** @param {string} role */
export function sectionColour(role) {
  return ROLE_COLOURS[role] ?? "#565d70";
}

/**
 * @param {number} size in pixels
 * @param {number} [weight]
 */
export function font(size, weight = 400) {
  return `${weight} ${size}px Inter, system-ui, sans-serif`;
}
