import { box } from "../../dom.js";
import { drag, isFinger, isPlainPress } from "../../drag.js";
import { bodyOf } from "../geometry.js";
import { describe, dropExcerpt, predictDrop, snappedStart } from "./excerpt.js";

/** @import { DragHandlers } from "../../drag.js" */
/** @import { EditorStore } from "../store.js" */
/** @import { Timeline } from "../timeline/timeline.js" */
/** @import { Transport } from "../transport.js" */
/** @import { Excerpt, Range, Strip } from "../types.js" */
/** @import { ShelfRow } from "./row.js" */

/**
 * A click selects a section, a chord or a phrase, and plays it. A drag along the chords selects a range.
 * Any other drag, and any that reaches the tracks, carries the selection or what is under the
 * pointer. A finger is wider than a chord, so it carries the section.
 *
 * @param {PointerEvent} down
 * @param {ShelfRow} row
 * @param {EditorStore} store
 * @param {Transport} transport
 * @param {Timeline} timeline
 */
export function onRowPointer(down, row, store, transport, timeline) {
  const { whole } = row;
  if (!isPlainPress(down) || !whole) return;
  const { beat, onSections, onVoice } = row.locate(down);
  const phrase = onVoice ? phraseNear(whole.strip, beat) : undefined;
  const cell = cellAt(whole.strip, beat, onSections);
  const picked = store.excerpt?.song.id === whole.song.id ? store.excerpt : null;
  const own = phrase ?? cell;
  const isPhrase = phrase !== undefined;
  const clicked = { ...whole, ...union(own, down.shiftKey && picked ? picked : own), isPhrase };
  // A selected section does not hide the phrases in it, nor a selected phrase its section.
  const inSelection =
    picked !== null && beat >= picked.from && beat < picked.to && !!picked.isPhrase === isPhrase;
  const section = { ...whole, ...cellAt(whole.strip, beat, true) };
  const grabbed = inSelection ? picked : isFinger(down) && !isPhrase ? section : clicked;

  /** @type {DragHandlers} */
  const sweep = {
    move(event) {
      const range = union(cell, cellAt(whole.strip, row.locate(event).beat, false));
      if (range.from !== store.excerpt?.from || range.to !== store.excerpt.to)
        store.pick({ ...whole, ...range });
    },
    drop: () => store.excerpt && transport.hear(store.excerpt),
  };
  /** @type {DragHandlers | undefined} */
  let chosen;
  drag(down, {
    click() {
      store.pick(clicked);
      transport.hear(clicked);
    },
    move(event) {
      const sideways =
        Math.abs(event.clientX - down.clientX) > 2 * Math.abs(event.clientY - down.clientY);
      const sweeping = sideways && !onSections && !isPhrase && !inSelection;
      if (!chosen && sweeping) chosen = sweep;
      if (!chosen || (chosen === sweep && timeline.locate(event).inside))
        chosen = carry(grabbed, store, transport, timeline);
      chosen.move(event);
    },
    drop: (event) => chosen?.drop?.(event),
    cancel: () => chosen?.cancel?.(),
  });
}

/**
 * The block's start follows the pointer, so it lands where the pointer is.
 *
 * @param {Excerpt} excerpt
 * @param {EditorStore} store
 * @param {Transport} transport
 * @param {Timeline} timeline
 * @returns {DragHandlers}
 */
function carry(excerpt, store, transport, timeline) {
  const tag = box("carried", `${excerpt.song.title} · ${describe(excerpt).place}`);
  document.body.append(tag);
  store.pick(excerpt);
  return {
    move(event) {
      const { beat, track, inside } = timeline.locate(event);
      tag.hidden = inside;
      tag.style.translate = `${event.clientX + 10}px ${event.clientY - 30}px`;
      if (inside) timeline.scrollTowards(event);
      const at = snappedStart(excerpt, store, beat - store.snapUnit / 4);
      store.set({ preview: inside ? [predictDrop(excerpt, store, track, at)] : [] });
    },
    drop(event) {
      tag.remove();
      const [placed] = store.preview;
      if (!placed) return;
      transport.endAudition();
      dropExcerpt(excerpt, store, timeline.locate(event).track, bodyOf(placed.block).from);
      timeline.focus();
    },
    cancel() {
      tag.remove();
      store.set({ preview: [] });
    },
  };
}

/**
 * The section or chord at a beat or, where the song has none, the bar.
 *
 * @param {Strip} strip
 * @param {number} beat
 * @param {boolean} section
 * @returns {Range}
 */
function cellAt(strip, beat, section) {
  /** @type {Range[]} */
  const cells = section ? strip.sections : strip.chords;
  return (
    cells.find(({ from, to }) => from <= beat && beat < to) ?? {
      from: strip.bars.findLast((bar) => bar <= beat) ?? strip.first,
      to: strip.bars.find((bar) => bar > beat) ?? strip.end,
    }
  );
}

/**
 * The phrase within a beat of a place, with its margins.
 *
 * @param {Strip} strip
 * @param {number} beat
 */
function phraseNear({ phrases }, beat) {
  /** @type {(slack: number) => Range | undefined} */
  const within = (slack) =>
    phrases.find(({ cut }) => cut.from - slack <= beat && beat < cut.to + slack)?.cut;
  return within(0) ?? within(1);
}

/** @type {(one: Range, other: Range) => Range} */
const union = (one, other) => ({
  from: Math.min(one.from, other.from),
  to: Math.max(one.to, other.to),
});
