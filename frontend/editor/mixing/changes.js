/** @import { TransitionModel } from "../protocol.js" */
/** @import { Gesture, Master } from "../types.js" */

/**
 * A change of the master's tempo or key.
 *
 * @typedef {{kind: "tempo" | "key", at: number, value: number | string, ramp: boolean, text: string}} Change
 */

/**
 * @param {Master} master
 * @returns {Change[]} in order of time
 */
export function changesOf({ bpm, tempoChanges, keyChanges }) {
  /** @type {Change[]} */
  const tempos = tempoChanges.map((change, index) => {
    const slope = change.value < (tempoChanges[index - 1]?.value ?? bpm) ? "↘ " : "↗ ";
    return { ...change, kind: "tempo", text: `${change.ramp ? slope : ""}${change.value} BPM` };
  });
  /** @type {Change[]} */
  const keys = keyChanges.map((change) => ({
    ...change,
    kind: "key",
    ramp: false,
    text: change.name,
  }));
  return [...tempos, ...keys].sort((one, other) => one.at - other.at);
}

/**
 * Whether a change is one that a transition makes; see `TransitionTempo`.
 *
 * @param {TransitionModel} transition
 * @param {Change} change
 */
export function isPartOf({ from, at, to }, change) {
  if (change.kind === "key" || to === at) return change.at === at;
  return change.at === (change.ramp ? to : from);
}

/**
 * @param {TransitionModel} transition
 * @param {Master} master
 */
export function changesIn(transition, master) {
  return changesOf(master).filter((change) => isPartOf(transition, change));
}

/**
 * @param {Change} change
 * @param {Partial<Change>} [edit]
 * @returns {Gesture}
 */
export function gestureFor(change, edit = {}) {
  const { kind, at, value, ramp } = { ...change, ...edit };
  return kind === "tempo"
    ? { type: "tempoChange", from: change.at, at, value: Number(value), ramp }
    : { type: "keyChange", from: change.at, at, value: String(value) };
}
