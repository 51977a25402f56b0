/** What the editor asks the server to play; see `SoundController`. */

import { RATE } from "../audio/stream.js";
import { secondsAt } from "./geometry.js";
import { loopOf, passesHeard, periodOf } from "./shelf/audition.js";
import { blockFor, playedRange, stemFor } from "./shelf/excerpt.js";

/** @import { Source } from "../audio/stream.js" */
/** @import { Audition } from "./shelf/audition.js" */
/** @import { EditorStore } from "./store.js" */
/** @import { Excerpt, Master, Range } from "./types.js" */

/**
 * An excerpt `alone`, or else the remix, with any `audition` over it.
 *
 * @typedef {Source & {master: Master, alone: Excerpt | null, audition: Audition | null}} Sound
 */

/**
 * @param {EditorStore} store
 * @param {Audition | null} audition
 * @returns {Sound}
 */
export function remixSound(store, audition) {
  const { remix, looping, loop, solo } = store;
  const { master } = remix;
  /** @type {(range: Range) => Range} */
  const inFrames = ({ from, to }) => ({ from: frameAt(master, from), to: frameAt(master, to) });
  const sound = {
    url: `app/remixes/${remix.id}/sound`,
    query: { meters: "true", solo: JSON.stringify([...solo]) },
    end: frameAt(master, remix.soundEnd),
    loop: looping && loop ? inFrames(loop) : null,
    ...{ master, alone: null, audition },
  };
  if (!audition) return sound;
  const { excerpt } = audition;
  const { at, from, beats, rate } = blockFor(excerpt, store, audition.at);
  const query = (/** @type {boolean} */ isRepeat) => ({
    ...sound.query,
    ...excerptQuery(excerpt, store, { from, to: from + beats * rate }),
    audition: JSON.stringify({
      at,
      period: periodOf(audition, store),
      ...passesHeard(audition, store, isRepeat),
    }),
  });
  return {
    ...sound,
    url: excerptUrl(excerpt, store),
    query: query(false),
    loop: { ...inFrames(loopOf(audition, store)), query: query(true) },
  };
}

/**
 * @param {Excerpt} excerpt
 * @param {EditorStore} store
 * @returns {Sound}
 */
export function excerptSound(excerpt, store) {
  return {
    url: excerptUrl(excerpt, store),
    query: excerptQuery(excerpt, store, playedRange(excerpt, store)),
    ...{ end: Infinity, loop: null, master: store.remix.master, alone: excerpt, audition: null },
  };
}

/** @type {(master: Master, beat: number) => number} */
export const frameAt = (master, beat) => Math.round(secondsAt(master, beat) * RATE);

/** @type {(excerpt: Excerpt, store: EditorStore) => string} */
const excerptUrl = ({ song }, { remix }) => `app/remixes/${remix.id}/songs/${song.id}/sound`;

/** @type {(excerpt: Excerpt, store: EditorStore, played: Range) => Record<string, string>} */
function excerptQuery(excerpt, store, { from, to }) {
  const stem = stemFor(excerpt, store);
  return { from: `${from}`, beats: `${to - from}`, ...(stem && { stem }) };
}
