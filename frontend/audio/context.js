import { RATE } from "./stream.js";

/** Pages that may start a sound when the server answers, some time after the user's gesture. */
const PLAYS_LATER = "mosaic-editor, mosaic-authoring, mosaic-player, [data-plays]";

/** @type {AudioContext | undefined} */
let context;
/** @type {Set<object>} */
const users = new Set();

/**
 * Starts the page's one audio context, and keeps it running until `user` releases it.
 *
 * @param {object} user
 */
export function acquireContext(user) {
  users.add(user);
  // Otherwise an iPhone takes this for a ring tone, which its silent switch mutes.
  const { audioSession } = /** @type {{audioSession?: {type: string}}} */ (
    globalThis.navigator ?? {}
  );
  if (audioSession) audioSession.type = "playback";
  return resumed();
}

/** @param {object} user */
export function releaseContext(user) {
  users.delete(user);
  if (users.size === 0) context?.suspend();
}

/**
 * Safari lets a context run only once it has been resumed within a click or a key press. This does
 * that ahead of the sound, and again after a phone call has interrupted it.
 *
 * @param {Document} page
 */
export function unlockSoundOnGesture(page) {
  const unlock = () => page.querySelector(PLAYS_LATER) && resumed();
  for (const type of ["click", "pointerup", "keydown"])
    page.addEventListener(type, unlock, { capture: true });
}

function resumed() {
  context ??= new AudioContext({ sampleRate: RATE });
  context.resume();
  return context;
}
