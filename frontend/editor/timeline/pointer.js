import { drag, isFinger, isPlainPress } from "../../drag.js";
import { clamp } from "../../values.js";
import { snapStart } from "../geometry.js";
import { newIdsFor } from "../ids.js";
import { predict, trimLimits } from "../prediction.js";
import { selectBars } from "../ruler-commands.js";
import { snapToBreath } from "./breaths.js";
import { fading } from "./fades.js";
import { BLOCK_HEIGHT, LANE_HEIGHT } from "./layout.js";

/** @import { EditorStore } from "../store.js" */
/** @import { Transport } from "../transport.js" */
/** @import { Gesture, Placed } from "../types.js" */
/** @import { FadeName } from "./fades.js" */
/** @import { Timeline } from "./timeline.js" */

/** @typedef {(event: PointerEvent) => Gesture} Plan what a drag would do */

/**
 * Selects what a context menu is opened on, unless that is selected already.
 *
 * @param {Element} target
 * @param {{beat: number, track: number, onRuler: boolean}} place
 * @param {EditorStore} store
 * @param {Transport} transport
 */
export function selectForMenu(target, { beat, track, onRuler }, store, transport) {
  /** @param {string} name */
  const idOf = (name) => target.closest(`[data-${name}]`)?.getAttribute(`data-${name}`);
  const [block, marker, transition] = ["id", "marker", "transition"].map(idOf);
  const { bars } = store;
  if (marker) store.selectOnRuler({ kind: "marker", id: marker });
  else if (transition) store.selectOnRuler({ kind: "transition", id: transition });
  else if (bars && bars.from <= beat && beat < bars.to) return;
  else if (onRuler) selectBars(store, { from: beat, to: beat });
  else if (!block) goToLane({ beat, track }, [], store, transport);
  else if (!store.selection.has(block)) selectOne(block, store);
}

/**
 * A piece of a transition stands for the whole transition.
 *
 * @param {string} block
 * @param {EditorStore} store
 */
function selectOne(block, store) {
  const transition = store.remix.ruler.transitions.find(({ pieces }) => pieces.includes(block));
  if (transition) store.selectOnRuler({ kind: "transition", id: transition.id });
  else store.select([block]);
}

/**
 * @param {{beat: number, track: number}} place
 * @param {string[]} kept the blocks that stay selected
 * @param {EditorStore} store
 * @param {Transport} transport
 */
function goToLane({ beat, track }, kept, store, transport) {
  store.select(kept);
  store.set({ track: Math.min(track, Math.max(0, store.remix.tracks.length - 1)) });
  if (!transport.isPlaying) transport.seek(snapped(beat, store));
}

/**
 * @param {PointerEvent} down
 * @param {EditorStore} store
 * @param {Transport} transport
 * @param {Timeline} timeline
 */
export function onLanePointer(down, store, transport, timeline) {
  if (
    !isPlainPress(down) ||
    !(down.target instanceof Element) ||
    down.target.closest("button, .link")
  )
    return;
  const { target } = down;
  const id = target.closest(".block")?.getAttribute("data-id");
  const grabbed = store.blocks.find(({ block }) => block.id === id);
  if (!grabbed) return sweep(down, store, transport, timeline);

  const adding = down.shiftKey || down.ctrlKey || down.metaKey;
  const wasSelected = store.selection.has(grabbed.block.id);
  if (!wasSelected) store.select([...(adding ? store.selection : []), grabbed.block.id]);
  const fade = /** @type {FadeName | null} */ (target.getAttribute("data-fade"));
  const plan = fade
    ? fading(down, grabbed, fade, store, timeline)
    : target.matches(".edge")
      ? trimming(down, grabbed, target.matches(".start"), store, timeline)
      : moving(down, grabbed, store, timeline);
  // A drag moves in steps of the grid, so most frames have nothing new to draw.
  let shown = "";
  drag(down, {
    move(event) {
      timeline.scrollTowards(event);
      const gesture = plan(event);
      const now = JSON.stringify({ ...gesture, ids: [], newIds: {} });
      if (now !== shown) store.set({ preview: predict(gesture, store) });
      shown = now;
    },
    drop: (event) => store.send(plan(event)),
    cancel: () => store.set({ preview: [] }),
    click() {
      if (!adding) selectOne(grabbed.block.id, store);
      else if (wasSelected) store.select([...store.selection].filter((each) => each !== id));
    },
  });
}

/**
 * @param {PointerEvent} down
 * @param {Placed} grabbed
 * @param {EditorStore} store
 * @param {Timeline} timeline
 * @returns {Plan}
 */
function moving(down, grabbed, store, timeline) {
  const ids = [...store.selection];
  const newIds = newIdsFor(ids);
  const start = timeline.locate(down);
  return (event) => {
    const now = timeline.locate(event);
    const { block, strip } = grabbed;
    const at = snapStart(block.at + now.beat - start.beat, store.snapUnit, block, strip);
    const distance = { beats: at - block.at, tracks: now.track - grabbed.track };
    return event.altKey
      ? { type: "moveCopies", newIds, ...distance }
      : { type: "move", ids, ...distance };
  };
}

/**
 * @param {PointerEvent} down
 * @param {Placed} grabbed
 * @param {boolean} atStart
 * @param {EditorStore} store
 * @param {Timeline} timeline
 * @returns {Plan}
 */
function trimming(down, grabbed, atStart, store, timeline) {
  const ids = [...store.selection];
  const start = timeline.locate(down).beat;
  const edge = grabbed.block.at + (atStart ? 0 : grabbed.block.beats);
  const [least, most] = trimLimits(grabbed, atStart, Math.min(store.snapUnit, 1), store);
  return (event) => {
    const beat = edge + timeline.locate(event).beat - start;
    const line = snapped(beat, store);
    const reach = store.snap === "off" ? 0 : store.remix.master.beatsPerBar;
    const wanted = snapToBreath(grabbed, atStart, beat, line, reach) - edge;
    return { type: atStart ? "trimStart" : "trimEnd", ids, beats: clamp(wanted, least, most) };
  };
}

/**
 * On an empty part of a lane, a click moves the playhead there and a drag selects. A finger's
 * drag is left to the browser, which scrolls.
 *
 * @param {PointerEvent} down
 * @param {EditorStore} store
 * @param {Transport} transport
 * @param {Timeline} timeline
 */
function sweep(down, store, transport, timeline) {
  const start = timeline.locate(down);
  const kept = down.shiftKey ? [...store.selection] : [];
  const { marquee, scale } = timeline;
  const hide = () => {
    marquee.hidden = true;
  };
  drag(down, {
    click: () => goToLane(start, kept, store, transport),
    move(event) {
      if (isFinger(down)) return;
      timeline.scrollTowards(event);
      const now = timeline.locate(event);
      const [left, right] = [Math.min(start.x, now.x), Math.max(start.x, now.x)];
      const [top, bottom] = [Math.min(start.y, now.y), Math.max(start.y, now.y)];
      marquee.hidden = false;
      marquee.style.cssText = `left:${left}px;top:${top}px;width:${right - left}px;height:${bottom - top}px`;
      const touched = store.blocks
        .filter(({ block }) => block.at * scale < right && (block.at + block.beats) * scale > left)
        .filter(
          ({ track }) => track * LANE_HEIGHT < bottom && track * LANE_HEIGHT + BLOCK_HEIGHT > top,
        );
      store.select([...kept, ...touched.map(({ block }) => block.id)]);
    },
    drop: hide,
    cancel: hide,
  });
}

/**
 * @param {number} beat
 * @param {EditorStore} store
 */
function snapped(beat, { snapUnit }) {
  return Math.max(0, Math.round(beat / snapUnit) * snapUnit);
}
