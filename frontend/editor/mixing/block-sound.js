/** @import { BlockSound } from "../protocol.js" */
/** @import { EditorStore } from "../store.js" */

/**
 * Sets some fields of the selected blocks' sound, and leaves their other fields alone.
 *
 * @param {EditorStore} store
 * @param {Partial<BlockSound>} change
 */
export function setSound(store, change) {
  const value = { ...store.remix.defaultSound, ...change };
  store.sendForSelection({ type: "sound", fields: Object.keys(change), value });
}
