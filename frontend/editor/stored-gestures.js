import { newId, newIdsFor } from "./ids.js";

/** @import { Ticketed } from "./outbox.js" */
/** @import { Remix } from "./types.js" */

/**
 * Converts gestures that an earlier version left in `localStorage` to the current protocol.
 * Current gestures pass through unchanged.
 *
 * @param {any[]} stored
 * @param {Remix} remix
 * @returns {Ticketed[]}
 */
export function upgraded(stored, { id: remix, defaultSound }) {
  let copy = { ticket: "", ids: [] };
  return stored.map((old) => {
    /** @param {object} change */
    const sound = (change) => ({
      ...old,
      type: "sound",
      fields: old.fields ?? Object.keys(change),
      value: { ...defaultSound, ...change },
    });
    switch (old.type) {
      case "drop":
      case "beat":
        return { newId: newId(), ...old };
      case "duplicate":
      case "moveCopies":
      case "split":
        return { newIds: newIdsFor(old.ids ?? []), ...old };
      case "copy":
        copy = { ids: [], ...old };
        return old;
      case "paste":
        return { remix, copyTicket: copy.ticket, newIds: newIdsFor(copy.ids), ...old };
      case "part":
        return sound({ part: old.part, stem: old.stem });
      case "reverse":
      case "formants":
        return sound({ [old.type]: old.value });
      case "sound":
        return sound(old.value);
      case "solo":
        return { ...old, type: "clearSolo" };
      case "knob":
        return { ...old, type: "parameter", parameter: old.knob };
      case "player":
        return { ...old, type: "playPart", part: old.player.toLowerCase() };
      default:
        return old;
    }
  });
}
