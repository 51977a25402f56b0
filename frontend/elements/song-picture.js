import { element } from "../dom.js";
import { paintChords, paintSections } from "../draw/strip.js";
import { surface } from "../draw/surface.js";

/** @import { Strip } from "../editor/types.js" */

const SECTION_HEIGHT = 24;

/** A whole song as its sections over its chords. */
export class SongPicture extends HTMLElement {
  #canvas = element("canvas", { role: "img" });
  #resizes = new ResizeObserver(() => this.#paint());

  connectedCallback() {
    this.append(this.#canvas);
    this.#resizes.observe(this);
  }

  disconnectedCallback() {
    this.#resizes.disconnect();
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
    paintChords(pen, strip, view, SECTION_HEIGHT, height - SECTION_HEIGHT, true);
  }
}
