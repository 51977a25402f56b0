import assert from "node:assert/strict";
import { beforeEach, mock, test } from "node:test";
import { drag, isPlainPress } from "../../../frontend/drag.js";
import { onLongPress } from "../../../frontend/long-press.js";
import { zoomWithPinch } from "../../../frontend/zoom.js";

const MOUSE = {
  pointerType: "mouse",
  pointerId: 1,
  isPrimary: true,
  button: 0,
  clientX: 0,
  clientY: 0,
};
const FINGER = { ...MOUSE, pointerType: "touch", pointerId: 2 };
const SECOND_FINGER = { ...FINGER, pointerId: 3, isPrimary: false };

/** Stands for both the window and the element that is pressed. */
let page;
let log;

function send(type, properties) {
  const event = Object.assign(new Event(type, { cancelable: true }), properties);
  page.dispatchEvent(event);
  return event;
}

function press(pointer) {
  const note = (name) => () => log.push(name);
  drag(send("pointerdown", pointer), {
    move() {},
    drop: note("drop"),
    click: note("click"),
    cancel: note("cancel"),
  });
}

mock.timers.enable({ apis: ["setTimeout"] });
beforeEach(() => {
  page = Object.assign(new EventTarget(), { contains: () => true });
  log = [];
  globalThis.addEventListener = page.addEventListener.bind(page);
  globalThis.requestAnimationFrame = () => {};
  onLongPress(page, () => log.push("menu") > 0);
});

test("Ctrl+click is a plain press everywhere but on a Mac", () => {
  const isPlainOn = (platform) => {
    Object.defineProperty(globalThis, "navigator", { value: { platform }, configurable: true });
    return isPlainPress({ ...MOUSE, ctrlKey: true });
  };
  assert.deepEqual(["Win32", "Linux x86_64", "MacIntel"].map(isPlainOn), [true, true, false]);
});

for (const interruption of ["contextmenu", "pointerdown"]) {
  test(`a drag whose release is lost saves nothing after a ${interruption}`, () => {
    press(MOUSE);
    send("pointermove", { ...MOUSE, clientX: 90 });
    send(interruption, MOUSE);
    send("pointerup", { ...MOUSE, clientX: 90 });
    assert.deepEqual(log, ["cancel"]);
  });
}

test("a slip that a mouse would drag by is still a finger's tap", () => {
  for (const pointer of [MOUSE, FINGER]) {
    press(pointer);
    send("pointermove", { ...pointer, clientX: 6 });
    send("pointerup", { ...pointer, clientX: 6 });
  }
  mock.timers.tick(1000);
  assert.deepEqual(log, ["drop", "click"]);
});

test("a resting finger opens one menu, and neither drags nor taps", () => {
  press(FINGER);
  assert.ok(send("contextmenu").defaultPrevented);
  mock.timers.tick(1000);
  send("pointerup", FINGER);
  assert.ok(send("touchend").defaultPrevented);
  assert.deepEqual(log, ["menu", "cancel"]);
});

test("a slow drag, a held mouse button and two fingers open no menu", () => {
  press(FINGER);
  send("pointermove", { ...FINGER, clientX: 40 });
  mock.timers.tick(1000);
  send("pointerup", FINGER);
  press(MOUSE);
  mock.timers.tick(1000);
  send("pointerup", MOUSE);
  press(FINGER);
  send("pointerdown", SECOND_FINGER);
  mock.timers.tick(1000);
  assert.deepEqual(log, ["drop", "click", "cancel"]);
});

test("a pinch zooms by the fingers' distance, and follows their middle", () => {
  const at = (...places) => ({ touches: places.map((clientX) => ({ clientX, clientY: 0 })) });
  zoomWithPinch(page, (factor, from, to) => log.push([factor, from.clientX, to.clientX]));
  send("touchstart", at(100));
  assert.equal(send("touchmove", at(110)).defaultPrevented, false);
  send("touchstart", at(100, 200));
  send("touchmove", at(100, 400));
  send("touchend", at(100));
  send("touchmove", at(50));
  assert.deepEqual(log, [[3, 150, 250]]);
});
