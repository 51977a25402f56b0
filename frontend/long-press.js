import { cancelDrag, hasMoved, isFinger } from "./drag.js";

const HOLD_MS = 500;

/**
 * Reports a finger that rests on an element. Safari sends no `contextmenu` for that, and others
 * send it at different times, so it is timed here and theirs is prevented.
 *
 * @param {HTMLElement} target
 * @param {(down: PointerEvent) => boolean} act says whether it did something. If so, the press is
 *     no longer a drag or a tap
 */
export function onLongPress(target, act) {
  let timer = 0;
  /** @type {PointerEvent | null} the last press, if it was a finger's */
  let down = null;
  let hasActed = false;
  const early = { capture: true };
  const forget = () => clearTimeout(timer);

  /** @param {PointerEvent} event */
  const onDown = (event) => {
    forget();
    hasActed = false;
    const isText = /** @type {Element} */ (event.target).tagName === "INPUT";
    down = isFinger(event) && !isText ? event : null;
    if (!down || !event.isPrimary) return;
    timer = setTimeout(() => {
      hasActed = act(event);
      if (hasActed) cancelDrag();
    }, HOLD_MS);
  };
  target.addEventListener("pointerdown", onDown, early);
  target.addEventListener(
    "pointermove",
    (event) => down && hasMoved(down, event) && forget(),
    early,
  );
  target.addEventListener("pointerup", forget, early);
  target.addEventListener("pointercancel", forget, early);
  target.addEventListener("contextmenu", (event) => down && event.preventDefault(), early);
  // Lifting the finger would otherwise click on what has opened under it.
  target.addEventListener(
    "touchend",
    (it) => hasActed && it.cancelable && it.preventDefault(),
    early,
  );
}
