import { box, button, element, setChildren, songPicker } from "../dom.js";
import { fillMenu, menu } from "../inputs.js";
import { Fader } from "./fader.js";
import { missingPanel } from "./missing.js";
import { addAtPlayhead, describe } from "./shelf/excerpt.js";

/** @import { Commands } from "./commands.js" */
/** @import { Store } from "./store.js" */
/** @import { Transport } from "./transport.js" */
/** @import { Block } from "./types.js" */

const RATES = [
  ["0.5", "Half time"],
  ["1", "Normal"],
  ["2", "Double time"],
];
const OCTAVE = 12;

/** Explains the selection, and offers what can be done with it. */
export class Inspector {
  root = element("aside", { className: "inspector", ariaLabel: "Selection" });

  /**
   * @param {Store} store
   * @param {Transport} transport
   * @param {Commands} commands
   * @param {(song: string) => void} onReplace
   */
  constructor(store, transport, commands, onReplace) {
    const missing = missingPanel(store, onReplace);
    const panels = {
      blocks: blockPanel(store, commands),
      excerpt: excerptPanel(store, transport),
      nothing: hints(),
    };
    store.listen(() => {
      const unselected = store.excerpt ? panels.excerpt : panels.nothing;
      setChildren(
        this.root,
        store.selection.size > 0 ? [panels.blocks, missing] : [missing, unselected],
      );
    });
  }
}

/**
 * @param {Store} store
 * @param {Commands} commands
 */
function blockPanel(store, commands) {
  const [title, place, key, tempo] = [element("h2"), muted(), element("dd"), element("dd")];
  const warning = element("p", { className: "warning" });
  const missing = songPicker("Not in your library. Add your copy", "link");
  const shift = menu("Key shift", (value) =>
    store.sendForSelection("shift", { value: value === "auto" ? null : Number(value) }),
  );
  const rate = menu("Speed", (value) => store.sendForSelection("rate", { value: Number(value) }));
  const gain = new Fader("Block volume", (value) => store.sendForSelection("gain", { value }));
  const loop = button("Loop block", () => commands.toggleBlockLoop(), {
    title: "Repeat this block; drag its end for more repeats (R)",
  });
  store.listen(() => {
    const blocks = store.selected.map((placed) => placed.block);
    if (blocks.length === 0 || store.isSaving) return;
    /** @param {(block: Block) => unknown} read */
    const shared = (read) => (new Set(blocks.map(read)).size === 1 ? `${read(blocks[0])}` : "");
    title.textContent = blocks.length > 1 ? `${blocks.length} blocks` : blocks[0].title;
    place.textContent = shared((block) => block.place);
    key.textContent = shared((block) => block.key) || "–";
    tempo.textContent = shared((block) => block.tempo) || "–";
    warning.textContent = shared((block) => block.warning);
    missing.hidden = !blocks.some((block) => block.missing);
    const reach = Math.max(OCTAVE, Math.abs(blocks[0].shift ?? 0));
    fillMenu(
      shift,
      shifts(reach),
      shared((block) => block.shift ?? "auto"),
    );
    fillMenu(
      rate,
      RATES,
      shared((block) => block.rate),
    );
    gain.show(blocks[0].gain);
    loop.ariaPressed = `${blocks.every((block) => block.loop > 0)}`;
  });
  const facts = element(
    "dl",
    {},
    ...[element("dt", {}, "Key"), key, element("dt", {}, "Tempo"), tempo],
    ...[element("dt", {}, "Shift"), element("dd", {}, shift)],
    ...[element("dt", {}, "Speed"), element("dd", {}, rate)],
    ...[element("dt", {}, "Volume"), element("dd", { className: "row" }, gain.input, gain.readout)],
  );
  const actions = box(
    "actions",
    button("Split", () => commands.split(), { title: "Split at the playhead (S)" }),
    loop,
    button("Duplicate", () => store.sendForSelection("duplicate"), { title: "Duplicate (Ctrl+D)" }),
    button("Delete", () => store.sendForSelection("delete"), { title: "Delete (Delete)" }),
  );
  return box("panel", title, place, warning, missing, facts, actions);
}

/**
 * @param {Store} store
 * @param {Transport} transport
 */
function excerptPanel(store, transport) {
  const [title, place, chords] = [element("h2"), muted(), element("p")];
  const hear = button("", () => {
    if (transport.audition) transport.stop();
    else if (store.excerpt) transport.hear(store.excerpt);
  });
  store.listen(() => {
    if (!store.excerpt) return;
    title.textContent = store.excerpt.song.title;
    ({ place: place.textContent, chords: chords.textContent } = describe(store.excerpt));
    hear.textContent = transport.audition ? "Stop hearing" : "Hear";
  });
  const add = button("Add at playhead", () => addAtPlayhead(store, transport.beat));
  const hint = muted("Or drag it up to a track. It will be in time and in key.");
  return box("panel", title, place, chords, box("actions", hear, add), hint);
}

function hints() {
  return box(
    "panel",
    element("h2", {}, "How it works"),
    muted("Click a section on the shelf below to hear it in this remix's tempo and key."),
    muted("Drag it up to a track. Blocks on different tracks play together."),
    muted("Parts whose chords have the same colours in the same order sound best together."),
    muted("Press ? for the keys."),
  );
}

/** @param {number} reach */
function shifts(reach) {
  const semitones = Array.from({ length: 2 * reach + 1 }, (_, index) => reach - index);
  /** @param {number} shift */
  const text = (shift) => (shift ? `${shift > 0 ? "+" : "−"}${Math.abs(shift)} st` : "Its own key");
  return [["auto", "Match the remix"], ...semitones.map((shift) => [`${shift}`, text(shift)])];
}

function muted(text = "") {
  return element("p", { className: "muted" }, text);
}
