import { box, element, setChildren } from "../../dom.js";
import { drag, isPlainPress } from "../../drag.js";
import { clamp, rounded } from "../../values.js";
import { CURVES, valueAt, yOf } from "./curves.js";
import { LANE_HEIGHT } from "./layout.js";

/** @import { EditorStore } from "../store.js" */
/** @import { Point } from "../protocol.js" */
/** @import { CurveName } from "../types.js" */
/** @import { Timeline } from "./timeline.js" */

const KEY_PIXELS = 4;

/** Lies over the current track while its volume or filter is drawn, with a handle for each point. */
export class CurveEditor {
  root = box("drawing");
  #store;
  #timeline;
  /** @type {HTMLElement[]} */
  #handles = [];
  /** @type {{track: number, name: CurveName, points: Point[]} | null} shown until the server has it */
  #draft = null;
  #dragging = false;

  /**
   * @param {EditorStore} store
   * @param {Timeline} timeline
   */
  constructor(store, timeline) {
    this.#store = store;
    this.#timeline = timeline;
    this.root.hidden = true;
    this.root.onpointerdown = (event) => this.#onPointer(event);
    this.root.ondblclick = (event) => this.#remove(this.#indexOf(event.target));
    this.root.onkeydown = (event) => this.#onKey(event);
  }

  /** The points of the curve being drawn. */
  get points() {
    const { remix, track, drawing } = this.#store;
    const draft = this.#draft;
    if (draft?.track === track && draft.name === drawing) return draft.points;
    return drawing ? (remix.tracks.at(track)?.channel[drawing] ?? []) : [];
  }

  show() {
    const { track, drawing: name, isSaving, remix } = this.#store;
    if (!isSaving && !this.#dragging) this.#draft = null;
    this.root.hidden = name === null;
    this.root.style.top = `${track * LANE_HEIGHT}px`;
    if (!name) return;
    this.#handles = this.points.map(({ at, value }, index) => {
      const handle =
        this.#handles[index] ?? element("div", { className: "point", role: "slider", tabIndex: 0 });
      const bar = rounded(at / remix.master.beatsPerBar + 1, 100);
      handle.ariaLabel = `Point of the ${name} at bar ${bar}`;
      handle.ariaValueNow = `${value}`;
      handle.ariaValueText = handle.dataset.text = CURVES[name].text(value);
      handle.style.cssText = `left:${at * this.#timeline.scale}px;top:${yOf(name, value)}px`;
      return handle;
    });
    setChildren(this.root, this.#handles);
  }

  /** @param {PointerEvent} down */
  #onPointer(down) {
    down.stopPropagation();
    const name = this.#store.drawing;
    if (!isPlainPress(down) || !name) return;
    /** @param {PointerEvent} event */
    const pointAt = (event) => ({
      at: Math.max(0, rounded(this.#timeline.locate(event).beat, 1 / this.#step)),
      value: valueAt(name, event.clientY - this.root.getBoundingClientRect().top),
    });
    let index = this.#indexOf(down.target);
    const isNew = index < 0;
    this.#dragging = true;
    if (isNew) {
      const point = pointAt(down);
      // The first point would otherwise set the level of all that comes before it.
      const points = this.points.length > 0 || point.at === 0 ? this.points : [{ at: 0, value: 0 }];
      index = points.findLastIndex((other) => other.at <= point.at) + 1;
      this.#draw(points.toSpliced(index, 0, point));
    }
    /** @param {boolean} keep */
    const end = (keep) => () => {
      this.#dragging = false;
      if (keep) this.#save();
      else this.#store.set();
    };
    drag(down, {
      move: (event) => this.#move(index, pointAt(event)),
      drop: end(true),
      click: end(isNew),
      cancel: end(false),
    });
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const [index, name] = [this.#indexOf(event.target), this.#store.drawing];
    if (index < 0 || !name) return;
    const { at, value } = this.points[index];
    const right = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const down = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (event.key === "Delete" || event.key === "Backspace") this.#remove(index);
    else if (right || down) {
      const moved = down ? valueAt(name, yOf(name, value) + down * KEY_PIXELS) : value;
      this.#move(index, { at: at + (right ?? 0) * this.#step, value: moved });
      this.#save();
    } else return;
    event.preventDefault();
  }

  /**
   * A point can meet its neighbours, which makes a jump, but not pass them.
   *
   * @param {number} index
   * @param {Point} point
   */
  #move(index, { at, value }) {
    const { points } = this;
    const inOrder = clamp(at, points[index - 1]?.at ?? 0, points[index + 1]?.at ?? Infinity);
    this.#draw(points.with(index, { at: inOrder, value }));
  }

  /** @param {number} index */
  #remove(index) {
    if (index < 0) return;
    this.#draw(this.points.toSpliced(index, 1));
    this.#save();
  }

  /** @param {Point[]} points */
  #draw(points) {
    const { track, drawing } = this.#store;
    this.#draft = drawing && { track, name: drawing, points };
    this.#store.set();
  }

  #save() {
    const { remix, track, drawing } = this.#store;
    if (drawing)
      this.#store.send({ type: `${drawing}Curve`, id: remix.tracks[track].id, value: this.points });
  }

  /** @param {EventTarget | null} target */
  #indexOf(target) {
    return target instanceof HTMLElement ? this.#handles.indexOf(target) : -1;
  }

  /** In beats. */
  get #step() {
    return Math.min(1, this.#store.snapUnit);
  }
}
