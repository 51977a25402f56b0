/** @type {Record<string, string>} */
const KEY_NAMES = {
  " ": "Space",
  ArrowLeft: "←",
  ArrowRight: "→",
  ArrowUp: "↑",
  ArrowDown: "↓",
  "=": "+",
};

/** @param {KeyboardEvent} event */
export function nameOf({ key = "", ctrlKey, metaKey, shiftKey }) {
  const name = KEY_NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key);
  // A character such as "?" already implies Shift.
  const shifted = shiftKey && /^([A-Z]|[←→↑↓])/.test(name);
  return `${ctrlKey || metaKey ? "Ctrl+" : ""}${shifted ? "Shift+" : ""}${name}`;
}

/**
 * Whether a key is for a dialog, or for the control that has the focus.
 *
 * @param {KeyboardEvent} event
 */
export function belongsToControl({ target, key }) {
  if (!(target instanceof Element)) return false;
  if (document.querySelector("dialog[open], vaadin-dialog-overlay[opened]")) return true;
  if (target.matches("input[type=range]")) return /^(Arrow|Home|End)/.test(key);
  return (
    target.closest(
      "input, select, textarea, vaadin-select, vaadin-select-overlay, vaadin-upload",
    ) !== null
  );
}
