import { clamp } from "./values.js";

/** @typedef {{clientX: number, clientY: number}} Point */

/** Fingers that are closer than this would zoom by leaps. */
const LEAST_SPREAD_PIXELS = 24;

/**
 * Has the wheel zoom over an element while Ctrl is held, which is also how a pinch on a trackpad
 * arrives.
 *
 * @param {HTMLElement} target
 * @param {(factor: number, event: WheelEvent) => void} zoom
 */
export function zoomWithWheel(target, zoom) {
  /** @param {WheelEvent} event */
  const onWheel = (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(Math.exp(-clamp(event.deltaY, -60, 60) / 250), event);
  };
  target.addEventListener("wheel", onWheel, { passive: false });
}

/**
 * Has two fingers zoom and scroll. It uses touch events, since pointer events end as soon as the
 * browser takes a finger for its own scrolling.
 *
 * @param {HTMLElement} target
 * @param {(factor: number, from: Point, to: Point) => void} follow should zoom by `factor`, and
 *     bring what was at `from` to `to`
 */
export function zoomWithPinch(target, follow) {
  /** @type {Point & {spread: number} | null} */
  let last = null;
  /** @param {TouchEvent} event */
  const onTouch = (event) => {
    const fingers = [...event.touches].filter((it) =>
      target.contains(/** @type {Node} */ (it.target)),
    );
    const before = last;
    last = fingers.length === 2 ? between(fingers[0], fingers[1]) : null;
    if (!last) return;
    if (event.cancelable) event.preventDefault();
    if (before && event.type === "touchmove") follow(last.spread / before.spread, before, last);
  };
  for (const type of /** @type {const} */ (["touchstart", "touchmove", "touchend", "touchcancel"]))
    target.addEventListener(type, onTouch, { passive: false });
}

/**
 * @param {Point} one
 * @param {Point} other
 */
function between(one, other) {
  const distance = Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY);
  return {
    clientX: (one.clientX + other.clientX) / 2,
    clientY: (one.clientY + other.clientY) / 2,
    spread: Math.max(distance, LEAST_SPREAD_PIXELS),
  };
}
