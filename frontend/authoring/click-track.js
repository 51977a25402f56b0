import { RATE } from "../audio/stream.js";
import { indexAt } from "./positions.js";

/** @import { SongModel } from "./protocol.js" */
/** @import { Voicing } from "./types.js" */

/** Leaves room for the click and the chords over a loud master. */
const SONG_LEVEL = 0.55;

const CLICK_SECONDS = 0.03;
const CLICKS = { downbeat: { hertz: 1760, level: 0.3 }, other: { hertz: 1175, level: 0.18 } };

const NOTE_LEVEL = 0.035;
const EDGE_SECONDS = 0.012;
const MIDDLE_C = 60;
const BASS_C = 48;

/**
 * Adds the written beats and chords to a chunk of the song. Each sample depends only on its own
 * time, so chunks join without a seam, and the guide can never slip against the song.
 *
 * @param {AudioBuffer} buffer
 * @param {number} frame where the chunk starts, in frames of the slowed sound
 * @param {{song: SongModel, speed: number, click: boolean, chords: Voicing[]}} wanted
 */
export function addGuide(buffer, frame, { song, speed, click, chords }) {
  const guide = new Float32Array(buffer.length);
  const start = frame / RATE;
  const end = start + buffer.length / RATE;

  /** @type {(from: number, to: number, wave: (seconds: number) => number) => void} */
  const add = (from, to, wave) => {
    const last = Math.min(guide.length, Math.ceil((to - start) * RATE));
    for (let i = Math.max(0, Math.ceil((from - start) * RATE)); i < last; i++) {
      guide[i] += wave(start + i / RATE - from);
    }
  };

  const firstBeat = Math.max(0, indexAt(song.beats, start * speed));
  for (let i = firstBeat; click && song.beats[i] < end * speed; i++) {
    const { hertz, level } = song.places[i] === 1 ? CLICKS.downbeat : CLICKS.other;
    const time = song.beats[i] / speed;
    add(time, time + CLICK_SECONDS, (t) => level * (1 - t / CLICK_SECONDS) ** 2 * sine(hertz * t));
  }

  for (const chord of chords) {
    const [from, to] = [chord.from / speed, chord.to / speed];
    if (to <= start || from >= end || chord.notes.length === 0) continue;
    for (const note of [BASS_C + chord.bass, ...chord.notes.map((each) => MIDDLE_C + each)]) {
      const hertz = 440 * 2 ** ((note - 69 + song.tuning / 100) / 12);
      add(from, to, (t) => {
        const edge = Math.min(1, t / EDGE_SECONDS, (to - from - t) / EDGE_SECONDS);
        return NOTE_LEVEL * edge * (sine(hertz * t) + 0.4 * sine(2 * hertz * t));
      });
    }
  }

  for (let channel = 0; channel < buffer.numberOfChannels; channel++) {
    const samples = buffer.getChannelData(channel);
    for (let i = 0; i < samples.length; i++) samples[i] = SONG_LEVEL * samples[i] + guide[i];
  }
}

/** @param {number} turns */
function sine(turns) {
  return Math.sin(2 * Math.PI * turns);
}
