/**
 * The canvas's colours in each scheme; `styles/base.css` has the pages'. Colour carries musical
 * meaning, and all else is grey.
 *
 * Chords are listed by the root's step in the relative major, and 0 is no chord. The hues go round
 * the wheel in thirds (I, iii, V, vii, ii, IV, vi), so chords that can stand in for each other are
 * neighbours. A chord has the same hue in both schemes.
 */

export const DARK = {
  INK: "#e8eaf0",
  MUTED: "#9aa1b2",
  BACKGROUND: "#121318",
  PANEL: "#1a1d26",
  RAISED: "#282c38",
  BAR_LINE: "#1f222b",
  PHRASE_LINE: "#333846",
  STRONG_LINE: "#4c5366",
  VOICE: "#dfe3ee",
  WARNING: "#f3c26b",
  FOCUS: "#8fd8ff",
  ATTACK: "#6cb8ec",
  TEMPO: "#6fd399",
  CHORD_COLOURS: [
    "#343947",
    "#62c9fb",
    "#eab55e",
    "#b3b2ff",
    "#a8cd76",
    "#eba2df",
    "#55d7bd",
    "#fda294",
  ],
};

/** @type {typeof DARK} */
export const LIGHT = {
  INK: "#191c25",
  MUTED: "#545b6d",
  BACKGROUND: "#f1f2f6",
  PANEL: "#ffffff",
  RAISED: "#dcdfe8",
  BAR_LINE: "#e3e5ec",
  PHRASE_LINE: "#c6cad6",
  STRONG_LINE: "#b0b6c6",
  VOICE: "#3a4152",
  WARNING: "#805200",
  FOCUS: "#0a66c2",
  ATTACK: "#2079bd",
  TEMPO: "#17854d",
  CHORD_COLOURS: [
    "#c6cad6",
    "#33b5ed",
    "#d79b33",
    "#9c9bfa",
    "#8fb755",
    "#db86c9",
    "#00c3a8",
    "#f08574",
  ],
};
