import { element } from "../dom.js";
import { paintMosaic } from "../draw/mosaic.js";
import { RepaintObserver } from "../draw/surface.js";

const TALLEST_ROW = 34;

/** A remix's mosaic in small: sections over chords, as colour without labels. */
export class Thumbnail extends HTMLElement {
  #canvas = element("canvas", { ariaHidden: "true" });
  #repaints = new RepaintObserver(() =>
    paintMosaic(this.#canvas, JSON.parse(this.dataset.picture ?? ""), TALLEST_ROW, false),
  );

  connectedCallback() {
    this.append(this.#canvas);
    this.#repaints.observe(this);
  }

  disconnectedCallback() {
    this.#repaints.disconnect();
  }
}
