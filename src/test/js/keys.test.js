import assert from "node:assert/strict";
import { test } from "node:test";
import { ignoreComposingKeys, nameOf } from "../../../frontend/keys.js";

const [CTRL, SHIFT, ALT, META] = ["ctrl", "shift", "alt", "meta"].map((it) => ({
  [`${it}Key`]: true,
}));
const ALT_GRAPH = { getModifierState: (name) => name === "AltGraph" };

/** Each is a layout, what the key types there, its place, the shortcut's name, and the modifiers. */
const PRESSES = [
  ["US", "z", "KeyZ", "Ctrl+Z", CTRL],
  ["US Mac", "z", "KeyZ", "Ctrl+Shift+Z", META, SHIFT],
  ["US", "?", "Slash", "?", SHIFT],
  ["US", "!", "Digit1", "!", SHIFT],
  ["US", " ", "Space", "Space"],
  ["US", "F10", "F10", "Shift+F10", SHIFT],
  ["US", "ArrowLeft", "ArrowLeft", "Alt+ArrowLeft", ALT],
  ["US", "d", "KeyD", "Alt+d", ALT],
  ["Russian", "я", "KeyZ", "Ctrl+Z", CTRL],
  ["Russian", "Ы", "KeyS", "Shift+S", SHIFT],
  ["Russian", "х", "BracketLeft", "["],
  ["Russian", "Ю", "Period", ">", SHIFT],
  ["Russian", "?", "Digit7", "?", SHIFT],
  ["Arabic", "ئ", "KeyZ", "Ctrl+Z", CTRL],
  ["Arabic", "~", "KeyZ", "Ctrl+Shift+Z", CTRL, SHIFT],
  ["Arabic", "لا", "KeyB", "B"],
  ["Arabic", "؟", "Slash", "?", SHIFT],
  ["Greek", ";", "KeyQ", "Q"],
  ["German", "z", "KeyY", "Ctrl+Z", CTRL],
  ["German", "+", "BracketRight", "+"],
  ["German Windows", "[", "Digit8", "[", CTRL, ALT],
  ["German Linux", "]", "Digit9", "]", ALT_GRAPH],
  ["German Linux", "@", "KeyQ", "Alt+@", ALT_GRAPH],
  ["German Mac", "[", "Digit5", "[", ALT],
  ["French", "é", "Digit2", "2"],
  ["French", "a", "KeyQ", "Ctrl+A", CTRL],
  ["French", "Dead", "BracketLeft", "["],
  ["Dvorak", ",", "KeyW", ","],
];

for (const [layout, key, code, name, ...modifiers] of PRESSES) {
  test(`"${key}" on a ${layout} keyboard is ${name}`, () => {
    assert.equal(nameOf(Object.assign({ key, code }, ...modifiers)), name);
  });
}

test("only the Enter that follows composed text reaches the page", () => {
  const page = new EventTarget();
  const heard = [];
  ignoreComposingKeys(page);
  page.addEventListener("keydown", ({ from }) => heard.push(from));
  for (const press of [
    { from: "Firefox, confirming", isComposing: true, keyCode: 13 },
    { from: "Safari, confirming", isComposing: false, keyCode: 229 },
    { from: "afterwards", isComposing: false, keyCode: 13 },
  ])
    page.dispatchEvent(Object.assign(new Event("keydown"), { key: "Enter" }, press));
  assert.deepEqual(heard, ["afterwards"]);
});
