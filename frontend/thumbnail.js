import { element } from "./dom.js";
import { paintChords, paintSections } from "./draw/strip.js";
import { surface } from "./draw/surface.js";
import { passesOf } from "./editor/geometry.js";

/** @import { Strip, Track } from "./editor/types.js" */

const TALLEST_ROW = 34;
const GAP = 3;

/** A remix's mosaic in small: sections over chords, as bare colour. */
export class Thumbnail extends HTMLElement {
  #canvas = element("canvas", { ariaHidden: "true" });
  #resizes = new ResizeObserver(() => this.#paint());

  connectedCallback() {
    this.append(this.#canvas);
    this.#resizes.observe(this);
  }

  disconnectedCallback() {
    this.#resizes.disconnect();
  }

  #paint() {
    /** @type {{end: number, tracks: Track[], strips: Record<string, Strip>}} */
    const { end, tracks, strips } = JSON.parse(this.dataset.picture ?? "");
    const { pen, width, height } = surface(this.#canvas);
    const rows = tracks.filter((track) => track.blocks.length > 0);
    const rowHeight = Math.min(TALLEST_ROW, height / rows.length);
    rows.forEach((track, row) => {
      const top = (height - rows.length * rowHeight) / 2 + row * rowHeight;
      for (const block of track.blocks.filter((each) => strips[each.strip])) {
        for (const pass of passesOf(block, 0, end)) {
          const view = { ...pass, x: (pass.at / end) * width, scale: width / end / block.rate };
          const band = Math.max(1, rowHeight - GAP);
          paintSections(pen, strips[block.strip], view, top, band * 0.3);
          paintChords(pen, strips[block.strip], view, top + band * 0.3, band * 0.7, false);
        }
      }
    });
  }
}
