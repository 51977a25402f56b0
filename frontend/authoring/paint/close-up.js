import { BACKGROUND, FOCUS, font, INK, MUTED, WARNING } from "../../draw/palette.js";
import { writeWithin } from "../../draw/surface.js";
import { GUTTER } from "../viewport.js";
import { paintAttacks, paintNotes, paintTempo } from "./evidence.js";
import { frame, paintBeats, paintLabels, paintMarks, paintPhrases } from "./labels.js";

/** @import { Pen } from "../../draw/surface.js" */
/** @import { AuthoringStore } from "../store.js" */
/** @import { SongModel, TimeRange } from "../protocol.js" */
/** @import { Viewport } from "../viewport.js" */

/** @type {Record<string, string>} */
const NAMES = { keys: "Key", singing: "Voice" };

/**
 * A few bars, with their evidence.
 *
 * @param {Pen} pen
 * @param {Viewport} view
 * @param {AuthoringStore} store
 * @param {{loop: TimeRange | null, ghost: number | null, preview: TimeRange | null}} extras `ghost` is
 *   where a drag would end, and `preview` where a dragged phrase would be
 */
export function paintCloseUp(pen, view, store, { loop, ghost, preview }) {
  const { song, evidence } = store;
  const other = store.comparison?.songs[1 - store.side];
  const { beats, attacks, notes } = view.rows;
  paintNames(pen, view, store);
  pen.save();
  pen.beginPath();
  pen.rect(GUTTER - 1, 0, view.width, view.height);
  pen.clip();
  paintLabels(pen, view, song, other);
  paintPhrases(pen, view, song, other);
  paintBeats(pen, view, song, other);
  paintTempo(pen, view, song);
  if (evidence) {
    paintAttacks(pen, view, evidence);
    paintNotes(pen, view, song, evidence);
  }
  paintEnds(pen, view, song);
  if (!evidence) {
    pen.fillStyle = MUTED;
    writeWithin(
      pen,
      store.evidenceNote,
      font(13),
      GUTTER + 8,
      notes.top + notes.height / 2,
      view.width,
    );
  }

  /** @type {(range: TimeRange, colour: string, top?: number, height?: number) => void} */
  const band = ({ from, to }, colour, top = 0, height = view.height) => {
    pen.fillStyle = colour;
    pen.fillRect(view.xOf(from), top, Math.max(2, (to - from) * view.scale), height);
  };
  if (store.selection) band(store.selection, `${FOCUS}22`);
  if (store.canEdit) band(store.scope, `${FOCUS}99`, beats.top + beats.height, 2);
  if (loop) band(loop, INK, beats.top - 4, 2);
  if (store.canEdit) frame(pen, view, store.target(), view.rows[store.lane], INK);
  paintMarks(pen, view, store.marks);
  for (const tap of store.taps) band({ from: tap, to: tap }, WARNING, attacks.top, attacks.height);
  if (preview) {
    band(preview, `${FOCUS}22`);
    frame(pen, view, preview, view.rows.singing, WARNING);
  }
  if (ghost !== null) band({ from: ghost, to: ghost }, WARNING);
  pen.fillStyle = FOCUS;
  pen.fillRect(Math.round(view.xOf(store.cursor)) - 1, 0, 2, view.height);
  pen.restore();
}

/**
 * @param {Pen} pen
 * @param {Viewport} view
 * @param {AuthoringStore} store
 */
function paintNames(pen, view, store) {
  for (const [name, { top, height }] of Object.entries(view.rows)) {
    const current = store.canEdit && name === store.lane;
    const text = NAMES[name] ?? name[0].toUpperCase() + name.slice(1);
    pen.fillStyle = current ? INK : MUTED;
    writeWithin(pen, text, font(13, current ? 700 : 400), 0, top + height / 2, GUTTER);
  }
  const { top, height } = view.rows.notes;
  pen.fillStyle = MUTED;
  for (const [note, name] of store.song.noteNames.entries()) {
    writeWithin(pen, name, font(10), GUTTER - 24, top + ((11.5 - note) * height) / 12, 22);
  }
}

/**
 * Dims what is outside the valid range, and draws the fades as slopes into it.
 *
 * @param {Pen} pen
 * @param {Viewport} view
 * @param {SongModel} song
 */
function paintEnds(pen, view, { valid, fadeIn, fadeOut, duration }) {
  const { top } = view.rows.attacks;
  const bottom = view.rows.notes.top + view.rows.notes.height;
  const below = view.rows.sections.top; // The key stays readable.
  pen.fillStyle = `${BACKGROUND}b0`;
  pen.fillRect(view.xOf(0), below, valid.from * view.scale, view.height);
  pen.fillRect(view.xOf(valid.to), below, (duration - valid.to) * view.scale, view.height);
  pen.strokeStyle = MUTED;
  pen.lineWidth = 1;
  for (const [quiet, loud] of [
    fadeIn && [fadeIn.from, fadeIn.to],
    fadeOut && [fadeOut.to, fadeOut.from],
  ].filter((ends) => ends !== null)) {
    const slope = `M${view.xOf(loud)} ${top} L${view.xOf(quiet)} ${bottom}`;
    pen.fill(new Path2D(`${slope} V${top} Z`));
    pen.stroke(new Path2D(slope));
  }
}
