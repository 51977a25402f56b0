import { clamp } from "./values.js";

/**
 * @typedef {object} DragHandlers
 * @property {(event: PointerEvent) => void} move called once the pointer has really moved
 * @property {(event: PointerEvent) => void} [drop]
 * @property {() => void} [click] called in place of `drop` if it never did
 * @property {() => void} [cancel]
 */

const SLACK_PIXELS = 4;

/**
 * Follows a pointer until it is let go, or Escape is pressed. `move` is also called on every
 * animation frame, so that a pointer held at an edge can keep the view scrolling.
 *
 * @param {PointerEvent} down
 * @param {DragHandlers} handlers
 */
export function drag(down, { move, drop, click, cancel }) {
  const done = new AbortController();
  const options = { signal: done.signal, capture: true };
  /** @type {PointerEvent | null} */
  let latest = null;

  const repeat = () => {
    if (done.signal.aborted || !latest) return;
    move(latest);
    requestAnimationFrame(repeat);
  };
  /** @param {PointerEvent} event */
  const onMove = (event) => {
    const distance = Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY);
    if (!latest && distance < SLACK_PIXELS) return;
    const first = !latest;
    latest = event;
    if (first) repeat();
  };
  /** @param {PointerEvent} event */
  const onUp = (event) => {
    done.abort();
    if (!latest) return click?.();
    move(event);
    drop?.(event);
  };
  /** @param {Event} event */
  const onCancel = (event) => {
    if (event instanceof KeyboardEvent && event.key !== "Escape") return;
    event.preventDefault();
    done.abort();
    cancel?.();
  };

  addEventListener("pointermove", onMove, options);
  addEventListener("pointerup", onUp, options);
  addEventListener("pointercancel", onCancel, options);
  addEventListener("keydown", onCancel, options);
}

/**
 * Has the wheel zoom over an element while Ctrl is held, which is also how a pinch arrives.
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
