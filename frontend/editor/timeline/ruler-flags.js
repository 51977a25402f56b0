import { box, button, element, setChildren } from "../../dom.js";
import { drag, isPlainPress } from "../../drag.js";
import { LONGEST_NAME } from "../../inputs.js";
import { newId } from "../ids.js";
import { changesOf, gestureFor, isPartOf } from "../mixing/changes.js";

/** @import { Change } from "../mixing/changes.js" */
/** @import { MarkerModel } from "../protocol.js" */
/** @import { EditorStore } from "../store.js" */
/** @import { Gesture } from "../types.js" */
/** @import { Timeline } from "./timeline.js" */

/** Markers, and the changes of tempo and key outside transitions, as flags that can be dragged. */
export class RulerFlags {
  #poles = box("");
  root = box("", this.#poles);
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
    const { remix, isSaving, marker } = this.#store;
    const { markers, transitions } = remix.ruler;
    const changes = changesOf(remix.master).filter(
      (change) => !transitions.some((it) => isPartOf(it, change)),
    );
    const signature = JSON.stringify([markers, changes]);
    if (signature !== this.#shown && !isSaving) {
      this.#shown = signature;
      /** @type {Map<number, HTMLElement>} flags at one place stand side by side */
      const poles = new Map([...markers, ...changes].map(({ at }) => [at, poleAt(at)]));
      for (const each of markers) poles.get(each.at)?.append(this.#markerFlag(each));
      for (const change of changes) poles.get(change.at)?.append(this.#changeFlag(change));
      setChildren(
        this.#poles,
        [...poles].sort(([one], [other]) => one - other).map(([, pole]) => pole),
      );
    }
    for (const flag of this.#poles.querySelectorAll(".marker"))
      flag.ariaPressed = `${flag.getAttribute("data-marker") === marker?.id}`;
  }

  /**
   * Opens a box for a marker's name. Escape leaves things as they were.
   *
   * @param {{id: string | null, at: number, name: string}} marker without an id, a new one
   */
  askName({ id, at, name }) {
    const store = this.#store;
    const input = element("input", {
      className: "flag marker",
      ariaLabel: "Marker name",
      maxLength: LONGEST_NAME,
      value: name,
    });
    const pole = poleAt(at, input);
    input.onkeydown = (event) => {
      if (event.key === "Escape") input.value = "";
      if (event.key !== "Escape" && event.key !== "Enter") return;
      event.preventDefault();
      this.#timeline.focus();
    };
    input.onblur = () => {
      const typed = input.value.trim();
      input.onblur = null;
      pole.remove();
      if (typed && id === null) store.send({ type: "addMarker", id: newId(), at, name: typed });
      else if (typed && id !== null) store.send({ type: "renameMarker", id, name: typed });
    };
    this.root.append(pole);
    input.focus({ preventScroll: true });
    input.select();
  }

  /** @param {MarkerModel} marker */
  #markerFlag(marker) {
    const { id, name } = marker;
    const select = () => {
      this.#store.selectOnRuler({ kind: "marker", id });
      this.#timeline.goTo(marker.at);
    };
    const flag = button(name, select, {
      className: "flag marker",
      title: `${name}\nA marker. Drag to move it, or double-click to rename it`,
      ondblclick: () => this.askName(marker),
    });
    flag.dataset.marker = id;
    return this.#draggable(flag, marker.at, 0, (at) => ({
      type: "moveMarker",
      id,
      beats: at - marker.at,
    }));
  }

  /** @param {Change} change */
  #changeFlag(change) {
    const flag = button(change.text, () => this.#store.set({ tab: "master" }), {
      className: "flag",
      title: `A change of ${change.kind}. Drag to move it`,
    });
    return this.#draggable(flag, change.at, 1, (at) => gestureFor(change, { at }));
  }

  /**
   * @param {HTMLElement} flag
   * @param {number} place
   * @param {number} firstLine the earliest line of the grid that it may go to
   * @param {(at: number) => Gesture} moveTo
   */
  #draggable(flag, place, firstLine, moveTo) {
    const [store, timeline] = [this.#store, this.#timeline];
    const forget = () => {
      this.#shown = "";
      store.set();
    };
    flag.onpointerdown = (down) => {
      if (!isPlainPress(down)) return;
      const start = timeline.locate(down).beat;
      let at = place;
      drag(down, {
        move(event) {
          timeline.scrollTowards(event);
          const wanted = place + timeline.locate(event).beat - start;
          at = Math.max(firstLine, Math.round(wanted / store.snapUnit)) * store.snapUnit;
          flag.style.translate = `${(at - place) * timeline.scale}px`;
        },
        drop() {
          // The click that follows a drag would act on the old place.
          flag.onclick = null;
          store.send(moveTo(at));
          forget();
        },
        cancel: forget,
      });
    };
    return flag;
  }
}

/**
 * @param {number} at
 * @param {...HTMLElement} flags
 */
function poleAt(at, ...flags) {
  const pole = box("pole", ...flags);
  pole.style.setProperty("--at", `${at}`);
  return pole;
}
