import { Player } from "../audio/player.js";
import { RATE } from "../audio/stream.js";
import { addGuide } from "./click-track.js";
import { nearest, neighbour, startsIn } from "./positions.js";

/** @import { Source } from "../audio/stream.js" */
/** @import { AuthoringStore } from "./store.js" */
/** @import { SongModel, TimeRange } from "./protocol.js" */
/** @import { Voicing } from "./types.js" */
/** @typedef {Source & {speed: number, song: SongModel, settings: string}} Sound */

const SPEEDS = [1, 0.75, 0.5];

/** Plays the song, with its written beats and chords over it. */
export class Monitor {
  click = true;
  chords = false;
  speed = 1;
  /** @type {TimeRange | null} */
  loop = null;
  /** The click is muted during tapping, because the old beats would bias the taps. */
  isTapping = false;
  /** @type {Voicing | null} */
  #trial = null;
  #store;
  /** @type {Player<Sound>} */
  #player;

  /** @param {AuthoringStore} store */
  constructor(store) {
    this.#store = store;
    // With no copy of the song, the chords are most of what there is to hear.
    this.chords = store.draft.url === "";
    this.#player = new Player((error) => {
      queueMicrotask(() =>
        store.set(error ? { notice: `Cannot play: ${error}.`, refused: true } : {}),
      );
    });
    store.listen(() => this.#keepUp());
  }

  get isPlaying() {
    return this.#player.source !== null;
  }

  /** The moment of the song that is heard now, or null. */
  get time() {
    const position = this.#player.position;
    return position && (position.frame / RATE) * position.source.speed;
  }

  toggle() {
    if (this.isPlaying) this.stop();
    else this.play(this.#store.cursor);
  }

  /** @param {number} time */
  play(time) {
    const from =
      this.loop && (time < this.loop.from || time >= this.loop.to) ? this.loop.from : time;
    this.#player.play(
      this.#sound(),
      this.#frameAt(Math.min(from, this.#store.song.duration - 0.1)),
    );
    this.#store.set({});
  }

  /** Stops, and leaves the cursor on the beat that was reached. */
  stop() {
    this.catchCursor();
    this.#player.stop();
    this.#store.set({});
  }

  /** Brings the cursor to the beat that is sounding, so that a key acts on what was just heard. */
  catchCursor() {
    const time = this.time;
    if (time !== null) this.#store.point({ cursor: nearest(this.#store.song.beats, time) });
  }

  /** @param {Partial<Pick<Monitor, "click" | "chords" | "speed" | "loop" | "isTapping">>} settings */
  set(settings) {
    Object.assign(this, settings);
    this.#store.set({});
  }

  /**
   * Loops a stretch with a chord that is only being tried; null ends that.
   *
   * @param {Voicing | null} trial
   */
  audition(trial) {
    this.#player.stop();
    this.#trial = trial;
    if (trial) this.#player.play(this.#sound(), this.#frameAt(trial.from));
    this.#store.set({});
  }

  slowDown() {
    this.set({ speed: SPEEDS[(SPEEDS.indexOf(this.speed) + 1) % SPEEDS.length] });
  }

  /** Loops the selection, or else two bars at the cursor. */
  toggleLoop() {
    this.catchCursor();
    const { song, cursor, selection } = this.#store;
    const bars = startsIn(song, "beats");
    const from = neighbour(bars, cursor + 0.1, -1) ?? 0;
    const to = bars[bars.indexOf(from) + 2] ?? song.duration;
    const loop = this.loop ? null : (selection ?? { from, to });
    this.set({ loop });
    if (loop && this.isPlaying && (cursor < loop.from || cursor >= loop.to)) this.play(loop.from);
  }

  close() {
    this.#player.close();
  }

  get #settings() {
    return JSON.stringify([this.click, this.chords, this.speed, this.loop, this.isTapping]);
  }

  /** Switches playback without a gap after a fix or a change of settings. */
  #keepUp() {
    const playing = this.#player.source;
    if (!playing || (playing.song === this.#store.song && playing.settings === this.#settings))
      return;
    this.#player.handOver(this.#sound(), (old, frame) => this.#frameAt((frame / RATE) * old.speed));
  }

  /** @returns {Sound} */
  #sound() {
    const { song, draft } = this.#store;
    const { speed } = this;
    const loop = this.#trial ?? this.loop;
    const chords = this.#trial ? [this.#trial] : this.chords ? song.chords : [];
    const wanted = { song, speed, click: this.click && !this.isTapping, chords };
    return {
      url: draft.url ? `${draft.url}/sound` : "app/silence",
      query: { speed: `${speed}` },
      end: this.#frameAt(song.duration),
      loop: loop && {
        from: this.#frameAt(loop.from),
        to: this.#frameAt(Math.min(loop.to, song.duration)),
      },
      onChunk: (buffer, frame) => addGuide(buffer, frame, wanted),
      speed,
      song,
      settings: this.#settings,
    };
  }

  /** @param {number} time */
  #frameAt(time) {
    return Math.round((Math.max(0, time) / this.speed) * RATE);
  }
}
