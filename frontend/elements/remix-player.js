import { Player } from "../audio/player.js";
import { RATE } from "../audio/stream.js";
import { box, button, element, showPlaying } from "../dom.js";
import { paintMosaic } from "../draw/mosaic.js";
import { RepaintObserver } from "../draw/surface.js";
import { beatAt, secondsAt } from "../editor/geometry.js";
import { clamp, minutes } from "../values.js";

/** @import { Source } from "../audio/stream.js" */
/** @import { PlayerModel } from "../editor/protocol.js" */
/** @import { Master } from "../editor/types.js" */

/** @typedef {Source & {master: Master, origin: number}} Sound */

const ROW = 76;
const MOST_ROWS = 5;
const STEP_SECONDS = 5;
const WATCH_MS = 500;

/** A remix's mosaic, with a button that plays it. A click on it moves the playhead. */
export class RemixPlayer extends HTMLElement {
  static observedAttributes = ["data-picture", "data-silence", "data-all-silent"];

  /** @type {PlayerModel | undefined} */
  #remix;
  #canvas = element("canvas", { ariaHidden: "true" });
  #playhead = box("playhead");
  #face = element("div", { className: "face", role: "slider", tabIndex: 0, ariaLabel: "Playhead" });
  #button = button("", () => (this.#player.source ? this.#stop() : this.#play()));
  #clock = element("span", { className: "muted" });
  #error = element("span", { className: "error", role: "alert" });
  #silence = element("span", { className: "warning grow", role: "status" });
  /** @type {Player<Sound>} */
  #player = new Player((error) => this.#ended(error));
  #repaints = new RepaintObserver(() => this.#paint());
  /** Where playing starts, in seconds. */
  #cursor = 0;
  #frame = 0;
  #watch = 0;
  #cued = false;

  connectedCallback() {
    this.#face.append(this.#canvas, this.#playhead);
    this.#face.onclick = (event) => {
      const { left, width } = this.#face.getBoundingClientRect();
      const share = (event.clientX - left) / width;
      if (this.#remix) this.#seek(secondsAt(this.#remix.master, share * this.#remix.end));
    };
    this.#face.onkeydown = (event) => {
      const step = { ArrowLeft: -STEP_SECONDS, ArrowRight: STEP_SECONDS }[event.key];
      if (step) this.#seek(this.#seconds + step);
      else if (event.key === " ") this.#button.click();
      else return;
      event.preventDefault();
    };
    this.replaceChildren(
      this.#face,
      box("row", this.#button, this.#clock, this.#error, this.#silence),
    );
    this.#repaints.observe(this);
    // A timer, since a hidden tab goes on playing but is not drawn.
    this.#watch = setInterval(() => this.#checkCue(), WATCH_MS);
    this.#tick();
  }

  disconnectedCallback() {
    this.#repaints.disconnect();
    clearInterval(this.#watch);
    this.#player.close();
  }

  /** @param {string} name */
  attributeChangedCallback(name) {
    if (name === "data-picture") this.#showRemix();
    this.#silence.textContent = this.dataset.silence ?? "";
    this.#tick();
  }

  #showRemix() {
    const { beat } = this;
    /** @type {PlayerModel} */
    const remix = JSON.parse(this.dataset.picture ?? "");
    const rows = remix.tracks.filter((track) => track.blocks.length > 0).length;
    this.#remix = remix;
    this.#cued = false;
    this.#cursor = clamp(secondsIn(remix, beat), 0, remix.seconds);
    this.#face.style.height = `${ROW * clamp(rows, 1, MOST_ROWS)}px`;
    this.#player.handOver(soundOf(remix), (old, frame) =>
      Math.round(RATE * secondsIn(remix, old.origin + beatAt(old.master, frame / RATE))),
    );
    this.#paint();
  }

  /** The playhead, counted from the start of the whole of which this may be a part. */
  get beat() {
    const { source = this.#remix, frame = this.#cursor * RATE } = this.#player.position ?? {};
    return source ? source.origin + beatAt(source.master, frame / RATE) : 0;
  }

  playFromStart() {
    this.#cursor = 0;
    this.#play();
  }

  get #seconds() {
    return this.#remix ? secondsIn(this.#remix, this.beat) : 0;
  }

  #checkCue() {
    const origin = this.#remix?.origin ?? 0;
    const cue = this.#remix?.cue ?? Infinity;
    if (this.#cued || this.beat - origin < cue) return;
    this.#cued = true;
    this.dispatchEvent(new CustomEvent("cue", { detail: origin }));
  }

  #play() {
    if (!this.#remix) return;
    const from = this.#cursor < this.#remix.seconds ? this.#cursor : 0;
    this.#error.textContent = "";
    this.#player.play(soundOf(this.#remix), Math.round(from * RATE));
    this.#tick();
  }

  #stop() {
    this.#cursor = this.#seconds;
    this.#player.stop();
    this.#tick();
  }

  /** @param {number} seconds */
  #seek(seconds) {
    this.#cursor = clamp(seconds, 0, this.#remix?.seconds ?? 0);
    if (this.#player.source) this.#play();
    else this.#tick();
  }

  /** @param {string | null} error */
  #ended(error) {
    this.#cursor = error ? this.#seconds : 0;
    this.#error.textContent = error ? `The sound stopped: ${error}.` : "";
    queueMicrotask(() => this.#tick());
  }

  #paint() {
    if (this.#remix && this.isConnected) paintMosaic(this.#canvas, this.#remix, ROW, true);
  }

  #tick() {
    if (!this.#remix) return;
    const { master, end, seconds } = this.#remix;
    const playing = this.#player.source !== null;
    this.#playhead.style.left = `${100 * clamp(beatAt(master, this.#seconds) / (end || 1), 0, 1)}%`;
    this.#clock.textContent = `${minutes(this.#seconds)} / ${minutes(Math.round(seconds))}`;
    this.#face.ariaValueMax = `${Math.round(seconds)}`;
    this.#face.ariaValueNow = `${Math.floor(this.#seconds)}`;
    showPlaying(this.#button, playing);
    this.#button.disabled = end === 0 || (!playing && "allSilent" in this.dataset);
    cancelAnimationFrame(this.#frame);
    if (playing) this.#frame = requestAnimationFrame(() => this.#tick());
  }
}

/**
 * @param {PlayerModel} remix
 * @returns {Sound}
 */
function soundOf({ sound, seconds, master, origin }) {
  return { url: sound, query: {}, end: Math.round(seconds * RATE), loop: null, master, origin };
}

/**
 * @param {PlayerModel} remix
 * @param {number} beat of the whole
 */
function secondsIn({ master, origin }, beat) {
  return secondsAt(master, Math.max(0, beat - origin));
}
