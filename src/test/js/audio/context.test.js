import assert from "node:assert/strict";
import { test } from "node:test";
import {
  acquireContext,
  releaseContext,
  unlockSoundOnGesture,
} from "../../../../frontend/audio/context.js";

let isInGesture = false;
let made = 0;

/** As in Safari, it runs only once it has been resumed within a gesture. */
globalThis.AudioContext = class {
  state = "suspended";
  #isAllowed = false;
  constructor() {
    made++;
  }
  resume() {
    this.#isAllowed ||= isInGesture;
    if (this.#isAllowed) this.state = "running";
  }
  suspend() {
    this.state = "suspended";
  }
};

function clickOnPage(plays) {
  const page = Object.assign(new EventTarget(), { querySelector: () => plays });
  unlockSoundOnGesture(page);
  isInGesture = true;
  page.dispatchEvent(new Event("click"));
  isInGesture = false;
}

test("a sound that starts after the click is heard, until its last player has gone", () => {
  clickOnPage(false);
  assert.equal(made, 0);
  clickOnPage(true);
  const [one, other] = [{}, {}];
  const context = acquireContext(one);
  assert.equal(context.state, "running");
  acquireContext(other);
  releaseContext(one);
  assert.equal(context.state, "running");
  releaseContext(other);
  assert.equal(context.state, "suspended");
});
