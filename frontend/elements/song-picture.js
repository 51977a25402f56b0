import { element } from "../dom.js";
import { paintChords, paintSections } from "../draw/strip.js";
import { RepaintObserver, surface } from "../draw/surface.js";
import { paintVoice } from "../draw/voice.js";

/** @import { Strip } from "../editor/types.js" */

const SECTION_HEIGHT = 24;
const VOICE_HEIGHT = 14;

/** A whole song as its sections over its chords and its voice lane. */
export class SongPicture extends HTMLElement {
  #canvas = element("canvas", { role: "img" });
  #repaints = new RepaintObserver(() => this.#paint());

  connectedCallback() {
    this.append(this.#canvas);
    this.#repaints.observe(this);
  }

  disconnectedCallback() {
    this.#repaints.disconnect();
  }

  #paint() {
    /** @type {Strip} */
    const strip = JSON.parse(this.dataset.strip ?? "");
    this.#canvas.ariaLabel = strip.sections.map((section) => section.label).join(", ");
    const { pen, width, height } = surface(this.#canvas);
    const view = {
      from: strip.first,
      to: strip.end,
      x: 0,
      scale: width / (strip.end - strip.first),
    };
    paintSections(pen, strip, view, 0, SECTION_HEIGHT);
    const lane = strip.phrases.length > 0 ? VOICE_HEIGHT : 0;
    paintChords(pen, strip, view, SECTION_HEIGHT, height - SECTION_HEIGHT - lane, true);
    paintVoice(pen, strip, view, height - lane, lane);
  }
}
