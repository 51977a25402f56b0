import { box, element, setChildren, songPicker } from "../../dom.js";
import { FADE_TITLES, placeFadeHandles } from "./fades.js";
import { LANE_HEIGHT } from "./layout.js";

/** @import { Store } from "../store.js" */
/** @import { Placed } from "../types.js" */
/** @import { Viewport } from "./layout.js" */

/** For each block in view, an invisible element to point at, focus and read aloud. */
export class BlockHandles {
  root = element("div", { role: "listbox", ariaLabel: "Blocks", ariaMultiSelectable: "true" });
  #store;
  /** @type {Map<string, HTMLElement>} */
  #handles = new Map();

  /** @param {Store} store */
  constructor(store) {
    this.#store = store;
  }

  /**
   * @param {Viewport} view
   * @param {number} width
   */
  show({ scale, left }, width) {
    const { blocks, preview } = this.#store;
    const shown = blocks.filter(
      ({ block }) => (block.at + block.beats) * scale >= left && block.at * scale <= left + width,
    );
    this.#handles = new Map(shown.map((placed) => [placed.block.id, this.#place(placed, scale)]));
    this.root.classList.toggle("dragging", preview.length > 0);
    setChildren(this.root, [...this.#handles.values()]);
  }

  /**
   * @param {Placed} placed
   * @param {number} scale
   */
  #place({ block, track }, scale) {
    const { remix, selection } = this.#store;
    const handle = this.#handles.get(block.id) ?? this.#make(block.id);
    const bar = Math.floor(block.at / remix.master.beatsPerBar) + 1;
    const where = `${remix.tracks[track].name}, at bar ${bar}, ${block.beats} beats`;
    const about = [
      block.title,
      block.missing && "Not in your library",
      block.place,
      block.notes,
      block.warning,
    ].filter(Boolean);
    const label = [...about, where].join("; ");
    if (handle.ariaLabel !== label)
      Object.assign(handle, { ariaLabel: label, title: about.join("\n") });
    handle.ariaSelected = `${selection.has(block.id)}`;
    handle.style.cssText = `left:${block.at * scale}px;top:${track * LANE_HEIGHT}px;width:${block.beats * scale}px`;
    placeFadeHandles(handle, block, remix.tracks[track], scale);
    if (handle.classList.contains("missing") !== block.missing) {
      handle.classList.toggle("missing");
      handle.querySelector("p")?.remove();
      if (block.missing)
        handle.append(
          element("p", {}, "Not in your library. ", songPicker("Add your copy", "link")),
        );
    }
    return handle;
  }

  /** @param {string} id */
  #make(id) {
    const handle = element("div", { className: "block", role: "option", tabIndex: 0 });
    handle.dataset.id = id;
    handle.append(box("edge start"), box("edge end"));
    for (const [name, title] of Object.entries(FADE_TITLES)) {
      handle.appendChild(element("div", { className: "fade", title })).dataset.fade = name;
    }
    handle.onkeyup = (event) => {
      if (event.key === "Tab" && event.target === handle) this.#store.select([id]);
    };
    return handle;
  }
}
