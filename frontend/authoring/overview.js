import { box, element } from "../dom.js";
import { drag, isPlainPress } from "../drag.js";
import { WARNING } from "../draw/palette.js";
import { paintChords, paintSections } from "../draw/strip.js";
import { surface } from "../draw/surface.js";
import { paintVoice } from "../draw/voice.js";
import { nearest } from "./positions.js";

/** @import { AuthoringStore } from "./store.js" */
/** @import { Monitor } from "./monitor.js" */
/** @import { Viewport } from "./viewport.js" */

const SECTIONS_HEIGHT = 16;
const CHORDS_HEIGHT = 26;
const VOICE_TOP = SECTIONS_HEIGHT + CHORDS_HEIGHT + 1;
const VOICE_HEIGHT = 9;

/** The whole song, with a frame around the close-up's range and the review flags below. */
export class Overview {
  #canvas = element("canvas", { role: "img", ariaLabel: "The whole song" });
  #frame = box("visible-range");
  root = box("overview", box("", this.#canvas, this.#frame));
  #store;
  #view;
  #paintedWidth = 0;

  /**
   * @param {AuthoringStore} store
   * @param {Monitor} monitor
   * @param {Viewport} view
   */
  constructor(store, monitor, view) {
    this.#store = store;
    this.#view = view;
    let time = 0;
    /** @param {PointerEvent} event */
    const go = (event) => {
      const { left, width } = this.#canvas.getBoundingClientRect();
      time = ((event.clientX - left) / width) * store.song.duration;
      view.scrollTo(time - view.seconds / 2);
      store.point({ cursor: nearest(store.song.beats, time), selection: null });
    };
    const resume = () => monitor.isPlaying && monitor.play(nearest(store.song.beats, time));
    this.#canvas.onpointerdown = (down) => {
      if (!isPlainPress(down)) return;
      go(down);
      resume();
      drag(down, { move: go, drop: resume });
    };
    store.listen(() => {
      this.#paintedWidth = 0;
    });
  }

  tick() {
    const { from, seconds, duration } = this.#view;
    this.#frame.style.left = `${(100 * from) / duration}%`;
    this.#frame.style.width = `${(100 * seconds) / duration}%`;
    if (this.#canvas.clientWidth !== this.#paintedWidth) this.#paint();
  }

  #paint() {
    const { song, marks } = this.#store;
    const { pen, width } = surface(this.#canvas);
    const view = { from: 0, to: song.duration, x: 0, scale: width / song.duration };

    paintSections(pen, song, view, 0, SECTIONS_HEIGHT);
    paintChords(pen, song, view, SECTIONS_HEIGHT + 1, CHORDS_HEIGHT);
    paintVoice(pen, { phrases: song.singing }, view, VOICE_TOP, VOICE_HEIGHT);
    pen.fillStyle = WARNING;
    for (const { from, to, layer } of marks) {
      const thick = ["beats", "chords", "singing"].includes(layer) ? 4 : 1;
      pen.fillRect(
        from * view.scale,
        VOICE_TOP + VOICE_HEIGHT + 2,
        Math.max(2, (to - from) * view.scale - 1),
        thick,
      );
    }
    this.#paintedWidth = width;
  }
}
