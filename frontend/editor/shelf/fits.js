import { box, button } from "../../dom.js";
import { trackWithRoom } from "../geometry.js";
import { blockFor, describe, dropExcerpt, snappedStart } from "./excerpt.js";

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
  const likeness = exact ? "Same" : "Similar";
  const picked = { ...excerpt, why, sound };
  const hear = () => {
    const again = transport.audition?.excerpt === picked;
    store.pick(picked);
    if (again) transport.endAudition();
    else transport.hear(picked);
  };
  const place = () => {
    store.pick(picked);
    placeExcerpt(picked, store, transport);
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
    control.onpointerdown = (event) => event.stopPropagation();
    control.onkeydown = (event) => {
      if (event.key === "Enter") event.stopPropagation();
    };
  }
  return frame;
}

/**
 * Puts an excerpt where it is being heard over the remix, or else in the slot that was asked for,
 * or else at the playhead.
 *
 * @param {Excerpt} excerpt
 * @param {EditorStore} store
 * @param {Transport} transport
 */
export function placeExcerpt(excerpt, store, transport) {
  const { slot } = store;
  const heard = transport.audition?.excerpt === excerpt ? transport.audition.at : null;
  const at = heard ?? slot?.at ?? snappedStart(excerpt, store, transport.beat);
  const wanted = slot?.at === at ? slot.track : store.track;
  // An audition has no track, so one that is taken is no surprise to be explained.
  const free = trackWithRoom(store.lanes, wanted, blockFor(excerpt, store, at));
  transport.endAudition();
  dropExcerpt(excerpt, store, heard === null ? wanted : free, at);
}
