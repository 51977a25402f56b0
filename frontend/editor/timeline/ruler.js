import { box, element } from "../../dom.js";
import { drag, isPlainPress } from "../../drag.js";
import { minutes } from "../../values.js";
import { EPSILON, secondsAt } from "../geometry.js";
import { moveBars, selectBars } from "../ruler-commands.js";
import { RulerFlags } from "./ruler-flags.js";
import { TransitionBands } from "./transition-bands.js";

/** @import { EditorStore } from "../store.js" */
/** @import { Transport } from "../transport.js" */
/** @import { Range } from "../types.js" */
/** @import { Timeline } from "./timeline.js" */

/**
 * The controls on the ruler, whose numbers the canvas draws. A click seeks, a drag selects bars,
 * and a drag that starts in the selected bars moves them.
 */
export class Ruler {
  /** Lies over the tracks, under what is selected on the ruler. */
  shade = box("ruler-selection");

  #store;
  #transport;
  #timeline;
  #bands;
  #length = element("output", {
    className: "length",
    ariaLabel: "Length of the remix",
    ariaLive: "off",
  });
  #selection = box("ruler-selection");
  #end = box("remix-end");
  /** How far the selected bars are being dragged, in bars. */
  #dragged = 0;

  /**
   * @param {EditorStore} store
   * @param {Transport} transport
   * @param {Timeline} timeline
   * @param {HTMLElement} pins
   */
  constructor(store, transport, timeline, pins) {
    this.#store = store;
    this.#transport = transport;
    this.#timeline = timeline;
    this.flags = new RulerFlags(store, timeline);
    this.#bands = new TransitionBands(store, timeline);
    const items = box("flags", this.#selection, this.#end, this.#bands.root, this.flags.root);
    this.root = box("ruler", box("corner", this.#length), items, pins);
    this.root.onpointerdown = (down) =>
      isPlainPress(down) && this.isBare(down.target) && this.#onPointer(down);
  }

  /**
   * Whether an element is the ruler itself, and not something on it.
   *
   * @param {EventTarget | null} target
   */
  isBare(target) {
    return target === this.root || target === this.#selection;
  }

  show() {
    const { remix, bars, transition } = this.#store;
    const bar = remix.master.beatsPerBar;
    const count = Math.ceil(remix.end / bar - EPSILON);
    const length = `${minutes(secondsAt(remix.master, remix.soundEnd))} · ${count} ${count === 1 ? "bar" : "bars"}`;
    if (this.#length.textContent !== length) this.#length.textContent = length;
    this.root.style.setProperty("--scale", `${this.#timeline.scale}px`);
    this.#end.style.setProperty("--at", `${remix.end}`);
    this.#end.hidden = remix.end === 0;
    this.#cover(this.#selection, bars, this.#dragged * bar);
    this.#cover(this.shade, bars ?? transition, this.#dragged * bar);
    this.flags.show();
    this.#bands.show();
  }

  /**
   * @param {HTMLElement} item
   * @param {Range | undefined} range
   * @param {number} offset in beats
   */
  #cover(item, range, offset) {
    const { scale } = this.#timeline;
    item.hidden = !range;
    if (range)
      item.style.cssText = `left:${(range.from + offset) * scale}px;width:${(range.to - range.from) * scale}px`;
  }

  /** @param {PointerEvent} down */
  #onPointer(down) {
    const [store, timeline] = [this.#store, this.#timeline];
    const { bars, snapUnit, remix } = store;
    const bar = remix.master.beatsPerBar;
    const start = timeline.locate(down).beat;
    const moved = down.target === this.#selection && !down.shiftKey ? bars : undefined;
    /** @type {(beat: number, unit: number) => number} */
    const nearest = (beat, unit) => Math.max(0, Math.round(beat / unit) * unit);
    /** @type {(one: number, other: number) => void} */
    const select = (one, other) => {
      const ends = [nearest(one, bar), nearest(other, bar)];
      const [from, to] = ends[0] === ends[1] ? [one, one] : ends.sort((a, b) => a - b);
      selectBars(store, { from, to });
    };
    /** @param {number} distance */
    const preview = (distance) => {
      if (distance !== this.#dragged) store.set();
      this.#dragged = distance;
    };
    timeline.focus();
    drag(down, {
      click: () => {
        if (down.shiftKey)
          return select(
            bars ? (start < bars.from ? bars.to : bars.from) : this.#transport.beat,
            start,
          );
        store.selectOnRuler(null);
        this.#transport.seek(nearest(start, snapUnit));
      },
      move(event) {
        timeline.scrollTowards(event);
        const { beat } = timeline.locate(event);
        if (moved) preview(Math.round(Math.max(-moved.from, beat - start) / bar));
        else select(start, beat);
      },
      drop: () => {
        moveBars(store, this.#dragged);
        preview(0);
        if (store.looping && store.bars) store.set({ loop: store.bars });
      },
      cancel: () => preview(0),
    });
  }
}
