import { element } from "../dom.js";
import { drag, isPlainPress } from "../drag.js";
import { clamp } from "../values.js";

const STORED = "mosaic.tracks-share";
const [LEAST, USUAL, MOST] = [20, 52, 80];
const KEY_STEP = 5;

/**
 * The handle that divides the height between the tracks and the shelf.
 *
 * @param {HTMLElement} editor
 */
export function divider(editor) {
  const handle = element("div", {
    className: "divider",
    role: "separator",
    tabIndex: 0,
    ariaLabel: "Height of the tracks",
    ariaValueMin: `${LEAST}`,
    ariaValueMax: `${MOST}`,
  });
  /** @param {number} percent */
  const share = (percent) => {
    handle.ariaValueNow = clamp(percent, LEAST, MOST).toFixed(1);
    editor.style.setProperty(
      "--tracks-share",
      `${handle.ariaValueNow} * (100dvh - var(--header)) / 100`,
    );
  };
  const remember = () => localStorage.setItem(STORED, `${handle.ariaValueNow}`);
  share(Number(localStorage.getItem(STORED) ?? USUAL));
  handle.onpointerdown = (down) => {
    if (!isPlainPress(down)) return;
    const before = Number(handle.ariaValueNow);
    drag(down, {
      move: (event) => share(before + (100 * (event.clientY - down.clientY)) / editor.clientHeight),
      drop: remember,
      cancel: () => share(before),
    });
  };
  handle.onkeydown = (event) => {
    const direction = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    share(Number(handle.ariaValueNow) + direction * KEY_STEP);
    remember();
  };
  return handle;
}
