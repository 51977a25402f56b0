import { isApple } from "./keys.js";

/**
 * @typedef {object} DragHandlers
 * @property {(event: PointerEvent) => void} move called once the pointer has really moved
 * @property {(event: PointerEvent) => void} [drop]
 * @property {() => void} [click] called in place of `drop` if it never did
 * @property {() => void} [cancel]
 */

const MOUSE_SLACK_PIXELS = 4;
const FINGER_SLACK_PIXELS = 10;

/** @type {(() => void) | undefined} */
let cancelCurrent;

/**
 * Whether a press may start a click or a drag. A second finger does not. Nor does Ctrl+click on a
 * Mac, which opens the context menu and is followed by no release.
 *
 * @param {PointerEvent} down
 */
export function isPlainPress({ button, ctrlKey, isPrimary }) {
  return button === 0 && isPrimary && !(ctrlKey && isApple());
}

/** @param {PointerEvent} event */
export function isFinger({ pointerType }) {
  return pointerType === "touch";
}

/**
 * Whether a pointer has gone further than an unsteady hand would take it.
 *
 * @param {PointerEvent} down
 * @param {PointerEvent} event
 */
export function hasMoved(down, { clientX, clientY }) {
  const slack = isFinger(down) ? FINGER_SLACK_PIXELS : MOUSE_SLACK_PIXELS;
  return Math.hypot(clientX - down.clientX, clientY - down.clientY) >= slack;
}

/** Cancels the drag that is under way, if there is one. */
export function cancelDrag() {
  cancelCurrent?.();
}

/**
 * Follows a pointer until it is let go. Escape, a second finger or a lost release cancels the drag.
 * `move` is also called on every animation frame, so that a pointer held at an edge can keep the
 * view scrolling.
 *
 * @param {PointerEvent} down
 * @param {DragHandlers} handlers
 */
export function drag(down, { move, drop, click, cancel }) {
  const done = new AbortController();
  const options = { signal: done.signal, capture: true };
  /** @type {PointerEvent | null} */
  let latest = null;

  const abandon = () => {
    if (done.signal.aborted) return;
    done.abort();
    cancel?.();
  };
  const repeat = () => {
    if (done.signal.aborted || !latest) return;
    move(latest);
    requestAnimationFrame(repeat);
  };
  /** @param {PointerEvent} event */
  const onMove = (event) => {
    if (event.pointerId !== down.pointerId || (!latest && !hasMoved(down, event))) return;
    const first = !latest;
    latest = event;
    if (first) repeat();
  };
  /** @param {PointerEvent} event */
  const onUp = (event) => {
    if (event.pointerId !== down.pointerId) return;
    done.abort();
    if (!latest) return click?.();
    move(event);
    drop?.(event);
  };
  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    if (event.key !== "Escape") return;
    event.preventDefault();
    abandon();
  };
  /** @param {Event} event which Android also sends for a finger that rests before it drags */
  const onMenu = (event) => (isFinger(down) ? event.preventDefault() : abandon());

  cancelCurrent = abandon;
  addEventListener("pointermove", onMove, options);
  addEventListener("pointerup", onUp, options);
  addEventListener("keydown", onKey, options);
  addEventListener("contextmenu", onMenu, options);
  addEventListener("pointerdown", abandon, options);
  addEventListener("pointercancel", abandon, options);
}
