/** Whether this is a Mac, an iPad or an iPhone, where ⌘ does the work of Ctrl. */
export const isApple = () => /^(Mac|iP)/.test(globalThis.navigator?.platform ?? "");

/** @type {Record<string, string>} */
const KEY_NAMES = {
  " ": "Space",
  ArrowLeft: "←",
  ArrowRight: "→",
  ArrowUp: "↑",
  ArrowDown: "↓",
  "=": "+",
};

/** The punctuation that shortcuts are written with. */
const SYMBOL = /^[-+=,.<>[\]{}?]$/;
/** A Latin letter, a digit, the space, or a name such as "Enter". */
const WORD = /^(?!Dead$|Process$)[ A-Za-z0-9]+$/;

/** @type {Record<string, string>} what a US keyboard types at a place, without and with Shift */
const US_SYMBOLS = {
  Minus: "-_",
  Equal: "=+",
  Comma: ",<",
  Period: ".>",
  Slash: "/?",
  BracketLeft: "[{",
  BracketRight: "]}",
};

/** The `keyCode` of a key that an input method has taken. */
const INPUT_METHOD = 229;

/**
 * The name of a key as shortcuts are written, such as "Ctrl+Shift+Z". A key means what it types.
 * If no shortcut is written with that, as with Cyrillic or Arabic letters, it means what the same
 * key types on a US keyboard.
 *
 * @param {KeyboardEvent} event
 */
export function nameOf(event) {
  const { key = "", ctrlKey, metaKey, shiftKey } = event;
  const alt = event.altKey || event.getModifierState?.("AltGraph");
  // Many layouts need Option or AltGr for a bracket. Windows reports AltGr as Ctrl and Alt.
  if (alt) return SYMBOL.test(key) && !metaKey ? (KEY_NAMES[key] ?? key) : `Alt+${key}`;
  const typed = SYMBOL.test(key) || WORD.test(key) ? key : (onUsKeyboard(event) ?? key);
  const name = KEY_NAMES[typed] ?? (typed.length === 1 ? typed.toUpperCase() : typed);
  // A character such as "?" already implies Shift.
  const shifted = shiftKey && /^([A-Z]|[←→↑↓])/.test(name);
  return `${ctrlKey || metaKey ? "Ctrl+" : ""}${shifted ? "Shift+" : ""}${name}`;
}

/** @param {KeyboardEvent} event */
function onUsKeyboard({ code = "", shiftKey }) {
  if (code.startsWith("Key") || (code.startsWith("Digit") && !shiftKey)) return code.at(-1);
  return US_SYMBOLS[code]?.[shiftKey ? 1 : 0];
}

/**
 * A key's name as this computer's keyboard has it.
 *
 * @param {string} name
 */
export function labelOf(name) {
  return isApple() ? name.replace("Ctrl+", "⌘").replace("Alt+", "⌥") : name;
}

/**
 * Hides the keys that compose Japanese, Chinese or Korean text from every listener, Vaadin's
 * included, so that the Enter that confirms a word does not also submit it. Safari sends that
 * Enter after the composition has ended, and marks it only by its `keyCode`.
 *
 * @param {EventTarget} page
 */
export function ignoreComposingKeys(page) {
  /** @param {Event} event */
  const hide = (event) => {
    const { isComposing, keyCode } = /** @type {KeyboardEvent} */ (event);
    if (isComposing || keyCode === INPUT_METHOD) event.stopImmediatePropagation();
  };
  page.addEventListener("keydown", hide, { capture: true });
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
