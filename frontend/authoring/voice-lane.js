import { drag } from "../drag.js";
import { addPhrase, moved, movePhrase, phraseAt } from "./phrases.js";

/** @import { PhrasePart } from "./phrases.js" */
/** @import { TimeRange } from "./protocol.js" */
/** @import { AuthoringStore } from "./store.js" */
/** @import { Viewport } from "./viewport.js" */

const GRIP_PIXELS = 6;

/** What the pointer does in the voice lane. Nothing snaps, since singers do not breathe on beats. */
export class VoiceLane {
  /** @type {TimeRange | null} where the dragged phrase would be dropped */
  preview = null;
  #store;
  #view;
  #timeOf;

  /**
   * @param {AuthoringStore} store
   * @param {Viewport} view
   * @param {(event: MouseEvent) => number} timeOf
   */
  constructor(store, view, timeOf) {
    this.#store = store;
    this.#view = view;
    this.#timeOf = timeOf;
  }

  /** @param {MouseEvent} event */
  cursorAt(event) {
    const part = this.#gripAt(this.#timeOf(event))?.part;
    return part === "whole" ? "grab" : part ? "ew-resize" : "crosshair";
  }

  /**
   * Drags a phrase or one of its ends or, in a gap, draws a new phrase.
   *
   * @param {PointerEvent} down
   * @param {(time: number) => void} onClick
   */
  onDown(down, onClick) {
    const store = this.#store;
    const start = this.#timeOf(down);
    const grip = this.#gripAt(start);
    const cancel = () => {
      this.preview = null;
    };
    drag(down, {
      move: (event) => {
        const time = this.#timeOf(event);
        this.preview = grip
          ? moved(store.song, grip.phrase, grip.part, time - start)
          : { from: Math.min(start, time), to: Math.max(start, time) };
      },
      drop: () => {
        const range = this.preview;
        cancel();
        store.point({ lane: "singing", selection: null });
        if (range)
          store.whenIdle(() =>
            grip ? movePhrase(store, grip.phrase, range) : addPhrase(store, range),
          );
      },
      click: () => onClick(start),
      cancel,
    });
  }

  /**
   * Splits a phrase, or adds one in a gap.
   *
   * @param {MouseEvent} event
   */
  onDoubleClick(event) {
    const store = this.#store;
    const at = this.#timeOf(event);
    store.whenIdle(() => {
      if (phraseAt(store.song, at))
        store.send({ type: "splitItem", layer: "singing", target: { from: at, to: at, at } });
      else addPhrase(store);
    });
  }

  /**
   * @param {number} time
   * @returns {{phrase: TimeRange, part: PhrasePart} | undefined}
   */
  #gripAt(time) {
    const { singing } = this.#store.song;
    const reach = GRIP_PIXELS / this.#view.scale;
    /** @param {number} margin */
    const within = (margin) =>
      singing.find(({ from, to }) => time >= from - margin && time < to + margin);
    const phrase = within(0) ?? within(reach);
    if (!phrase) return undefined;
    // A short phrase keeps a middle to be held by.
    const inner = Math.min(reach, (phrase.to - phrase.from) / 3);
    if (time < phrase.from + inner) return { phrase, part: "start" };
    return { phrase, part: time > phrase.to - inner ? "end" : "whole" };
  }
}
