import { box, element, setChildren } from "../../dom.js";
import { drag, isPlainPress } from "../../drag.js";
import { changesIn } from "../mixing/changes.js";
import { predict } from "../prediction.js";
import { barNumbers } from "../ruler-commands.js";

/** @import { TransitionModel } from "../protocol.js" */
/** @import { EditorStore } from "../store.js" */
/** @import { Gesture } from "../types.js" */
/** @import { Timeline } from "./timeline.js" */

/** A band on the ruler for each transition. Its ends resize it, and its middle moves its blocks. */
export class TransitionBands {
  root = box("");
  #store;
  #timeline;
  /** @type {Map<string, HTMLElement>} */
  #bands = new Map();
  /** @type {TransitionModel | null} as a drag would leave it */
  #dragged = null;

  /**
   * @param {EditorStore} store
   * @param {Timeline} timeline
   */
  constructor(store, timeline) {
    this.#store = store;
    this.#timeline = timeline;
  }

  show() {
    const store = this.#store;
    const { ruler, master } = store.remix;
    const bands = ruler.transitions.map((transition) => {
      const { id, kind } = transition;
      const band = this.#bands.get(id) ?? this.#make(id);
      const { from, to } = this.#dragged?.id === id ? this.#dragged : transition;
      const changes = changesIn(transition, master).filter(({ at }) => at >= transition.at);
      const text = [kind, ...changes.reverse().map((it) => it.text)].join(" · ");
      band.style.cssText = `--at:${from};--beats:${to - from}`;
      band.ariaPressed = `${store.transition?.id === id}`;
      band.ariaLabel = `${text}: transition at bar ${barNumbers({ from: transition.at, to }, store).first}`;
      band.title = `${text}\nA transition. Drag an end to change its length`;
      if (band.children[0].textContent !== text) band.children[0].textContent = text;
      band.children[2].toggleAttribute("hidden", transition.to === transition.at);
      return /** @type {const} */ ([id, band]);
    });
    this.#bands = new Map(bands);
    setChildren(this.root, [...this.#bands.values()]);
  }

  /** @param {string} id */
  #make(id) {
    const edge = (/** @type {string} */ side) => element("span", { className: `edge ${side}` });
    const band = element(
      "button",
      { className: "transition", type: "button" },
      element("span"),
      edge("start"),
      edge("end"),
    );
    band.dataset.transition = id;
    band.onclick = () => this.#store.selectOnRuler({ kind: "transition", id });
    band.onpointerdown = (down) => isPlainPress(down) && this.#onPointer(down, id);
    return band;
  }

  /**
   * @param {PointerEvent} down
   * @param {string} id
   */
  #onPointer(down, id) {
    const [store, timeline] = [this.#store, this.#timeline];
    store.selectOnRuler({ kind: "transition", id });
    const { transition } = store;
    if (!transition || !(down.target instanceof Element)) return;
    const { out, from, at, to, step } = transition;
    const outwards = down.target.matches(".start") ? -1 : down.target.matches(".end") ? 1 : 0;
    const unit = outwards ? step : store.snapUnit;
    const start = timeline.locate(down).beat;
    let beats = 0;
    /** @returns {Gesture} */
    const gesture = () =>
      outwards
        ? { type: "resizeTransition", id, beats }
        : { type: "move", ids: [out, id], beats, tracks: 0 };
    const end = () => {
      this.#dragged = null;
      store.set({ preview: [] });
    };
    drag(down, {
      move: (event) => {
        timeline.scrollTowards(event);
        const distance = Math.round((timeline.locate(event).beat - start) / unit) * unit;
        const wanted = outwards ? Math.max(step - (at - from), outwards * distance) : distance;
        if (wanted === beats) return;
        beats = wanted;
        const growsAtEnd = !outwards || to > at;
        this.#dragged = {
          ...transition,
          from: from + (outwards ? -beats : beats),
          to: growsAtEnd ? to + beats : to,
        };
        store.set({ preview: predict(gesture(), store) });
      },
      drop() {
        if (beats !== 0) store.send(gesture());
        store.selectOnRuler({ kind: "transition", id });
        end();
      },
      cancel: end,
    });
  }
}
