import {
  BACKGROUND,
  BAR_LINE,
  font,
  INK,
  MUTED,
  PHRASE_LINE,
  RAISED,
  STRONG_LINE,
  WARNING,
} from "../../draw/palette.js";
import { paintPartMark } from "../../draw/part-mark.js";
import { paintSections } from "../../draw/strip.js";
import { surface, widthOf, writeWithin } from "../../draw/surface.js";
import { paintChordsAndVoice } from "../../draw/voice.js";
import { minutes } from "../../values.js";
import { EPSILON, passesOf, secondsAt } from "../geometry.js";
import { paintCurve } from "./curves.js";
import { joinOf, paintFades } from "./fades.js";
import { BLOCK_HEIGHT, LANE_HEIGHT, RULER_HEIGHT, SCALE_HEIGHT } from "./layout.js";

/** @import { Pen } from "../../draw/surface.js" */
/** @import { EditorStore } from "../store.js" */
/** @import { Point } from "../protocol.js" */
/** @import { Block, Placed, Strip } from "../types.js" */
/** @import { Join } from "./fades.js" */
/** @import { Viewport } from "./layout.js" */

/** @typedef {Viewport & {pen: Pen}} Page */

const TITLE_HEIGHT = 27;
const SECTION_HEIGHT = 19;
const OVERLAP_HEIGHT = 12;
const NOTE_GAP = 7;
const CORNER = 6;
const CLOSEST_LINES = 14;
const CLOSEST_NUMBERS = 68;
const NARROWEST_WITH_MUSIC = 4;
const NARROWEST_ROUNDED = 28;
const NARROWEST_WITH_NOTE = 110;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {EditorStore} store
 * @param {Viewport} view
 * @param {Point[]} drawn the curve being drawn
 */
export function paintTimeline(canvas, store, view, drawn) {
  const page = { ...view, ...surface(canvas) };
  const { pen } = page;
  const { tracks } = store.remix;
  const { audible } = store;
  pen.fillStyle = `${INK}07`;
  pen.fillRect(0, topOf(page, store.track) - 3, page.width, LANE_HEIGHT);
  paintGrid(page, store);
  const dragged = new Set(store.preview.map(({ block }) => block.id));
  const moved = Map.groupBy(store.preview, ({ track }) => track);
  /** @type {Block[][]} what each track has, with what is dragged to it first */
  const lanes = [];
  /** @type {(placed: Placed, alpha: number, selected: boolean) => void} */
  const paint = (placed, alpha, selected) => {
    const { block, track } = placed;
    if (!isInView(page, placed)) return;
    lanes[track] ??= [
      ...(moved.get(track) ?? []).map((it) => it.block),
      ...(store.lanes[track] ?? []),
    ];
    pen.globalAlpha = alpha;
    paintBlock(page, placed, store, () => joinOf(block, lanes[track]), selected);
  };
  for (const placed of store.blocks) {
    const { block, track } = placed;
    const alpha = audible[track] === false ? 0.35 : placed.provisional ? 0.6 : 1;
    if (!dragged.has(block.id)) paint(placed, alpha, store.selection.has(block.id));
  }
  if (store.tried && store.preview.length === 0) paint(store.tried, 0.6, true);
  for (const placed of store.preview) paint(placed, 0.85, true);
  pen.globalAlpha = 1;
  tracks.forEach(({ channel }, index) => {
    const editing = index === store.track ? store.drawing : null;
    for (const name of /** @type {const} */ (["volume", "filter"])) {
      if (name !== editing) paintCurve(page, name, channel[name], topOf(page, index), false);
    }
    if (editing) paintCurve(page, editing, drawn, topOf(page, index), true);
  });
  if (store.preview.length === 0) {
    paintClashes(page, store);
    paintVoiceOverlaps(page, store);
  }
  paintRuler(page, store);
}

/**
 * A thin line in the gap over a block.
 *
 * @param {Page} page
 * @param {EditorStore} store
 */
function paintClashes(page, { remix }) {
  const rows = new Map(remix.tracks.map((track, row) => [track.id, row]));
  page.pen.fillStyle = WARNING;
  for (const { track, from, to } of remix.clashes) {
    const [x, end, y] = [xOf(page, from), xOf(page, to), topOf(page, rows.get(track) ?? 0) - 4];
    if (end > 0 && x < page.width && y > 0 && y < page.height)
      page.pen.fillRect(x, y, Math.max(1, end - x - 1), 2);
  }
}

/**
 * A frame along the foot of the voice lane, with words where they fit.
 *
 * @param {Page} page
 * @param {EditorStore} store
 */
function paintVoiceOverlaps(page, { remix }) {
  const { pen } = page;
  const rows = new Map(remix.tracks.map((track, row) => [track.id, row]));
  for (const { track, from, to } of remix.voiceOverlaps) {
    const [x, end] = [xOf(page, from), xOf(page, to)];
    const y = topOf(page, rows.get(track) ?? 0) + BLOCK_HEIGHT - OVERLAP_HEIGHT;
    if (end < 0 || x > page.width || y < 0 || y > page.height) continue;
    pen.fillStyle = WARNING;
    pen.fillRect(x, y, Math.max(2, end - x), OVERLAP_HEIGHT);
    // Hollow, so that it is not taken for a chord of nearly the same colour.
    pen.fillStyle = BACKGROUND;
    pen.fillRect(x + 1, y + 1, Math.max(0, end - x - 2), OVERLAP_HEIGHT - 2);
    pen.fillStyle = WARNING;
    const text = ["2 voices", "2"].find((it) => widthOf(pen, it, font(9, 700)) <= end - x - 6);
    writeWithin(pen, text ?? "", font(9, 700), x + 3, y + OVERLAP_HEIGHT / 2 + 0.5, end - x);
  }
}

/**
 * @param {Page} page
 * @param {EditorStore} store
 */
function paintGrid(page, { remix, loop, looping }) {
  const { pen, scale, height } = page;
  const bar = remix.master.beatsPerBar;
  const phrase = spacing(page, bar, CLOSEST_NUMBERS);
  for (const beat of every(
    page,
    scale >= CLOSEST_LINES * 1.5 ? 1 : spacing(page, bar, CLOSEST_LINES),
  )) {
    pen.fillStyle = beat % phrase === 0 ? PHRASE_LINE : BAR_LINE;
    pen.fillRect(xOf(page, beat), 0, 1, height);
  }
  if (loop && looping) {
    pen.fillStyle = `${INK}0c`;
    pen.fillRect(xOf(page, loop.from), 0, (loop.to - loop.from) * scale, height);
  }
}

/**
 * @param {Page} page
 * @param {EditorStore} store
 */
function paintRuler(page, { remix, loop, looping }) {
  const { pen } = page;
  const bar = remix.master.beatsPerBar;
  pen.fillStyle = BACKGROUND;
  pen.fillRect(0, 0, page.width, RULER_HEIGHT - 2);
  if (loop) {
    pen.fillStyle = looping ? STRONG_LINE : BAR_LINE;
    pen.fillRect(xOf(page, loop.from), 3, (loop.to - loop.from) * page.scale, SCALE_HEIGHT - 4);
  }
  for (const beat of every(page, spacing(page, bar, CLOSEST_NUMBERS))) {
    pen.fillStyle = PHRASE_LINE;
    pen.fillRect(xOf(page, beat), 3, 1, RULER_HEIGHT - 3);
    const [x, y] = [xOf(page, beat) + 5, SCALE_HEIGHT / 2 + 1];
    pen.fillStyle = INK;
    const used = writeWithin(pen, `${beat / bar + 1}`, font(11), x, y, CLOSEST_NUMBERS) + 5;
    pen.fillStyle = loop && looping && beat >= loop.from && beat < loop.to ? INK : MUTED;
    const time = minutes(secondsAt(remix.master, beat) + EPSILON);
    writeWithin(pen, time, font(10), x + used, y, CLOSEST_NUMBERS - used);
  }
}

/**
 * @param {Page} page
 * @param {Placed} placed
 */
function isInView(page, { block, track }) {
  const top = topOf(page, track);
  return (
    top <= page.height &&
    top + BLOCK_HEIGHT >= 0 &&
    xOf(page, block.at) <= page.width &&
    xOf(page, block.at + block.beats) >= 0
  );
}

/**
 * @param {Page} page
 * @param {Placed} placed
 * @param {EditorStore} store
 * @param {() => Join} join
 * @param {boolean} selected
 */
function paintBlock(page, placed, store, join, selected) {
  const { strips } = store.remix;
  const { block, track } = placed;
  const { pen, scale } = page;
  const [x, top] = [xOf(page, block.at), topOf(page, track)];
  const width = Math.max(2, xOf(page, block.at + block.beats) - x - 1);
  pen.fillStyle = RAISED;
  if (width < NARROWEST_ROUNDED) {
    // Hundreds of these may be in view, and curves cost many times what rectangles do.
    pen.fillRect(x, top, width, BLOCK_HEIGHT);
    if (width >= NARROWEST_WITH_MUSIC) paintMusic(page, placed, strips);
    paintPartMark(pen, block, x, top + TITLE_HEIGHT / 2, width);
    if (selected) paintFrame(pen, x, top, width);
    return;
  }
  const inset = width < NARROWEST_WITH_NOTE ? 4 : 8;
  const outline = new Path2D();
  outline.roundRect(x, top, width, BLOCK_HEIGHT, CORNER);
  pen.fill(outline);
  pen.save();
  pen.clip(outline);
  const stem = store.stemNotes.get(block.id)?.estimate ? "≈ estimate" : "";
  const left = Math.max(x, 0) + inset;
  const mark = paintPartMark(pen, block, left, top + TITLE_HEIGHT / 2, width - 2 * inset);
  paintTitle(pen, placed, stem, left + mark + 5, top, x + width - inset + 2);
  paintMusic(page, placed, strips);
  paintFades(pen, block, join(), { x, top: top + TITLE_HEIGHT, bottom: top + BLOCK_HEIGHT, scale });
  pen.restore();
  if (selected) {
    pen.strokeStyle = INK;
    pen.lineWidth = 2;
    pen.stroke(outline);
  }
}

/**
 * @param {Pen} pen
 * @param {number} x
 * @param {number} top
 * @param {number} width
 */
function paintFrame(pen, x, top, width) {
  pen.fillStyle = INK;
  for (const y of [top - 1, top + BLOCK_HEIGHT - 1]) pen.fillRect(x - 1, y, width + 2, 2);
  for (const side of [x - 1, x + width]) pen.fillRect(side, top, 1, BLOCK_HEIGHT);
}

/**
 * A block's sections and chords, which are named anew after each of the master's changes of key.
 *
 * @param {Page} page
 * @param {Placed} placed
 * @param {Map<string, Strip>} strips
 */
function paintMusic(page, { block, track, strip: first }, strips) {
  const { pen, scale, left, width } = page;
  const top = topOf(page, track) + TITLE_HEIGHT;
  if (block.missing) pen.globalAlpha *= 0.4;
  const later = block.laterStrips.map(({ at, strip }) => ({
    at,
    strip: strips.get(strip),
  }));
  [{ at: 0, strip: first }, ...later].forEach(({ at, strip }, index) => {
    if (!strip) return;
    const end = Math.min(later[index]?.at ?? Infinity, (left + width) / scale);
    for (const pass of passesOf(block, Math.max(at, left / scale), end)) {
      const view = { ...pass, x: pass.at * scale - left, scale: scale / block.rate };
      if (!block.missing) paintSections(pen, strip, view, top, SECTION_HEIGHT);
      paintChordsAndVoice(
        pen,
        block,
        strip,
        view,
        top + SECTION_HEIGHT + 1,
        BLOCK_HEIGHT - TITLE_HEIGHT - SECTION_HEIGHT - 1,
      );
    }
  });
}

/**
 * @param {Pen} pen
 * @param {Placed} placed
 * @param {string} stem
 * @param {number} left
 * @param {number} top
 * @param {number} right
 */
function paintTitle(pen, { block, provisional }, stem, left, top, right) {
  const y = top + TITLE_HEIGHT / 2 + 1;
  const notes = [
    provisional && "not saved yet",
    stem,
    block.warning && `⚠ ${block.warning}`,
    block.notes,
  ]
    .filter(Boolean)
    .join(" · ");
  const note = right - left >= NARROWEST_WITH_NOTE ? notes : block.warning && "⚠";
  // A long title gives way to the note, but keeps half the room.
  const noteWidth = note ? widthOf(pen, note, font(11)) + NOTE_GAP + 1 : 0;
  const room = Math.max((right - left) / 2, right - left - noteWidth);
  pen.fillStyle = INK;
  const x = left + writeWithin(pen, block.title, font(13, 600), left, y, room) + NOTE_GAP;
  pen.fillStyle = block.warning ? WARNING : MUTED;
  writeWithin(pen, note, font(11), x, y, right - x);
}

/**
 * The fewest bars, doubling from one, that are at least some pixels wide; in beats.
 *
 * @param {Page} page
 * @param {number} bar
 * @param {number} pixels
 */
function spacing({ scale }, bar, pixels) {
  return bar * 2 ** Math.max(0, Math.ceil(Math.log2(pixels / (bar * scale))));
}

/**
 * @param {Page} page
 * @param {number} step
 */
function* every({ left, scale, width }, step) {
  for (
    let beat = Math.floor(left / scale / step) * step;
    beat * scale < left + width;
    beat += step
  ) {
    yield beat;
  }
}

/** @type {(page: Page, beat: number) => number} */
const xOf = (page, beat) => Math.round(beat * page.scale - page.left);

/** @type {(page: Page, track: number) => number} */
const topOf = (page, track) => RULER_HEIGHT + track * LANE_HEIGHT - page.top;
