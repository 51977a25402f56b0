import { belongsToControl, nameOf } from "../keys.js";
import { clamp } from "../values.js";
import { showMenu } from "./context-menu.js";
import { bodyOf, EPSILON } from "./geometry.js";
import { showHelp } from "./help.js";
import { newIdsFor } from "./ids.js";
import { menuItems } from "./menu-items.js";
import { RulerCommands } from "./ruler-commands.js";
import { PART_CHOICES, stemOf } from "./stems.js";
import { stepToBreath } from "./timeline/breaths.js";
import { slotsOf } from "./timeline/suggestion-slots.js";

/** @import { Tell } from "./editor.js" */
/** @import { Shelf } from "./shelf/shelf.js" */
/** @import { StemControls } from "./stems.js" */
/** @import { EditorStore } from "./store.js" */
/** @import { Timeline } from "./timeline/timeline.js" */
/** @import { Transport } from "./transport.js" */
/** @import { Placed } from "./types.js" */

/** @typedef {{keys: string[], text: string, run: (which: number) => void}} Shortcut */

const ZOOM_STEP = 1.4;
const FADE_BARS = 4;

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
    this.onRuler = new RulerCommands(store, transport, timeline);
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
      on("X", "Smooth the transition into the block, or select it", () => this.smooth()),
      on("I O", "Fade the selection, or the remix, in or out", (out) => this.#fade(out === 1)),
      on("B", "Select the bars of the selection, or at the playhead", () =>
        this.onRuler.selectBars(),
      ),
      on("M", "Add a marker at the playhead", () => this.onRuler.addMarker()),
      on("< >", "Go to the previous or next marker or transition", (i) =>
        this.onRuler.goToNext(sign(i)),
      ),
      on("Ctrl+D", "Duplicate", () => store.duplicate()),
      on("Ctrl+C Ctrl+X", "Copy or cut", (cut) => this.#copy(cut === 1)),
      on("Ctrl+V", "Paste at the playhead", () => this.#paste()),
      on("Delete Backspace", "Delete", () => store.sendForSelection({ type: "delete" })),
      on("Ctrl+Z", "Undo", () => store.send({ type: "undo" })),
      on("Ctrl+Shift+Z Ctrl+Y", "Redo", () => store.send({ type: "redo" })),
      on("- +", "Zoom out or in", (i) => this.zoom(sign(i))),
      on("F", "Fit the remix on the screen", () => this.#timeline.zoomToFit()),
      on("Shift+F10 ContextMenu", "Open the context menu", () => this.openMenu()),
      on("?", "Show this list", () => this.help()),
    ];
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    if (event.defaultPrevented || belongsToControl(event)) return;
    if (this.#press(nameOf(event))) event.preventDefault();
  }

  /**
   * Opens the context menu for what is at a point of the window, or else for the selection.
   *
   * @param {{clientX: number, clientY: number}} [point]
   * @returns {boolean} false if there is no menu for that point
   */
  openMenu(point) {
    const timeline = this.#timeline;
    if (point && !timeline.selectAt(point)) return false;
    const groups = menuItems(this.#store).map((items) =>
      items.map(([key, text]) => ({ keys: [key], text, run: () => this.#press(key) })),
    );
    showMenu(point ?? timeline.selectionPoint, [this.onRuler.actions, ...groups], timeline.root);
    return true;
  }

  /** Makes a transition into the selected block or, if it has one, selects that. */
  smooth() {
    const store = this.#store;
    const last = store.selected.toSorted((one, other) => one.block.at - other.block.at).at(-1);
    const id = last?.block.id;
    const made = store.remix.ruler.transitions.find(
      (it) => it.id === id || it.pieces.some((piece) => piece === id),
    );
    if (made) store.selectOnRuler({ kind: "transition", id: made.id });
    else if (last) store.sendForSelection({ type: "smooth" });
    else store.set({ notice: "Select the block to lead into first." });
  }

  /**
   * @param {string} key
   * @returns {boolean} whether it means anything now
   */
  #press(key) {
    /** @type {Shortcut[]} */
    const all = [...this.onRuler.actions, ...this.shortcuts];
    const shortcut = all.find(({ keys }) => keys.includes(key));
    shortcut?.run(shortcut.keys.indexOf(key));
    return shortcut !== undefined;
  }

  /**
   * Fades the selected blocks, or else all that play at that end of the remix. If they all have
   * such a fade, it is taken off.
   *
   * @param {boolean} out
   */
  #fade(out) {
    const { selected, blocks, remix } = this.#store;
    const bar = remix.master.beatsPerBar;
    /** @type {(placed: Placed) => number} */
    const edgeOf = ({ block }) => (out ? bodyOf(block).to : -bodyOf(block).from);
    const edge = Math.max(...blocks.map(edgeOf));
    const faded =
      selected.length > 0 ? selected : blocks.filter((it) => edge - edgeOf(it) < bar - EPSILON);
    if (faded.length === 0) return;
    const type = out ? "fadeOut" : "fadeIn";
    const beats = Math.min(FADE_BARS * bar, ...faded.map(({ block }) => block.beats / 2));
    const value = faded.every(({ block }) => block.fades[type] > 0) ? 0 : beats;
    this.#store.send({ type, ids: faded.map(({ block }) => block.id), value });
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
    showHelp(this.shortcuts, this.onRuler.byKind);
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
