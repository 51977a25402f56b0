import { box, element } from "../dom.js";
import { drag, isPlainPress } from "../drag.js";
import { surface } from "../draw/surface.js";
import { zoomWithPinch } from "../zoom.js";
import { paintCloseUp } from "./paint/close-up.js";
import { itemAt, nearest, startsIn } from "./positions.js";
import { GUTTER } from "./viewport.js";
import { VoiceLane } from "./voice-lane.js";

/** @import { AuthoringStore } from "./store.js" */
/** @import { Monitor } from "./monitor.js" */
/** @import { Lane } from "./types.js" */
/** @import { Viewport } from "./viewport.js" */

const GRIP_PIXELS = 6;
const WHEEL_ZOOM = 1.003;

/** The lanes that are corrected, and what the pointer does on them. */
export class CloseUp {
  #canvas = element("canvas");
  #playhead = box("playhead-line");
  root = box("close-up", this.#canvas, this.#playhead);
  #store;
  #monitor;
  #view;
  /** @type {number | null} */
  #ghost = null;
  #painted = "";
  #voice;

  /**
   * @param {AuthoringStore} store
   * @param {Monitor} monitor
   * @param {Viewport} view
   * @param {() => void} onEdit asked to edit what is at the cursor
   */
  constructor(store, monitor, view, onEdit) {
    this.#store = store;
    this.#monitor = monitor;
    this.#view = view;
    this.#voice = new VoiceLane(store, view, (event) => this.#timeOf(event));
    Object.assign(this.root, {
      tabIndex: 0,
      role: "application",
      ariaLabel: "The song close up; press ? for the keys",
    });
    const canvas = this.#canvas;
    canvas.onpointerdown = (event) => this.#onDown(event);
    canvas.onpointermove = (event) => {
      if (this.#isOnVoice(event)) canvas.style.cursor = this.#voice.cursorAt(event);
      else canvas.style.cursor = this.#gripAt(event) === null ? "" : "ew-resize";
    };
    canvas.ondblclick = (event) => {
      if (!store.canEdit) return;
      const at = this.#onAttack(event);
      if (this.#isOnVoice(event)) this.#voice.onDoubleClick(event);
      else if (this.#laneAt(event) === "beats")
        store.whenIdle(() => store.send({ type: "addBeat", at }));
      else if (this.#laneAt(event)) onEdit();
    };
    canvas.addEventListener("wheel", (event) => this.#onWheel(event), { passive: false });
    zoomWithPinch(canvas, (factor, from, to) => {
      view.zoom(factor, this.#timeOf(from));
      view.scrollTo(view.from + (from.clientX - to.clientX) / view.scale);
    });
    store.listen(() => {
      this.#painted = "";
    });
  }

  /** Called on every animation frame; paints only if something has changed. */
  tick() {
    const view = this.#view;
    const time = this.#monitor.time;
    const { preview } = this.#voice;
    if (time !== null && this.#ghost === null && !preview && !this.root.matches(":has(.prompt)"))
      view.reveal(time);
    [view.width, view.height] = [this.#canvas.clientWidth, this.#canvas.clientHeight];
    const picture = [
      view.from,
      view.seconds,
      view.width,
      view.height,
      this.#ghost,
      preview?.from,
      preview?.to,
    ].join();
    if (picture !== this.#painted) {
      this.#painted = picture;
      paintCloseUp(surface(this.#canvas).pen, view, this.#store, {
        loop: this.#monitor.loop,
        ghost: this.#ghost,
        preview,
      });
    }
    this.#playhead.hidden = time === null || time < view.from || time > view.to;
    this.#playhead.style.translate = `${view.xOf(time ?? 0)}px`;
  }

  /** @param {PointerEvent} down */
  #onDown(down) {
    if (!isPlainPress(down)) return;
    const store = this.#store;
    if (this.#isOnVoice(down)) {
      return this.#voice.onDown(down, (cursor) => {
        store.point({ lane: "singing", cursor, selection: null, notice: "" });
        if (this.#monitor.isPlaying) this.#monitor.play(cursor);
      });
    }
    const lane = this.#laneAt(down) ?? store.lane;
    const grip = this.#gripAt(down);
    const anchor = down.shiftKey ? store.cursor : this.#onBeat(down);
    /** @param {MouseEvent} event */
    const select = (event) => {
      const [from, to] = [anchor, this.#onBeat(event)].sort((a, b) => a - b);
      store.point({ lane, cursor: from, selection: to > from ? { from, to } : null });
    };
    const click = () => {
      if (down.shiftKey) return select(down);
      // The nearest beat may be in the next cell, but a click on a cell means that cell.
      const cell = itemAt(store.song, lane, this.#timeOf(down));
      const outside = lane !== "beats" && this.#laneAt(down) && anchor >= cell.to;
      const cursor = outside
        ? (store.song.beats.findLast((time) => time < cell.to) ?? anchor)
        : anchor;
      store.point({ lane, cursor: grip ?? cursor, selection: null, notice: "" });
      if (this.#monitor.isPlaying) this.#monitor.play(grip ?? cursor);
    };
    if (grip === null) drag(down, { move: select, click });
    else this.#dragGrip(down, lane, grip, click);
  }

  /**
   * Moves a beat, or the start of a chord, section or key.
   *
   * @param {PointerEvent} down
   * @param {Lane} lane
   * @param {number} at
   * @param {() => void} click
   */
  #dragGrip(down, lane, at, click) {
    const store = this.#store;
    const cancel = () => {
      this.#ghost = null;
    };
    drag(down, {
      move: (event) => {
        this.#ghost = lane === "beats" ? this.#onAttack(event) : this.#onBeat(event);
      },
      drop: () => {
        const to = this.#ghost;
        cancel();
        store.point({ lane, cursor: at, selection: null });
        if (to !== null && to !== at)
          store.whenIdle(() => store.send({ type: "moveItem", layer: lane, at, to }));
      },
      click,
      cancel,
    });
  }

  /** @param {MouseEvent} event */
  #isOnVoice(event) {
    return this.#laneAt(event) === "singing" && this.#store.canEdit && !event.shiftKey;
  }

  /** @param {WheelEvent} event */
  #onWheel(event) {
    event.preventDefault();
    const view = this.#view;
    if (event.ctrlKey || event.metaKey) view.zoom(WHEEL_ZOOM ** -event.deltaY, this.#timeOf(event));
    else view.scrollTo(view.from + (event.deltaX + event.deltaY) / view.scale);
  }

  /** @param {{clientX: number}} event */
  #timeOf(event) {
    return this.#view.timeAt(
      Math.max(GUTTER, event.clientX - this.#canvas.getBoundingClientRect().left),
    );
  }

  /** @param {MouseEvent} event */
  #onBeat(event) {
    const { beats, duration } = this.#store.song;
    return event.altKey ? this.#timeOf(event) : nearest([...beats, duration], this.#timeOf(event));
  }

  /** @param {MouseEvent} event */
  #onAttack(event) {
    const time = this.#timeOf(event);
    const attack = nearest(this.#store.evidence?.attacks ?? [], time);
    return !event.altKey && this.#isNear(attack, time) ? attack : time;
  }

  /**
   * @param {MouseEvent} event
   * @returns {Lane | undefined}
   */
  #laneAt(event) {
    const y = event.clientY - this.#canvas.getBoundingClientRect().top;
    const { sections, chords, singing, beats, notes } = this.#view.rows;
    if (y >= notes.top) return undefined;
    if (y >= beats.top) return "beats";
    if (y >= singing.top) return "singing";
    if (y >= chords.top) return "chords";
    return y >= sections.top ? "sections" : "keys";
  }

  /**
   * The time of the beat or the boundary that the pointer could drag, or null.
   *
   * @param {MouseEvent} event
   */
  #gripAt(event) {
    const { song, canEdit } = this.#store;
    const lane = this.#laneAt(event);
    if (!lane || !canEdit || event.shiftKey) return null;
    const starts =
      lane === "beats" ? song.beats : startsIn(song, lane).slice(lane === "keys" ? 1 : 0);
    const start = nearest(starts, this.#timeOf(event));
    return starts.length > 0 && this.#isNear(start, this.#timeOf(event)) ? start : null;
  }

  /**
   * @param {number} one
   * @param {number} other
   */
  #isNear(one, other) {
    return Math.abs(one - other) * this.#view.scale <= GRIP_PIXELS;
  }
}
