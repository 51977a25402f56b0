import { EPSILON, rangeOf } from "./geometry.js";
import { newId } from "./ids.js";

/** @import { EditorStore } from "./store.js" */
/** @import { Timeline } from "./timeline/timeline.js" */
/** @import { Transport } from "./transport.js" */
/** @import { Range, RulerSelection } from "./types.js" */

/**
 * One thing that can be done. The first of its keys is shown beside it.
 *
 * @typedef {{keys: string[], text: string, run: () => void}} Action
 */

/** @type {(keys: string, text: string, run: () => void) => Action} */
const on = (keys, text, run) => ({ keys: keys.split(" "), text, run });

/** What can be done with the bars, the transition or the marker that is selected on the ruler. */
export class RulerCommands {
  #store;
  #transport;
  #timeline;

  /**
   * @param {EditorStore} store
   * @param {Transport} transport
   * @param {Timeline} timeline
   */
  constructor(store, transport, timeline) {
    this.#store = store;
    this.#transport = transport;
    this.#timeline = timeline;
  }

  /** @returns {Record<RulerSelection["kind"], Action[]>} */
  get byKind() {
    return {
      bars: [
        on("Ctrl+D", "Duplicate bars", () => this.#editBars("duplicateBars")),
        on("Ctrl+I Insert", "Insert empty bars", () => this.#editBars("insertBars")),
        on("Delete Backspace", "Delete bars", () => this.#editBars("deleteBars")),
        on("L", "Loop playback", () => this.#transport.toggleLoop()),
        on("←", "Move earlier", () => moveBars(this.#store, -1)),
        on("→", "Move later", () => moveBars(this.#store, 1)),
        on("Shift+←", "Select a bar less", () => this.#extendBars(-1)),
        on("Shift+→", "Select a bar more", () => this.#extendBars(1)),
      ],
      transition: [
        on("Shift+←", "Shorten", () => this.#resizeTransition(-1)),
        on("Shift+→", "Lengthen", () => this.#resizeTransition(1)),
        on("←", "Move earlier", () => this.#nudgeTransition(-1)),
        on("→", "Move later", () => this.#nudgeTransition(1)),
        on("K", "Own key on or off", () => this.#toggleOwnKey()),
        on("Delete Backspace", "Remove transition", () => this.#remove("removeTransition")),
      ],
      marker: [
        on("←", "Move earlier", () => this.#nudgeMarker(-1)),
        on("→", "Move later", () => this.#nudgeMarker(1)),
        on("F2", "Rename marker", () => this.#renameMarker()),
        on("Delete Backspace", "Remove marker", () => this.#remove("removeMarker")),
      ],
    };
  }

  /** Those for what is selected now. */
  get actions() {
    const { onRuler } = this.#store;
    return onRuler ? this.byKind[onRuler.kind] : [];
  }

  /** Selects the bars of the selected blocks, or else the bar at the playhead. */
  selectBars() {
    const { selected } = this.#store;
    const beat = this.#transport.beat;
    const range =
      selected.length > 0 ? rangeOf(selected.map((it) => it.block)) : { from: beat, to: beat };
    selectBars(this.#store, range);
  }

  /** Asks for a new marker's name or, where there is a marker already, for a new name for that. */
  addMarker() {
    const { bars, remix, snapUnit } = this.#store;
    const at = bars?.from ?? Math.round(this.#transport.beat / snapUnit) * snapUnit;
    const { markers } = remix.ruler;
    const fresh = { id: null, at, name: `Marker ${markers.length + 1}` };
    this.#timeline.nameMarker(markers.find((it) => it.at === at) ?? fresh);
  }

  /**
   * Selects the previous or next marker or transition, and goes there.
   *
   * @param {number} direction
   */
  goToNext(direction) {
    const { remix, onRuler } = this.#store;
    const stops = [
      ...remix.ruler.transitions.map(({ id, from }) => ({
        kind: /** @type {const} */ ("transition"),
        id,
        at: from,
      })),
      ...remix.ruler.markers.map(({ id, at }) => ({
        kind: /** @type {const} */ ("marker"),
        id,
        at,
      })),
    ].sort((one, other) => one.at - other.at);
    if (direction < 0) stops.reverse();
    const current = stops.findIndex(({ id }) => onRuler && "id" in onRuler && id === onRuler.id);
    const next =
      current < 0
        ? stops.find(({ at }) => (at - this.#transport.beat) * direction >= 0)
        : stops.at(current + 1);
    if (!next) return;
    this.#store.selectOnRuler({ kind: next.kind, id: next.id });
    this.#timeline.goTo(next.at);
  }

  /** @param {"insertBars" | "deleteBars" | "duplicateBars"} type */
  #editBars(type) {
    const store = this.#store;
    const { bars } = store;
    if (!bars) return;
    store.send({ type, ...requestFor(bars, store) });
    if (!store.mayEdit) return;
    if (type === "deleteBars") store.selectOnRuler(null);
    if (type === "duplicateBars") {
      selectBars(store, { from: bars.to, to: 2 * bars.to - bars.from });
      this.#timeline.reveal(bars.to);
    }
  }

  /** @param {number} direction */
  #extendBars(direction) {
    const { bars, remix } = this.#store;
    if (!bars) return;
    const to = bars.to + direction * remix.master.beatsPerBar;
    selectBars(this.#store, { from: bars.from, to });
    this.#timeline.reveal(to);
  }

  /** @param {number} direction */
  #resizeTransition(direction) {
    const { transition } = this.#store;
    if (transition)
      this.#store.send({
        type: "resizeTransition",
        id: transition.id,
        beats: direction * transition.step,
      });
  }

  /** @param {number} direction */
  #nudgeTransition(direction) {
    const { transition, snapUnit } = this.#store;
    if (!transition) return;
    const { id, out } = transition;
    this.#store.send({ type: "nudge", ids: [out, id], beats: direction * snapUnit, tracks: 0 });
    this.#store.selectOnRuler({ kind: "transition", id });
  }

  #toggleOwnKey() {
    const { transition, remix } = this.#store;
    if (!transition) return;
    const own = !remix.master.keyChanges.some(({ at }) => at === transition.at);
    this.#store.send({ type: "transitionKey", id: transition.id, own });
  }

  /** @param {number} direction */
  #nudgeMarker(direction) {
    const { onRuler, snapUnit } = this.#store;
    if (onRuler?.kind === "marker")
      this.#store.send({ type: "moveMarker", id: onRuler.id, beats: direction * snapUnit });
  }

  #renameMarker() {
    const { marker } = this.#store;
    if (marker) this.#timeline.nameMarker(marker);
  }

  /** @param {"removeMarker" | "removeTransition"} type */
  #remove(type) {
    const { onRuler } = this.#store;
    if (onRuler && "id" in onRuler) this.#store.send({ type, id: onRuler.id });
    this.#store.selectOnRuler(null);
  }
}

/**
 * Selects the whole bars that some beats touch, and at least one.
 *
 * @param {EditorStore} store
 * @param {Range} range
 */
export function selectBars(store, range) {
  const bar = store.remix.master.beatsPerBar;
  const from = Math.max(0, Math.floor(range.from / bar + EPSILON)) * bar;
  const to = Math.max(from + bar, Math.ceil(range.to / bar - EPSILON) * bar);
  if (from !== store.bars?.from || to !== store.bars.to)
    store.selectOnRuler({ kind: "bars", from, to });
}

/**
 * Moves the selected bars, no further than the start. They stay selected.
 *
 * @param {EditorStore} store
 * @param {number} distance in bars
 */
export function moveBars(store, distance) {
  const { bars } = store;
  if (!bars) return;
  const request = requestFor(bars, store);
  const to = Math.max(1, request.first + distance);
  if (to === request.first) return;
  store.send({ type: "moveBars", ...request, to });
  const beats = (to - request.first) * store.remix.master.beatsPerBar;
  if (store.mayEdit) selectBars(store, { from: bars.from + beats, to: bars.to + beats });
}

/**
 * The numbers of the first and the last bar of a range.
 *
 * @param {Range} range
 * @param {EditorStore} store
 */
export function barNumbers({ from, to }, { remix }) {
  const bar = remix.master.beatsPerBar;
  return { first: Math.floor(from / bar + EPSILON) + 1, last: Math.ceil(to / bar - EPSILON) };
}

/**
 * @param {Range} bars
 * @param {EditorStore} store
 */
function requestFor(bars, store) {
  return { ...barNumbers(bars, store), seen: store.remix.revision, idPrefix: newId() };
}
