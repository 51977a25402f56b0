import { element } from "./dom.js";

export const LONGEST_NAME = 200;
const TYPING_PAUSE_MS = 600;

/**
 * A drop-down list. Once something is picked with the pointer it gives up the focus, so that
 * the next space plays the remix.
 *
 * @param {string} label
 * @param {(value: string) => void} onPick
 */
export function menu(label, onPick) {
  const select = element("select", { className: "button", ariaLabel: label, title: label });
  let byPointer = false;
  select.onpointerdown = () => {
    byPointer = true;
  };
  select.onkeydown = () => {
    byPointer = false;
  };
  select.onchange = () => {
    onPick(select.value);
    if (byPointer) select.blur();
  };
  return select;
}

/**
 * @param {HTMLSelectElement} select
 * @param {string[][]} options each a value and its text
 * @param {string} chosen
 */
export function fillMenu(select, options, chosen) {
  const signature = JSON.stringify(options);
  if (select.dataset.options !== signature) {
    select.dataset.options = signature;
    select.replaceChildren(...options.map(([value, text]) => new Option(text, value)));
  }
  select.value = chosen;
}

/**
 * A text box that reports when it is left or Enter is pressed; Escape restores the old text.
 *
 * @param {Partial<HTMLInputElement>} properties
 * @param {(value: string) => void} onDone
 */
export function field(properties, onDone) {
  const input = element("input", { autocomplete: "off", spellcheck: false, ...properties });
  input.onchange = () => onDone(input.value);
  input.onblur = () => {
    if (input.value.trim() === "") input.value = input.defaultValue;
  };
  input.onkeydown = (event) => {
    if (event.key === "Escape") input.value = input.defaultValue;
    if (event.key === "Escape" || event.key === "Enter") input.blur();
  };
  return input;
}

/**
 * A field for a name, which also reports whenever the typing pauses.
 *
 * @param {string} label
 * @param {(value: string) => void} onDone
 */
export function nameField(label, onDone) {
  let timer = 0;
  const report = () => {
    clearTimeout(timer);
    if (input.value.trim() !== "" && input.value !== input.defaultValue) onDone(input.value);
  };
  const input = field({ className: "title", ariaLabel: label, maxLength: LONGEST_NAME }, report);
  /** @param {Event} event */
  const onTyping = (event) => {
    clearTimeout(timer);
    const isComposing = event instanceof InputEvent && event.isComposing;
    if (!isComposing) timer = setTimeout(report, TYPING_PAUSE_MS);
  };
  input.addEventListener("input", onTyping);
  input.addEventListener("compositionend", onTyping);
  return input;
}

/**
 * Shows the stored value in a field, unless somebody is typing there.
 *
 * @param {HTMLInputElement} input
 * @param {string} value
 */
export function fillField(input, value) {
  const typing = document.activeElement === input && input.value !== input.defaultValue;
  input.defaultValue = value;
  if (!typing) input.value = value;
}
