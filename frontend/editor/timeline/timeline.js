import { wake } from "../../animation.js";
import { box, element } from "../../dom.js";
import { clamp } from "../../values.js";
import { zoomWithPinch, zoomWithWheel } from "../../zoom.js";
import { PresenceMarks } from "../collaboration/presence-marks.js";
import { BlockHandles } from "./block-handles.js";
import { CurveEditor } from "./curve-editor.js";
import { BLOCK_HEIGHT, HEAD_WIDTH, LANE_HEIGHT, RULER_HEIGHT, SCALE_HEIGHT } from "./layout.js";
import { paintTimeline } from "./paint.js";
import { onLanePointer, selectForMenu } from "./pointer.js";
import { Ruler } from "./ruler.js";
import { SuggestionSlots } from "./suggestion-slots.js";
import { TrackHeads } from "./track-heads.js";

/** @import { EditorStore } from "../store.js" */
/** @import { Transport } from "../transport.js" */
/** @import { RulerFlags } from "./ruler-flags.js" */

const SMALLEST_SCALE = 0.05;
const LARGEST_SCALE = 120;
const FEWEST_BARS_FITTED = 24;
/** After a block has run off the screen, this much of the view is left free for the next. */
const FREE_SHARE = 0.2;
const SPARE_BARS = 32;
const EDGE_PIXELS = 28;

/**
 * The tracks. One canvas shows all that is in view; over it lies a scrolling pane with the
 * controls, and an invisible handle for each block.
 */
export class Timeline {
  scale = 10;
  marquee = box("marquee");

  #store;
  #transport;
  #canvas = element("canvas", { ariaHidden: "true" });
  #playhead = box("playhead");
  #lanes = box("lanes");
  #content = box("content");
  #scroller = element("div", { className: "scroller", tabIndex: -1 }, this.#content);
  #handles;
  #heads;
  #ruler;
  #drawing;
  #marks;
  #slots;
  #lastLeft = 0;
  #dirty = true;
  /** Whether the user has left the zoom to the editor, which then keeps the whole remix in view. */
  #fitted = false;
  #lastEnd = 0;
  /** Whether the playhead was in view on the last frame; if so, the view follows it. */
  #following = true;

  /**
   * @param {EditorStore} store
   * @param {Transport} transport
   */
  constructor(store, transport) {
    this.#store = store;
    this.#transport = transport;
    this.#handles = new BlockHandles(store);
    this.#heads = new TrackHeads(store);
    this.#drawing = new CurveEditor(store, this);
    this.#slots = new SuggestionSlots(store);
    this.#marks = new PresenceMarks(store, (beat) => {
      this.goTo(beat);
      store.set({ commenting: true });
    });
    this.#ruler = new Ruler(store, transport, this, this.#marks.onRuler);
    const empty = box(
      "empty",
      "Drag a section up from the shelf to begin. It sets the tempo and key.",
    );
    this.marquee.hidden = true;
    this.#lanes.append(
      this.#slots.root,
      this.#handles.root,
      this.#marks.onBlocks,
      this.#drawing.root,
      this.#ruler.shade,
      this.marquee,
    );
    this.#content.append(this.#ruler.root, this.#heads.root, this.#lanes);
    this.root = element("section", { className: "timeline", ariaLabel: "Tracks" });
    this.root.append(this.#canvas, box("playhead-clip", this.#playhead), empty, this.#scroller);
    const sizes = {
      head: HEAD_WIDTH,
      ruler: RULER_HEIGHT,
      "ruler-scale": SCALE_HEIGHT,
      lane: LANE_HEIGHT,
      block: BLOCK_HEIGHT,
    };
    for (const [name, size] of Object.entries(sizes))
      this.root.style.setProperty(`--${name}`, `${size}px`);

    this.#lanes.onpointerdown = (event) => onLanePointer(event, store, transport, this);
    this.#scroller.onscroll = () => this.#invalidate();
    zoomWithWheel(this.#scroller, (factor, event) =>
      this.zoomBy(factor, Math.max(0, this.locate(event).beat)),
    );
    zoomWithPinch(this.#scroller, (factor, from, to) => {
      this.zoomBy(factor, Math.max(0, this.locate(from).beat));
      this.#scroller.scrollBy(from.clientX - to.clientX, from.clientY - to.clientY);
    });
    new ResizeObserver(() => this.#invalidate()).observe(this.root);
    store.onPlaced = () => this.#revealSelection();
    store.listen(() => {
      empty.hidden = store.blocks.length > 0 || store.preview.length > 0;
      this.#invalidate();
    });
  }

  /** Repaints if anything has changed, and moves the playhead. */
  tick() {
    const x = this.#transport.beat * this.scale - this.#scroller.scrollLeft;
    const inView = x >= 0 && x <= this.#width;
    if (this.#transport.isPlaying && this.#following && !inView && !this.#scrolledAway()) {
      this.reveal(this.#transport.beat);
    }
    this.#following = inView;
    this.#lastLeft = this.#scroller.scrollLeft;
    this.#playhead.style.translate = `${this.#transport.beat * this.scale - this.#lastLeft}px`;
    this.#heads.showLevels(this.#transport.levels?.tracks ?? {});
    if (!this.#dirty) return;
    this.#dirty = false;
    this.#resize();
    const view = {
      scale: this.scale,
      left: this.#scroller.scrollLeft,
      top: this.#scroller.scrollTop,
      width: this.#width,
      height: this.#scroller.clientHeight,
    };
    this.#drawing.show();
    this.#ruler.show();
    paintTimeline(this.#canvas, this.#store, view, this.#drawing.points);
    this.#handles.show(view);
    this.#slots.show(this.scale);
    this.#marks.show(this.scale);
  }

  /**
   * What is under the pointer.
   *
   * @param {{clientX: number, clientY: number}} point
   */
  locate({ clientX, clientY }) {
    const lanes = this.#lanes.getBoundingClientRect();
    const frame = this.root.getBoundingClientRect();
    const [x, y] = [clientX - lanes.left, clientY - lanes.top];
    const inside = clientY >= frame.top && clientY <= frame.bottom && clientX <= frame.right;
    const track = clamp(Math.floor(y / LANE_HEIGHT), 0, this.#store.remix.tracks.length);
    return { x, y, beat: x / this.scale, track, inside };
  }

  /**
   * Scrolls a little if the pointer is at an edge, or beyond it.
   *
   * @param {MouseEvent} event
   */
  scrollTowards({ clientX, clientY }) {
    const { left, right, top, bottom } = this.root.getBoundingClientRect();
    /** @type {(at: number, low: number, high: number) => number} */
    const push = (at, low, high) => clamp((at - clamp(at, low, high)) / 3, -20, 20);
    this.#scroller.scrollLeft += push(clientX, left + HEAD_WIDTH, right - EDGE_PIXELS);
    this.#scroller.scrollTop += push(clientY, top + RULER_HEIGHT, bottom - EDGE_PIXELS / 2);
  }

  /**
   * Scrolls a place into view, if it is not.
   *
   * @param {number} beat
   * @param {number} [track]
   */
  reveal(beat, track) {
    const scroller = this.#scroller;
    const x = beat * this.scale;
    if (x < scroller.scrollLeft || x > scroller.scrollLeft + this.#width) {
      scroller.scrollLeft = x - EDGE_PIXELS;
    }
    if (track !== undefined) {
      const lowest = (track + 1) * LANE_HEIGHT + RULER_HEIGHT - scroller.clientHeight;
      scroller.scrollTop = clamp(scroller.scrollTop, lowest, track * LANE_HEIGHT);
    }
  }

  /**
   * @param {number} factor
   * @param {number} [beat] what stays in place; else the selection, the playhead or the middle
   */
  zoomBy(factor, beat) {
    this.#fitted = false;
    const left = this.#scroller.scrollLeft;
    const middle = (left + this.#width / 2) / this.scale;
    const selected = this.#store.selected.at(0)?.block.at;
    const inView =
      selected !== undefined && Math.abs(selected - middle) * this.scale <= this.#width / 2;
    const anchor = beat ?? (inView ? selected : this.#following ? this.#transport.beat : middle);
    const x = anchor * this.scale - left;
    this.scale = clamp(this.scale * factor, SMALLEST_SCALE, LARGEST_SCALE);
    this.#resize();
    this.#scroller.scrollLeft = anchor * this.scale - x;
    this.#invalidate();
  }

  /** @param {number} beat */
  goTo(beat) {
    this.#transport.seek(beat);
    this.reveal(beat);
  }

  /** Takes the focus, from the shelf or from a text box. */
  focus() {
    this.#scroller.focus({ preventScroll: true });
  }

  zoomToFit() {
    const { end, master } = this.#store.remix;
    this.#fit(Math.max(end + master.beatsPerBar / 2, FEWEST_BARS_FITTED * master.beatsPerBar));
  }

  /** @param {Parameters<RulerFlags["askName"]>[0]} marker */
  nameMarker(marker) {
    this.reveal(marker.at);
    this.#ruler.flags.askName(marker);
  }

  /**
   * Selects what is at a point of the window, for a context menu.
   *
   * @param {{clientX: number, clientY: number}} point
   * @returns {boolean} false if that is not on the ruler or the tracks
   */
  selectAt(point) {
    const target = document.elementFromPoint(point.clientX, point.clientY);
    if (!target?.closest(".ruler, .lanes") || target.closest(".corner, input")) return false;
    const onRuler = this.#ruler.root.contains(target);
    selectForMenu(target, { ...this.locate(point), onRuler }, this.#store, this.#transport);
    this.focus();
    return true;
  }

  /** The point of the window at which the selection starts, or else the playhead is. */
  get selectionPoint() {
    const { selected, bars, transition, marker, track, onRuler } = this.#store;
    const beat =
      selected.at(0)?.block.at ?? (bars ?? transition)?.from ?? marker?.at ?? this.#transport.beat;
    this.reveal(beat, onRuler ? undefined : track);
    const { left, top } = this.#lanes.getBoundingClientRect();
    const down = onRuler ? this.#scroller.scrollTop : (track + 0.5) * LANE_HEIGHT;
    return { clientX: left + beat * this.scale, clientY: top + down };
  }

  /** @param {number} beats how many to show, from the start */
  #fit(beats) {
    this.zoomBy(this.#width / beats / this.scale);
    this.#scroller.scrollLeft = 0;
    this.#fitted = true;
    this.#lastEnd = this.#store.remix.end;
  }

  #makeRoom() {
    const end = Math.max(0, ...this.#store.blocks.map(({ block }) => block.at + block.beats));
    const hasGrown = end > this.#lastEnd;
    if (this.#fitted && hasGrown && end * this.scale > this.#width - EDGE_PIXELS)
      this.#fit(end / (1 - FREE_SHARE));
    this.#lastEnd = end;
  }

  /** Waits for the track heads, which give a new track its height. */
  #revealSelection() {
    requestAnimationFrame(() => {
      const [first] = this.#store.selected;
      if (!first) return;
      const { at, beats } = first.block;
      this.#makeRoom();
      this.#resize();
      this.reveal(clamp(this.#scroller.scrollLeft / this.scale, at, at + beats / 2), first.track);
    });
  }

  #scrolledAway() {
    return this.#scroller.scrollLeft !== this.#lastLeft;
  }

  get #width() {
    return Math.max(1, this.#scroller.clientWidth - HEAD_WIDTH);
  }

  #invalidate() {
    this.#dirty = true;
    wake();
  }

  #resize() {
    const { remix, preview, lanes, blocks } = this.#store;
    const drawn = [...preview, ...blocks.filter((it) => it.provisional)];
    this.#lanes.style.minHeight = `${lanes.length * LANE_HEIGHT}px`;
    const end = Math.max(remix.end, ...drawn.map(({ block }) => block.at + block.beats));
    const beats = end + SPARE_BARS * remix.master.beatsPerBar;
    this.#content.style.width = `${HEAD_WIDTH + beats * this.scale}px`;
  }
}
