/** Long enough for a level meter to decay. */
const LINGER_MS = 2000;
const INPUT = ["pointerdown", "pointermove", "wheel", "keydown"];

/** @type {Set<() => void>} */
const sleepers = new Set();

/** Requests animation frames. */
export function wake() {
  for (const sleeper of sleepers) sleeper();
}

/**
 * Draws on every frame while something happens, and not at all on a page that is left alone.
 *
 * @param {HTMLElement} host which is drawn again when its size changes
 * @param {() => void} tick
 * @param {() => boolean} isMoving whether the picture changes by itself, as it does while playing
 * @param {AbortSignal} signal ends it
 */
export function animate(host, tick, isMoving, signal) {
  let awakeUntil = 0;
  let isDue = false;
  const frame = () => {
    isDue = false;
    if (signal.aborted) return;
    tick();
    if (isMoving()) rouse();
    else if (performance.now() < awakeUntil) ask();
  };
  const ask = () => {
    if (!isDue) requestAnimationFrame(frame);
    isDue = true;
  };
  const rouse = () => {
    awakeUntil = performance.now() + LINGER_MS;
    ask();
  };
  sleepers.add(rouse);
  signal.addEventListener("abort", () => sleepers.delete(rouse));
  for (const type of INPUT) addEventListener(type, rouse, { signal, capture: true, passive: true });
  new ResizeObserver(rouse).observe(host);
  frame();
}
