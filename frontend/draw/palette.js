/** The colours of the system's scheme. They change with it, so read them when painting. */

import { DARK, LIGHT } from "./schemes.js";

/** Absent in the unit tests, which run without a browser. */
const prefersDark = globalThis.matchMedia?.("(prefers-color-scheme: dark)");

export let { INK, MUTED, BACKGROUND, PANEL, RAISED, BAR_LINE, PHRASE_LINE, STRONG_LINE } = scheme();
export let { VOICE, WARNING, FOCUS, ATTACK, TEMPO, CHORD_COLOURS } = scheme();

onSchemeChange(() => {
  ({ INK, MUTED, BACKGROUND, PANEL, RAISED, BAR_LINE, PHRASE_LINE, STRONG_LINE } = scheme());
  ({ VOICE, WARNING, FOCUS, ATTACK, TEMPO, CHORD_COLOURS } = scheme());
});

/** For text on a chord and on a section, in either scheme. */
export const DARK_INK = "#11131a";
export const LIGHT_INK = "#f4f5f9";

export function isDark() {
  return prefersDark?.matches ?? true;
}

/**
 * @param {() => void} listener called once the colours have changed
 * @param {AbortSignal} [signal] ends that
 */
export function onSchemeChange(listener, signal) {
  prefersDark?.addEventListener("change", listener, { signal });
}

function scheme() {
  return isDark() ? DARK : LIGHT;
}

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
