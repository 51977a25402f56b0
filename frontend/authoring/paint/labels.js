import {
  BACKGROUND,
  CHORD_COLOURS,
  DARK_INK,
  font,
  INK,
  LIGHT_INK,
  MUTED,
  RAISED,
  STRONG_LINE,
  sectionColour,
  VOICE,
  WARNING,
} from "../../draw/palette.js";
import { writeWithin } from "../../draw/surface.js";
import { cellAt, indexAt, TOLERANCE } from "../positions.js";
import { GUTTER } from "../viewport.js";

/** @import { Pen } from "../../draw/surface.js" */
/** @import { Mark, SongModel, TimeRange } from "../protocol.js" */
/** @import { Row, Viewport } from "../viewport.js" */

const NARROWEST_NUMBERED = 18;
const NARROWEST_BAR = 26;

/** How much of the chords' lane shows the other version, while two are compared. */
const OTHER_HEIGHT = 15;

/**
 * Keys, sections and chords. A tick marks what a person has set or checked.
 *
 * @param {Pen} pen
 * @param {Viewport} view
 * @param {SongModel} song
 * @param {SongModel | undefined} other the version that it is compared with
 */
export function paintLabels(pen, view, song, other) {
  const { keys, sections, chords } = view.rows;
  const cents = Math.round(Math.abs(song.tuning));
  const tuning =
    cents === 0
      ? ""
      : ` · tuning ${song.tuning > 0 ? "+" : "−"}${cents} cent${cents > 1 ? "s" : ""}`;
  for (const cell of inView(view, song.keys)) {
    const meter = cellAt(song.meters, Math.max(cell.from, view.from))?.meter ?? "4/4";
    const box = fill(pen, view, cell, keys, RAISED);
    write(pen, `${cell.name} · ${meter}${tuning}`, font(12), INK, box, 0.5);
    tick(pen, cell, box, MUTED);
  }
  for (const cell of inView(view, song.sections)) {
    const box = fill(pen, view, cell, sections, sectionColour(cell.role));
    write(pen, cell.label, font(13, 600), LIGHT_INK, box, 0.5);
    tick(pen, cell, box, LIGHT_INK);
  }
  const own = { top: chords.top, height: chords.height - (other ? OTHER_HEIGHT + 1 : 0) };
  for (const cell of inView(view, song.chords)) {
    const box = fill(pen, view, cell, own, CHORD_COLOURS[cell.step]);
    write(pen, cell.name, font(box.width > 56 ? 16 : 12, 700), DARK_INK, box, 0.33);
    write(pen, cell.numeral, font(12), DARK_INK, box, 0.74);
    if (cell.name) tick(pen, cell, box, DARK_INK);
  }
  const below = { top: own.top + own.height + 1, height: OTHER_HEIGHT };
  pen.globalAlpha = 0.7;
  for (const cell of inView(view, other?.chords ?? [])) {
    write(
      pen,
      cell.name,
      font(10, 600),
      DARK_INK,
      fill(pen, view, cell, below, CHORD_COLOURS[cell.step]),
      0.5,
    );
  }
  pen.globalAlpha = 1;
}

/**
 * The sung phrases, as rounded bars. A thin line under them shows those of the other version.
 *
 * @param {Pen} pen
 * @param {Viewport} view
 * @param {SongModel} song
 * @param {SongModel | undefined} other
 */
export function paintPhrases(pen, view, song, other) {
  const { top, height } = view.rows.singing;
  pen.fillStyle = RAISED;
  pen.fillRect(GUTTER, top + height / 2, view.width, 1);
  for (const cell of inView(view, song.singing)) {
    const box = fill(pen, view, cell, { top: top + 2, height: height - 4 }, VOICE, height / 2);
    tick(pen, cell, { ...box, height: box.height + 2 }, BACKGROUND);
  }
  for (const cell of inView(view, other?.singing ?? []))
    fill(pen, view, cell, { top: top + height, height: 3 }, WARNING);
}

/**
 * The beats, as lines down through the attacks. A dot marks a pinned beat, and a short coloured
 * line a beat of the other version.
 *
 * @param {Pen} pen
 * @param {Viewport} view
 * @param {SongModel} song
 * @param {SongModel | undefined} other
 */
export function paintBeats(pen, view, song, other) {
  const { beats, attacks } = view.rows;
  const bottom = attacks.top + attacks.height;
  const pinned = new Set(song.pinned);
  const gap = (view.scale * song.duration) / song.beats.length;
  const everyBars = 2 ** Math.max(0, Math.ceil(Math.log2(NARROWEST_BAR / (4 * gap))));
  for (let i = Math.max(0, indexAt(song.beats, view.from)); song.beats[i] <= view.to; i++) {
    const x = Math.round(view.xOf(song.beats[i]));
    const startsBar = song.places[i] === 1;
    const top = beats.top + (startsBar ? 0 : 16);
    if (startsBar ? (song.bars[i] - 1) % everyBars !== 0 : gap < 4) continue;
    pen.fillStyle = startsBar ? VOICE : STRONG_LINE;
    pen.fillRect(x - (startsBar ? 1 : 0), top, startsBar ? 2 : 1, bottom - top);
    const meter = song.meters.find(
      (zone, index) => index > 0 && Math.abs(zone.from - song.beats[i]) < TOLERANCE,
    );
    pen.fillStyle = startsBar ? INK : MUTED;
    if (startsBar)
      writeWithin(pen, `${song.bars[i]}  ${meter?.meter ?? ""}`, font(13, 700), x + 5, top + 7, 80);
    else if (gap >= NARROWEST_NUMBERED)
      writeWithin(pen, `${song.places[i]}`, font(11), x + 5, top + 6, gap);
    if (pinned.has(i)) {
      pen.fillStyle = INK;
      pen.beginPath();
      pen.arc(x, beats.top + beats.height - 6, 3, 0, 2 * Math.PI);
      pen.fill();
    }
  }
  pen.fillStyle = WARNING;
  for (const [i, time] of (other?.beats ?? []).entries()) {
    const own = indexAt(song.beats, time);
    const same = song.beats[own] === time && song.places[own] === other?.places[i];
    const height = other?.places[i] === 1 ? 18 : 8;
    if (!same && time >= view.from && time <= view.to) {
      pen.fillRect(Math.round(view.xOf(time)) - 1, beats.top + beats.height - height, 2, height);
    }
  }
}

/**
 * Review flags or differences, as dashed frames.
 *
 * @param {Pen} pen
 * @param {Viewport} view
 * @param {Mark[]} marks
 */
export function paintMarks(pen, view, marks) {
  /** @type {Record<string, Row>} */
  const rows = { ...view.rows, meters: view.rows.keys };
  for (const mark of inView(view, marks)) {
    if (!(mark.layer in rows)) continue;
    frame(pen, view, mark, rows[mark.layer], BACKGROUND);
    pen.setLineDash([5, 4]);
    frame(pen, view, mark, rows[mark.layer], WARNING);
    pen.setLineDash([]);
  }
}

/**
 * @param {Pen} pen
 * @param {Viewport} view
 * @param {TimeRange} range
 * @param {Row} row
 * @param {string} colour
 */
export function frame(pen, view, range, row, colour) {
  const { x, width } = boxOf(view, range, row);
  pen.strokeStyle = colour;
  pen.lineWidth = 2;
  pen.beginPath();
  pen.roundRect(x, row.top, width, row.height, 4);
  pen.stroke();
}

/**
 * @template {TimeRange} T
 * @param {Viewport} view
 * @param {T[]} cells
 */
function inView(view, cells) {
  return cells.filter((cell) => cell.to > view.from && cell.from < view.to);
}

/**
 * @param {Viewport} view
 * @param {TimeRange} range
 * @param {Row} row
 */
function boxOf(view, range, row) {
  const x = Math.round(Math.max(GUTTER - 6, view.xOf(range.from)));
  const end = Math.round(Math.min(view.width + 6, view.xOf(range.to)));
  return { ...row, x, width: Math.max(1, end - x - 1) };
}

/** @typedef {ReturnType<typeof boxOf>} Box */

/**
 * @param {Pen} pen
 * @param {Viewport} view
 * @param {TimeRange} cell
 * @param {Row} row
 * @param {string} colour
 * @param {number} [radius]
 */
function fill(pen, view, cell, row, colour, radius = 4) {
  const box = boxOf(view, cell, row);
  pen.fillStyle = colour;
  pen.beginPath();
  pen.roundRect(box.x, box.top, box.width, box.height, radius);
  pen.fill();
  return box;
}

/**
 * @param {Pen} pen
 * @param {string} text
 * @param {string} face
 * @param {string} colour
 * @param {Box} box
 * @param {number} down how far down the box, from 0 to 1
 */
function write(pen, text, face, colour, box, down) {
  const x = Math.max(GUTTER, box.x) + (box.width > 56 ? 8 : 3);
  pen.fillStyle = colour;
  writeWithin(pen, text, face, x, box.top + down * box.height + 0.5, box.x + box.width - x - 1);
}

/**
 * @param {Pen} pen
 * @param {{guessed: boolean}} cell
 * @param {Box} box
 * @param {string} colour
 */
function tick(pen, cell, box, colour) {
  if (cell.guessed || box.width < 70) return;
  const [x, y] = [box.x + box.width - 18, box.top + box.height - 11];
  pen.strokeStyle = colour;
  pen.lineWidth = 1.25;
  pen.stroke(new Path2D(`M${x} ${y} l3 3 l5 -7`));
}
