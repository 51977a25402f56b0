// Drives the editor from inside the page, one step a frame, to keep Playwright out of the timings.
const FRAMES = 180;
const frame = () => new Promise(requestAnimationFrame);
const scroller = () => document.querySelector(".timeline .scroller");
const swing = (step) => Math.sin((4 * Math.PI * step) / FRAMES);

/** Returns the milliseconds between frames. */
async function eachFrame(act) {
  const times = [];
  let last = await frame();
  for (let step = 0; step < FRAMES; step++) {
    act(step);
    const now = await frame();
    times.push(now - last);
    last = now;
  }
  return times;
}

/** Takes hold of a block in view, and returns what moves the pointer from there. */
function grab() {
  const view = scroller().getBoundingClientRect();
  const places = Array.from({ length: 40 }, (_, step) => [view.x + 400 + 10 * step, view.y + 60]);
  const [x, y] = places.find((place) => document.elementFromPoint(...place).matches(".block"));
  const point = (target, type, right, down) =>
    target.dispatchEvent(
      new PointerEvent(type, { bubbles: true, clientX: x + right, clientY: y + down }),
    );
  point(document.elementFromPoint(x, y), "pointerdown", 0, 0);
  return (type, right, down) => point(document.body, type, right, down);
}

function wheel(deltaY) {
  const options = { deltaY, ctrlKey: true, clientX: 600, clientY: 200, cancelable: true };
  scroller().dispatchEvent(new WheelEvent("wheel", options));
}

window.editorDriver = {
  rest: () => eachFrame(() => {}),

  scroll: () =>
    eachFrame((step) => scroller().scrollTo(600 * Math.abs(swing(step)), 900 * swing(step) ** 2)),

  zoom: () => eachFrame((step) => wheel(-12 * Math.sign(swing(step + 0.5)))),

  async drag() {
    scroller().scrollTo(0, 0);
    await frame();
    await frame();
    const point = grab();
    const times = await eachFrame((step) =>
      point("pointermove", 200 * swing(step), 150 * swing(step) ** 2),
    );
    point("pointercancel", 0, 0);
    return times;
  },

  /** Moves one block, and returns the milliseconds until the answer is painted. */
  async drop() {
    const editor = document.querySelector("mosaic-editor");
    const point = grab();
    point("pointermove", 60, 0);
    await frame();
    const answered = new Promise((resolve) => {
      editor.answer = (answer) =>
        resolve(Object.getPrototypeOf(editor).answer.call(editor, answer));
    });
    const start = performance.now();
    point("pointerup", 60, 0);
    await answered;
    await frame();
    return performance.now() - start;
  },
};

new MutationObserver((_, observer) => {
  if (!document.querySelector(".block")) return;
  window.openedAfter = performance.now();
  observer.disconnect();
}).observe(document, { childList: true, subtree: true });
