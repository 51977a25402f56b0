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

export function muted(text = "") {
  return element("p", { className: "muted" }, text);
}

/**
 * Gives the main button of a player the look and the name of what a press would do.
 *
 * @param {HTMLButtonElement} play
 * @param {boolean} isPlaying
 */
export function showPlaying(play, isPlaying) {
  play.className = `button primary icon ${isPlaying ? "stop" : "play"}`;
  play.ariaLabel = isPlaying ? "Stop" : "Play";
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
 * Makes `items` the children of `parent`, moving as few as it can, since a move loses the focus.
 *
 * @param {Element} parent
 * @param {Element[]} items
 */
export function setChildren(parent, items) {
  const wanted = new Set(items);
  for (const child of [...parent.children]) {
    if (wanted.has(child)) continue;
    const heir = child.contains(document.activeElement) && parent.closest("[tabindex]");
    if (heir instanceof HTMLElement) heir.focus({ preventScroll: true });
    child.remove();
  }
  let next = parent.firstElementChild;
  for (const item of items) {
    if (item === next) next = item.nextElementSibling;
    else parent.insertBefore(item, next);
  }
}
