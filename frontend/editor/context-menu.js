import { element } from "../dom.js";
import { labelOf, nameOf } from "../keys.js";
import { clamp } from "../values.js";

/** @import { Action } from "./ruler-commands.js" */

const MARGIN = 8;

/** @type {Record<string, string>} */
const SPOKEN_KEYS = { Ctrl: "Control", "←": "ArrowLeft", "→": "ArrowRight" };

/**
 * Opens a menu of actions, each with its key. It closes on a choice, Escape or a press elsewhere.
 *
 * @param {{clientX: number, clientY: number}} point
 * @param {Action[][]} groups
 * @param {HTMLElement} parent
 */
export function showMenu({ clientX, clientY }, groups, parent) {
  const opener = document.activeElement;
  const done = new AbortController();
  const menu = element("div", { className: "context-menu", role: "menu", ariaLabel: "Actions" });
  const close = () => {
    if (done.signal.aborted) return;
    done.abort();
    if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
    menu.remove();
  };
  /** @param {Action} action */
  const choose = (action) => {
    close();
    action.run();
  };
  for (const group of groups.filter((each) => each.length > 0)) {
    if (menu.hasChildNodes()) menu.append(element("hr"));
    menu.append(...group.map((action) => item(action, () => choose(action))));
  }
  const items = [...menu.querySelectorAll("button")];

  menu.onkeydown = (event) => {
    event.stopPropagation();
    const current = items.findIndex((each) => each.matches(":focus"));
    const next = { ArrowDown: current + 1, ArrowUp: current - 1, Home: 0, End: -1 }[event.key];
    const action = groups.flat().find(({ keys }) => keys.includes(nameOf(event)));
    if (next !== undefined) items.at(next % items.length)?.focus();
    else if (event.key === "Escape" || event.key === "Tab") close();
    else if (action) choose(action);
    else return;
    event.preventDefault();
  };
  menu.oncontextmenu = (event) => event.preventDefault();
  /** @param {Event} event */
  const closeIfOutside = ({ target }) =>
    (target instanceof Node && menu.contains(target)) || close();
  for (const type of ["pointerdown", "wheel", "resize"])
    addEventListener(type, closeIfOutside, { signal: done.signal, capture: true });

  parent.append(menu);
  menu.style.left = `${clamp(clientX, MARGIN, innerWidth - menu.offsetWidth - MARGIN)}px`;
  menu.style.top = `${clamp(clientY, MARGIN, innerHeight - menu.offsetHeight - MARGIN)}px`;
  items[0].focus({ preventScroll: true });
}

/**
 * @param {Action} action
 * @param {() => void} onclick
 */
function item({ keys: [key], text }, onclick) {
  const ariaKeyShortcuts = key.replace(/Ctrl|[←→]/g, (name) => SPOKEN_KEYS[name]);
  const made = element(
    "button",
    { type: "button", role: "menuitem", tabIndex: -1, ariaKeyShortcuts, onclick },
    text,
    element("kbd", { ariaHidden: "true" }, labelOf(key)),
  );
  made.onpointermove = () => made.focus();
  return made;
}
