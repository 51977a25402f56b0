import { box, button } from "../../dom.js";
import { describe, dropExcerpt, snappedStart } from "./excerpt.js";

/** @import { EditorStore } from "../store.js" */
/** @import { Transport } from "../transport.js" */
/** @import { Fit } from "../protocol.js" */
/** @import { Excerpt } from "../types.js" */

/**
 * The highlight on a part of a song that fits, with a button to hear it and one to place it.
 *
 * @param {Excerpt} excerpt
 * @param {Fit} fit
 * @param {EditorStore} store
 * @param {Transport} transport
 */
export function fitFrame(excerpt, { exact, why, sound }, store, transport) {
  const name = `${excerpt.song.title}, ${describe(excerpt).place}`;
  const likeness = exact ? "Same" : "Close";
  const picked = { ...excerpt, why, sound };
  const hear = () => {
    const again = transport.audition?.excerpt === picked;
    store.pick(picked);
    if (again) transport.stop();
    else transport.hear(picked);
  };
  const place = () => {
    transport.stop();
    store.pick(picked);
    placeExcerpt(store, transport.beat);
  };
  const frame = box(
    exact ? "fit exact" : "fit",
    button(`▸ ${likeness}`, hear, {
      className: "",
      ariaLabel: `${likeness}: hear ${name}`,
      title: why,
    }),
    button("+", place, { className: "", ariaLabel: `Place ${name}`, title: "Place it" }),
  );
  for (const control of frame.querySelectorAll("button")) {
    for (const type of ["pointerdown", "keydown"])
      control.addEventListener(type, (event) => event.stopPropagation());
  }
  return frame;
}

/**
 * Puts what is selected on the shelf in the slot that was asked for, or else at the playhead.
 *
 * @param {EditorStore} store
 * @param {number} playhead
 */
export function placeExcerpt(store, playhead) {
  const { excerpt, slot } = store;
  if (!excerpt) return;
  const at = slot?.at ?? snappedStart(excerpt, store, playhead);
  dropExcerpt(excerpt, store, slot?.track ?? store.track, at);
}
