import { belongsToControl, nameOf } from "../keys.js";
import { clamp } from "../values.js";
import { showHelp } from "./help.js";
import { newIdsFor } from "./ids.js";
import { PART_CHOICES, stemOf } from "./stems.js";
import { stepToBreath } from "./timeline/breaths.js";
import { slotsOf } from "./timeline/suggestion-slots.js";

/** @import { Tell } from "./editor.js" */
/** @import { Shelf } from "./shelf/shelf.js" */
/** @import { StemControls } from "./stems.js" */
/** @import { EditorStore } from "./store.js" */
/** @import { Timeline } from "./timeline/timeline.js" */
/** @import { Transport } from "./transport.js" */

/** @typedef {{keys: string[], text: string, run: (which: number) => void}} Shortcut */

const ZOOM_STEP = 1.4;

/** What the user can do with a key or a button. */
export class EditorCommands {
  #store;
  #transport;
  #timeline;
  #shelf;
  #tell;

  /**
   * @param {EditorStore} store
   * @param {Transport} transport
   * @param {Timeline} timeline
   * @param {Shelf} shelf
   * @param {StemControls} stems
   * @param {Tell} tell
   */
  constructor(store, transport, timeline, shelf, stems, tell) {
    this.#tell = tell;
    this.stems = stems;
    this.#shelf = shelf;
    this.#store = store;
    this.#transport = transport;
    this.#timeline = timeline;
  }

  /** @returns {Shortcut[]} where a shortcut has several keys, `run` is told which it was */
  get shortcuts() {
    const store = this.#store;
    const transport = this.#transport;
    /** @type {(keys: string, text: string, run: (which: number) => void) => Shortcut} */
    const on = (keys, text, run) => ({ keys: keys.split(" "), text, run });
    const sign = (/** @type {number} */ which) => (which === 0 ? -1 : 1);
    return [
      on("Space", "Play or stop", () => transport.toggle()),
      on("Home End", "Go to the start or the end", (end) =>
        this.#timeline.goTo(end * store.remix.end),
      ),
      on("L", "Loop playback over the selection", () => transport.toggleLoop()),
      on("← →", "Move the selection, or else the playhead", (i) => this.#sideways(sign(i))),
      on("↑ ↓", "Move the selection to another track", (i) => this.#upOrDown(sign(i))),
      on("Shift+← Shift+→", "Resize at the end", (i) => this.#resize(false, sign(i))),
      on("[ ]", "Resize at the start", (i) => this.#resize(true, sign(i))),
      on(", .", "Select the previous or next block", (i) => this.#selectNext(sign(i))),
      on("Ctrl+A", "Select all", () => store.select(store.blocks.map((it) => it.block.id))),
      on("Escape", "Select nothing", () => this.#escape()),
      on("T", "Go to the shelf, or back to the tracks", () => this.#switchPane()),
      on("1 2 3", "Play it as Full, Vocals or Instrumental", (i) =>
        this.stems.choose(stemOf(PART_CHOICES[i][0])),
      ),
      on("S", "Split at the playhead", () => this.split()),
      on("R", "Loop the block, or stop looping it", () => this.toggleBlockLoop()),
      on("G N", "Suggest what fits under the block, or after it", (i) => this.#suggest(i === 1)),
      on("X", "Smooth the transition into the block", () =>
        store.sendForSelection({ type: "smooth" }),
      ),
      on("Ctrl+D", "Duplicate", () => store.duplicate()),
      on("Ctrl+C Ctrl+X", "Copy or cut", (cut) => this.#copy(cut === 1)),
      on("Ctrl+V", "Paste at the playhead", () => this.#paste()),
      on("Delete Backspace", "Delete", () => store.sendForSelection({ type: "delete" })),
      on("Ctrl+Z", "Undo", () => store.send({ type: "undo" })),
      on("Ctrl+Shift+Z Ctrl+Y", "Redo", () => store.send({ type: "redo" })),
      on("- +", "Zoom out or in", (i) => this.zoom(sign(i))),
      on("F", "Fit the remix on the screen", () => this.#timeline.zoomToFit()),
      on("?", "Show this list", () => this.help()),
    ];
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    if (event.defaultPrevented || event.altKey || belongsToControl(event)) return;
    const name = nameOf(event);
    const shortcut = this.shortcuts.find(({ keys }) => keys.includes(name));
    if (shortcut) {
      event.preventDefault();
      shortcut.run(shortcut.keys.indexOf(name));
    }
  }

  /** @param {boolean} next */
  #suggest(next) {
    const slot = slotsOf(this.#store).find(({ kind }) => kind === (next ? "next" : "over"));
    this.#store.set(slot ? { slot } : { notice: "Select one block that has room there." });
  }

  /** Splits the selection or, if there is none, all that is under the playhead. */
  split() {
    const store = this.#store;
    const at =
      Math.round(this.#transport.beat / Math.min(1, store.snapUnit)) * Math.min(1, store.snapUnit);
    const ids = (store.selected.length > 0 ? store.selected : store.blocks)
      .filter(({ block }) => block.at < at && at < block.at + block.beats)
      .map(({ block }) => block.id);
    if (ids.length > 0) store.send({ type: "split", newIds: newIdsFor(ids), at });
    else
      store.set({ notice: "Put the playhead inside the block first: click the ruler above it." });
  }

  /** Opens the authoring view on the selected block's song. */
  correctSong() {
    this.#tell("correct", { block: this.#store.selected[0].block.id });
  }

  toggleBlockLoop() {
    const value = !this.#store.selected.every(({ block }) => block.loop > 0);
    this.#store.sendForSelection({ type: "loop", value });
  }

  /** @param {number} direction */
  zoom(direction) {
    this.#timeline.zoomBy(ZOOM_STEP ** direction);
  }

  help() {
    showHelp(this.shortcuts);
  }

  #escape() {
    this.#transport.endAudition();
    if (this.#store.drawing) this.#store.set({ drawing: null });
    else this.#store.select([]);
  }

  #switchPane() {
    if (this.#shelf.root.contains(document.activeElement)) this.#timeline.focus();
    else this.#shelf.focus();
  }

  /** @param {number} direction */
  #sideways(direction) {
    const { snapUnit, selection } = this.#store;
    if (selection.size > 0)
      this.#store.sendForSelection({ type: "nudge", beats: direction * snapUnit, tracks: 0 });
    else this.#timeline.goTo((Math.round(this.#transport.beat / snapUnit) + direction) * snapUnit);
  }

  /**
   * By a step of the grid or, for one Vocals block, to the next breath.
   *
   * @param {boolean} atStart
   * @param {number} direction
   */
  #resize(atStart, direction) {
    const { selected, snap, snapUnit } = this.#store;
    const byBreaths = selected.length === 1 && snap !== "off";
    const breath = byBreaths ? stepToBreath(selected[0], atStart, direction) : undefined;
    const beats = breath ?? direction * snapUnit;
    this.#store.sendForSelection({ type: atStart ? "trimStart" : "trimEnd", beats });
  }

  /** @param {number} direction */
  #upOrDown(direction) {
    const store = this.#store;
    if (store.selection.size > 0)
      store.sendForSelection({ type: "nudge", beats: 0, tracks: direction });
    else store.set({ track: clamp(store.track + direction, 0, store.remix.tracks.length - 1) });
  }

  /** @param {number} direction */
  #selectNext(direction) {
    const { blocks, selection } = this.#store;
    const current = blocks.findIndex(({ block }) => selection.has(block.id));
    const next = blocks[current < 0 ? 0 : clamp(current + direction, 0, blocks.length - 1)];
    if (next) {
      this.#store.select([next.block.id]);
      this.#timeline.reveal(next.block.at, next.track);
    }
  }

  /** @param {boolean} cut */
  #copy(cut) {
    this.#store.copy();
    if (cut) this.#store.sendForSelection({ type: "delete" });
  }

  #paste() {
    const { snapUnit } = this.#store;
    this.#store.paste(Math.round(this.#transport.beat / snapUnit) * snapUnit);
  }
}
