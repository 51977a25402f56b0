import { box, element, setChildren } from "../../dom.js";
import { rounded } from "../../values.js";
import { bodyOf, EPSILON, intersect } from "../geometry.js";
import { stemLabel } from "../stems.js";
import { FADE_TITLES, joinOf, placeFadeHandles } from "./fades.js";
import { LANE_HEIGHT, placeOnLanes } from "./layout.js";

/** @import { EditorStore } from "../store.js" */
/** @import { Block, Placed } from "../types.js" */
/** @import { Viewport } from "./layout.js" */

/** Tracks this near to the view have handles too, so that they are ready after a quick scroll. */
const SPARE_PIXELS = LANE_HEIGHT;

/**
 * For each block in view, an invisible element to point at, focus and read aloud. Together they are
 * one stop for the Tab key.
 */
export class BlockHandles {
  root = element("div", { role: "listbox", ariaLabel: "Blocks", ariaMultiSelectable: "true" });
  #store;
  /** @type {Map<string, Handle>} */
  #handles = new Map();

  /** @param {EditorStore} store */
  constructor(store) {
    this.#store = store;
  }

  /** @param {Viewport} view */
  show({ scale, left, top, width, height }) {
    const store = this.#store;
    const hadFocus = document.activeElement?.matches(".block");
    const shown = store.blocks
      .filter(
        ({ block, track }) =>
          (block.at + block.beats) * scale >= left &&
          block.at * scale <= left + width &&
          (track + 1) * LANE_HEIGHT >= top - SPARE_PIXELS &&
          track * LANE_HEIGHT <= top + height + SPARE_PIXELS,
      )
      .map((placed) => {
        const handle = this.#handles.get(placed.block.id) ?? new Handle(placed.block.id, store);
        handle.show(placed, scale);
        return handle;
      });
    const stop = shown.find(({ id }) => store.selection.has(id)) ?? shown.at(0);
    for (const handle of shown) handle.setStop(handle === stop);
    this.#handles = new Map(shown.map((handle) => [handle.id, handle]));
    this.root.classList.toggle("dragging", store.preview.length > 0);
    setChildren(
      this.root,
      shown.map((handle) => handle.root),
    );
    if (hadFocus && store.selection.size === 1) stop?.root.focus({ preventScroll: true });
  }
}

/**
 * @param {Block} block
 * @param {EditorStore} store
 */
function sharesSinging({ track, at, beats }, { remix }) {
  const range = { from: at, to: at + beats };
  return remix.voiceOverlaps.some((it) => it.track === track && intersect(it, range));
}

/** Touches the page only where something has changed, since there may be hundreds of these. */
class Handle {
  root = element("div", { className: "block", role: "option", tabIndex: -1 });
  #store;
  /** @type {Placed | undefined} */
  #placed;
  #scale = 0;
  #stem = "";
  #voices = "";

  /**
   * @param {string} id
   * @param {EditorStore} store
   */
  constructor(id, store) {
    this.id = this.root.dataset.id = id;
    this.#store = store;
    this.root.append(box("edge start"), box("edge end"));
    this.root.onpointerenter = () => this.#showGrips();
    this.root.onkeyup = (event) => {
      const entered = event.key === "Tab" && event.target === this.root;
      if (entered && !store.selection.has(id)) store.select([id]);
    };
  }

  /**
   * @param {Placed} placed
   * @param {number} scale
   */
  show(placed, scale) {
    const { root } = this;
    const selected = `${this.#store.selection.has(this.id)}`;
    const stem = stemLabel(placed.block, this.#store);
    const voices = sharesSinging(placed.block, this.#store) ? "Two voices sing at once" : "";
    const isChanged = placed !== this.#placed || stem !== this.#stem || voices !== this.#voices;
    if (!isChanged && scale === this.#scale && selected === root.ariaSelected) return;
    this.#stem = stem;
    this.#voices = voices;
    if (isChanged) this.#describe(placed);
    this.#placed = placed;
    this.#scale = scale;
    if (selected !== root.ariaSelected) root.ariaSelected = selected;
    placeOnLanes(root, { ...placed.block, track: placed.track }, scale);
    if (selected === "true" || root.querySelector(".fade")) this.#showGrips();
  }

  /** @param {boolean} isStop */
  setStop(isStop) {
    if (isStop !== (this.root.tabIndex === 0)) this.root.tabIndex = isStop ? 0 : -1;
  }

  /** @param {Placed} placed */
  #describe({ block, track, provisional = false }) {
    const { root } = this;
    const { master, tracks } = this.#store.remix;
    const bar = Math.floor(bodyOf(block).from / master.beatsPerBar + EPSILON) + 1;
    const about = [
      block.title,
      block.missing && "Not in your library",
      block.place,
      this.#stem,
      block.notes,
      block.warning,
      provisional && "Not saved yet",
    ].filter(Boolean);
    const trackName = tracks.at(track)?.name ?? "A new track";
    root.classList.toggle("provisional", provisional);
    const label = [
      ...about,
      `${trackName}, at bar ${bar}, ${rounded(block.beats, 100)} beats`,
    ].join("; ");
    const title = [...about, this.#voices].join("\n").trim();
    if (root.ariaLabel !== label || root.title !== title)
      Object.assign(root, { ariaLabel: label, title });
    if (root.classList.contains("missing") === block.missing) return;
    root.querySelector("p")?.remove();
    if (root.classList.toggle("missing")) {
      // No button, which an option may not hold: for the keyboard, the inspector has one.
      const add = element("span", { className: "link" }, "Add your copy");
      add.dataset.pick = "songs";
      root.append(element("p", {}, "Not in your library. ", add));
    }
  }

  /** The grips of the fades are made only once the block is pointed at or selected. */
  #showGrips() {
    if (!this.#placed) return;
    const { root } = this;
    const { block, track } = this.#placed;
    if (!root.querySelector(".fade")) {
      for (const [name, title] of Object.entries(FADE_TITLES))
        root.appendChild(element("div", { className: "fade", title })).dataset.fade = name;
    }
    const join = joinOf(block, this.#store.lanes.at(track) ?? []);
    placeFadeHandles(root, block, join, this.#scale);
  }
}
