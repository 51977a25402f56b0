import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { DARK_INK, LIGHT_INK, sectionColour } from "../../../../frontend/draw/palette.js";
import { paintPartMark } from "../../../../frontend/draw/part-mark.js";
import { DARK, LIGHT } from "../../../../frontend/draw/schemes.js";

const linear = (hex) =>
  [1, 3, 5]
    .map((at) => Number.parseInt(hex.slice(at, at + 2), 16) / 255)
    .map((it) => (it <= 0.04045 ? it / 12.92 : ((it + 0.055) / 1.055) ** 2.4));
const dot = (weights, values) => weights.reduce((sum, it, i) => sum + it * values[i], 0);

/** WCAG 2's contrast ratio. */
function contrast(...colours) {
  const levels = colours.map((it) => dot([0.2126, 0.7152, 0.0722], linear(it)) + 0.05);
  return Math.max(...levels) / Math.min(...levels);
}

/** Ottosson's Oklab, in which a distance of 0.02 can just be seen. */
function oklab(hex) {
  const cones = [
    [0.4122, 0.5363, 0.0514],
    [0.2119, 0.6807, 0.1074],
    [0.0883, 0.2817, 0.63],
  ].map((row) => Math.cbrt(dot(row, linear(hex))));
  return [
    [0.2105, 0.7936, -0.0041],
    [1.978, -2.4286, 0.4506],
    [0.0259, 0.7828, -0.8087],
  ].map((row) => dot(row, cones));
}

const distance = (one, other) => Math.hypot(...oklab(one).map((it, i) => it - oklab(other)[i]));

test("the measures give the known answers for black and white", () => {
  assert.equal(Math.round(contrast("#000000", "#ffffff")), 21);
  assert.equal(distance("#000000", "#ffffff").toFixed(2), "1.00");
});

for (const [name, scheme] of Object.entries({ dark: DARK, light: LIGHT })) {
  const grounds = [scheme.BACKGROUND, scheme.PANEL, scheme.RAISED];

  test(`in the ${name} scheme, chords carry their labels and differ from all around them`, () => {
    const [none, ...chords] = scheme.CHORD_COLOURS;
    chords.forEach((chord, index) => {
      assert.ok(contrast(chord, DARK_INK) >= 7, chord);
      for (const other of chords.slice(index + 1)) assert.ok(distance(chord, other) > 0.08, other);
      for (const ground of [...grounds, none]) assert.ok(distance(chord, ground) > 0.15, chord);
    });
  });

  test(`in the ${name} scheme, text and lines stand out from every background`, () => {
    const { INK, MUTED, WARNING, VOICE, FOCUS, ATTACK, TEMPO } = scheme;
    for (const ground of grounds) {
      for (const text of [INK, MUTED, WARNING, VOICE])
        assert.ok(contrast(text, ground) >= 4.5, text);
      for (const line of [FOCUS, ATTACK, TEMPO]) assert.ok(contrast(line, ground) >= 3, line);
    }
  });

  test(`in the ${name} scheme, the canvas has the page's background and ink`, () => {
    const css = readFileSync(
      new URL("../../../../frontend/styles/base.css", import.meta.url),
      "utf8",
    );
    const part = css.split("prefers-color-scheme: light")[name === "dark" ? 0 : 1];
    for (const colour of ["background", "ink", "muted", "warning", "focus"])
      assert.ok(part.includes(`--${colour}: ${scheme[colour.toUpperCase()]};`), colour);
  });
}

test("sections carry their labels", () => {
  for (const role of ["intro", "verse", "build", "chorus", "bridge", "break", "outro", ""])
    assert.ok(contrast(sectionColour(role), LIGHT_INK) >= 4.5, role);
});

test("vocals, an instrumental and a full song have marks of different shapes at any width", () => {
  for (const width of [1, 2, 8, 30]) {
    const shapes = [null, "vocals", "instrumental"].map((stem) => {
      const drawn = [];
      const pen = {
        fillRect: (...box) => drawn.push(box),
        fillText() {},
        measureText: () => ({ width: 20 }),
      };
      const block = { sound: { stem }, hasVoice: stem !== "instrumental", backingParts: null };
      assert.ok(paintPartMark(pen, block, 0, 10, width) <= width);
      return JSON.stringify(drawn);
    });
    assert.equal(new Set(shapes).size, 3);
  }
});
