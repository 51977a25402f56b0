/**
 * Makes an element. Strings among the children become text, never markup.
 *
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Partial<HTMLElementTagNameMap[T]>} [properties]
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[T]}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function box(className, ...children) {
  return element("div", { className }, ...children);
}

/**
 * @param {string} text
 * @param {() => void} onclick
 * @param {Partial<HTMLButtonElement>} [properties]
 */
export function button(text, onclick, properties = {}) {
  return element("button", { className: "button", type: "button", onclick, ...properties }, text);
}

/**
 * A button that opens the file chooser for songs.
 *
 * @param {string} text
 * @param {string} className
 */
export function songPicker(text, className) {
  const picker = element("button", { className, type: "button" }, text);
  picker.dataset.pick = "songs";
  return picker;
}

/**
 * A drop-down list. Once something is picked with the pointer it lets go of the keyboard, so that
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
 * A text box that reports when it is left or Enter is pressed; Escape takes the typing back.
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

/**
 * Makes `items` the children of `parent`, moving as few as it can, since a move loses the focus.
 *
 * @param {Element} parent
 * @param {Element[]} items
 */
export function setChildren(parent, items) {
  const wanted = new Set(items);
  for (const child of [...parent.children]) {
    if (!wanted.has(child)) child.remove();
  }
  let next = parent.firstElementChild;
  for (const item of items) {
    if (item === next) next = item.nextElementSibling;
    else parent.insertBefore(item, next);
  }
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export function clamp(value, low, high) {
  return Math.max(low, Math.min(high, value));
}
