import { ATTACK, font, MUTED, PANEL, TEMPO, VOICE } from "../../draw/palette.js";
import { writeWithin } from "../../draw/surface.js";
import { indexAt, tempoAt } from "../positions.js";
import { GUTTER } from "../viewport.js";

/** @import { Pen } from "../../draw/surface.js" */
/** @import { SongModel } from "../protocol.js" */
/** @import { Evidence } from "../types.js" */
/** @import { Viewport } from "../viewport.js" */

const NARROWEST_COLUMN = 6;

/** The tempo curve spans at least this share of the tempo, so that a steady song looks steady. */
const LEAST_TEMPO_RANGE = 0.12;

/**
 * @param {Pen} pen
 * @param {Viewport} view
 * @param {Evidence} evidence
 */
export function paintAttacks(pen, view, { attacks, strengths }) {
  const { top, height } = view.rows.attacks;
  const width = view.scale > 40 ? 4 : 1;
  pen.fillStyle = ATTACK;
  pen.beginPath();
  for (let i = indexAt(attacks, view.from) + 1; attacks[i] <= view.to; i++) {
    const tall = Math.max(3, strengths[i] * height);
    pen.roundRect(view.xOf(attacks[i]) - width / 2, top + height - tall, width, tall, width / 2);
  }
  pen.fill();
}

/**
 * How strong each of the twelve notes is, beat by beat.
 *
 * @param {Pen} pen
 * @param {Viewport} view
 * @param {SongModel} song
 * @param {Evidence} evidence
 */
export function paintNotes(pen, view, song, { notes, framesPerSecond }) {
  const { top, height } = view.rows.notes;
  const edges = [0, ...song.beats, song.duration];
  const stride = Math.ceil((NARROWEST_COLUMN * edges.length) / (view.scale * song.duration));
  const first = Math.max(0, indexAt(edges, view.from));
  pen.fillStyle = VOICE;
  for (let i = first - (first % stride); edges[i] < Math.min(view.to, song.duration); i += stride) {
    const [from, to] = [edges[i], edges[Math.min(i + stride, edges.length - 1)]];
    const start = Math.ceil(from * framesPerSecond);
    const frames = Math.max(1, Math.ceil(to * framesPerSecond) - start);
    const x = Math.round(view.xOf(from));
    for (let note = 0; note < 12; note++) {
      let sum = 0;
      for (let frame = start; frame < start + frames; frame++) sum += notes[12 * frame + note] ?? 0;
      pen.globalAlpha = 0.04 + 0.86 * (sum / frames / 255) ** 2;
      const y = Math.round(top + ((11 - note) * height) / 12);
      const bottom = Math.round(top + ((12 - note) * height) / 12);
      pen.fillRect(x, y, Math.round(view.xOf(to)) - x - 1, bottom - y - 1);
    }
  }
  pen.globalAlpha = 1;
}

/**
 * @param {Pen} pen
 * @param {Viewport} view
 * @param {SongModel} song
 */
export function paintTempo(pen, view, song) {
  const { top, height } = view.rows.tempo;
  pen.fillStyle = PANEL;
  pen.fillRect(GUTTER, top, view.width - GUTTER, height);
  const first = Math.max(0, indexAt(song.beats, view.from) - 1);
  const beats = song.beats.slice(first, indexAt(song.beats, view.to) + 3);
  const tempos = beats.slice(1).map((time, i) => 60 / (time - beats[i]));
  if (tempos.length === 0) return;
  const low = tempos.reduce((a, b) => Math.min(a, b));
  const high = tempos.reduce((a, b) => Math.max(a, b));
  const middle = (low + high) / 2;
  const range = Math.max(high - low, LEAST_TEMPO_RANGE * middle);
  pen.beginPath();
  for (const [i, bpm] of tempos.entries()) {
    const y = top + height * (0.6 - (0.6 * (bpm - middle)) / range);
    pen.lineTo(view.xOf((beats[i] + beats[i + 1]) / 2), y);
  }
  pen.strokeStyle = TEMPO;
  pen.lineWidth = 2;
  pen.stroke();
  const steady = high - low < 1;
  const text = steady
    ? tempoAt(song, (view.from + view.to) / 2).toFixed(1)
    : `${Math.round(low)}–${Math.round(high)}`;
  pen.fillStyle = MUTED;
  writeWithin(pen, `${text} BPM`, font(11), view.width - 90, top + 10, 90);
}
