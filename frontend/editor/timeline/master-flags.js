import { box, button, setChildren } from "../../dom.js";
import { drag } from "../../drag.js";
import { changesOf, gestureFor } from "../mixing/changes.js";

/** @import { Change } from "../mixing/changes.js" */
/** @import { EditorStore } from "../store.js" */
/** @import { Timeline } from "./timeline.js" */

/** The master's changes of tempo and key, as flags on the ruler that can be dragged. */
export class MasterFlags {
  root = box("flags");
  #store;
  #timeline;
  #shown = "";

  /**
   * @param {EditorStore} store
   * @param {Timeline} timeline
   */
  constructor(store, timeline) {
    this.#store = store;
    this.#timeline = timeline;
  }

  show() {
    const changes = changesOf(this.#store.remix.master);
    const signature = JSON.stringify(changes);
    this.root.style.setProperty("--scale", `${this.#timeline.scale}px`);
    if (signature === this.#shown || this.#store.isSaving) return;
    this.#shown = signature;
    /** @type {Map<number, HTMLElement>} changes at one place stand side by side */
    const poles = new Map(changes.map(({ at }) => [at, box("pole")]));
    for (const [at, pole] of poles) pole.style.setProperty("--at", `${at}`);
    for (const change of changes) poles.get(change.at)?.append(this.#flag(change));
    setChildren(this.root, [...poles.values()]);
  }

  /** @param {Change} change */
  #flag(change) {
    const [store, timeline] = [this.#store, this.#timeline];
    const flag = button(change.text, () => store.set({ tab: "master" }), {
      className: "flag",
      title: `A change of ${change.kind}. Drag to move it`,
    });
    const forget = () => {
      this.#shown = "";
      store.set();
    };
    flag.onpointerdown = (down) => {
      if (down.button !== 0) return;
      const start = timeline.locate(down).beat;
      let at = change.at;
      drag(down, {
        move(event) {
          timeline.scrollTowards(event);
          const wanted = change.at + timeline.locate(event).beat - start;
          at = Math.max(1, Math.round(wanted / store.snapUnit)) * store.snapUnit;
          flag.style.translate = `${(at - change.at) * timeline.scale}px`;
        },
        drop() {
          store.send(gestureFor(change, { at }));
          forget();
        },
        cancel: forget,
      });
    };
    return flag;
  }
}
