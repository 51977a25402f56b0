import { box, button, element, muted, songPicker } from "../../dom.js";
import { fillField, fillMenu, menu } from "../../inputs.js";
import { joinOf } from "../timeline/fades.js";
import { backingPanel } from "./backing-panel.js";
import { setSound } from "./block-sound.js";
import { partMenu } from "./part-menu.js";
import { numberField, row, sliderRow } from "./rows.js";
import { NUDGE, VOLUME } from "./scales.js";
import { Slider } from "./slider.js";
import { stemStatus } from "./stem-status.js";

/** @import { EditorCommands } from "../commands.js" */
/** @import { EditorStore } from "../store.js" */
/** @import { Block } from "../types.js" */

/** @typedef {Block & Block["fades"] & Block["sound"]} Settings */

const RATES = [
  ["0.5", "Half time"],
  ["1", "Normal"],
  ["2", "Double time"],
];
const VOICES = [
  ["null", "Automatic"],
  ["true", "Keep their character"],
  ["false", "Shift like a tape"],
];
const OCTAVE = 12;
const LONGEST_FADE = 1024;

/**
 * Explains the selected blocks, and sets how they sound.
 *
 * @param {EditorStore} store
 * @param {EditorCommands} commands
 */
export function blockPanel(store, commands) {
  const [title, place, key, tempo] = [element("h2"), muted(), element("span"), element("span")];
  const warning = element("p", { className: "warning" });
  const missing = songPicker("Not in your library. Add your copy", "link");
  const loop = button("Loop block", () => commands.toggleBlockLoop(), {
    title: "Repeat this block; drag its end for more repeats (R)",
  });
  const reverse = button("Reverse", () =>
    setSound(store, { reverse: reverse.ariaPressed !== "true" }),
  );
  onSelection(store, (blocks, shared) => {
    title.textContent = blocks.length > 1 ? `${blocks.length} blocks` : blocks[0].title;
    place.textContent = shared("place");
    key.textContent = shared("key") || "–";
    tempo.textContent = shared("tempo") || "–";
    warning.textContent = shared("warning");
    missing.hidden = !blocks.some((block) => block.missing);
    loop.ariaPressed = `${blocks.every((block) => block.loop > 0)}`;
    reverse.ariaPressed = `${blocks.every((block) => block.sound.reverse)}`;
  });
  const facts = box(
    "facts",
    element(
      "dl",
      {},
      row("Key", key),
      row("Tempo", tempo),
      forSongs(store, row("Part", partMenu(store, commands.stems))),
    ),
    stemStatus(store, commands.stems, () => [...store.selection]),
    element("dl", {}, ...levelRows(store)),
  );
  const attach = button("Attach stems…", () =>
    commands.stems.attachFiles(store.selected[0].block.id),
  );
  const correct = button("Correct…", () => commands.correctSong(), {
    title: "Fix its beats, chords, sections or singing",
  });
  onSelection(store, (blocks) => {
    attach.disabled = correct.disabled = blocks.length > 1 || blocks[0].missing;
  });
  const actions = box(
    "actions",
    button("Split", () => commands.split(), { title: "Split at the playhead (S)" }),
    loop,
    button("Duplicate", () => store.duplicate(), { title: "Duplicate (Ctrl+D)" }),
    button("Delete", () => store.sendForSelection({ type: "delete" }), {
      title: "Delete (Delete)",
    }),
  );
  const smooth = button("Smooth this transition", () => commands.smooth(), {
    title: "Blend into this block from the one before, or between the two that are selected (X)",
  });
  store.listen(() => {
    smooth.hidden = store.selection.size > 2 || store.selected.every(({ block }) => block.at === 0);
    const isMade = store.remix.ruler.transitions.some(({ id }) => store.selection.has(id));
    smooth.textContent = isMade ? "Select its transition" : "Smooth this transition";
  });
  const { parts, grooves } = backingPanel(store);
  const more = element(
    "dl",
    {},
    ...pitchAndTimeRows(store),
    forSongs(store, row("Direction", reverse)),
    forSongs(store, row("Own files", attach)),
    forSongs(store, row("Song", correct)),
  );
  return box("panel", title, place, warning, missing, parts, facts, actions, grooves, smooth, more);
}

/** @param {EditorStore} store */
function levelRows(store) {
  const gain = new Slider("Block volume", VOLUME, (value) =>
    store.sendForSelection({ type: "gain", value }),
  );
  /** @type {(label: string, type: "fadeIn" | "fadeOut" | "crossfade") => HTMLInputElement} */
  const length = (label, type) =>
    numberField(label, [0, LONGEST_FADE], store, (value) =>
      store.sendForSelection({ type, value }),
    );
  const [fadeIn, fadeOut] = [length("Fade in", "fadeIn"), length("Fade out", "fadeOut")];
  const crossfade = length("Crossfade", "crossfade");
  const join = row("Crossfade", crossfade, "beats");
  onSelection(store, (blocks, shared) => {
    gain.show(blocks[0].gain);
    fillField(fadeIn, shared("fadeIn"));
    fillField(fadeOut, shared("fadeOut"));
    fillField(crossfade, shared("crossfade"));
    join.hidden = !store.selected.some(
      ({ block, track }) => joinOf(block, store.lanes[track]).before,
    );
  });
  return [sliderRow("Volume", gain), row("Fades", "in", fadeIn, "out", fadeOut, "beats"), join];
}

/** @param {EditorStore} store */
function pitchAndTimeRows(store) {
  /** @type {(label: string, type: "shift" | "rate") => HTMLSelectElement} */
  const choice = (label, type) =>
    menu(label, (value) => store.sendForSelection({ type, value: JSON.parse(value) }));
  const [shift, rate] = [choice("Key shift", "shift"), choice("Speed", "rate")];
  const voices = menu("Shifted voices", (value) =>
    setSound(store, { formants: JSON.parse(value) }),
  );
  const nudge = new Slider("Nudge", NUDGE, (value) =>
    store.sendForSelection({ type: "timing", value }),
  );
  onSelection(store, (blocks, shared) => {
    fillMenu(shift, shifts(Math.max(OCTAVE, Math.abs(blocks[0].shift ?? 0))), shared("shift"));
    fillMenu(rate, RATES, shared("rate"));
    fillMenu(voices, VOICES, shared("formants"));
    nudge.show(blocks[0].fades.nudge);
  });
  return [
    forSongs(store, row("Shift", shift)),
    forSongs(store, row("Voices", voices)),
    row("Speed", rate),
    sliderRow("Nudge", nudge),
  ];
}

/**
 * @param {EditorStore} store
 * @param {(blocks: Block[], shared: (name: keyof Settings) => string) => void} show `shared` gives a
 *     property as text, or nothing where the blocks differ
 */
function onSelection(store, show) {
  let shown = "";
  store.listen(() => {
    const blocks = store.selected.map((placed) => placed.block);
    const selection = [...store.selection].join();
    // While a change is being saved, the controls keep the value that the user gave them.
    if (blocks.length === 0 || (store.isSaving && selection === shown)) return;
    shown = selection;
    const all = blocks.map((block) => ({ ...block, ...block.fades, ...block.sound }));
    show(blocks, (name) => (all.every((it) => it[name] === all[0][name]) ? `${all[0][name]}` : ""));
  });
}

/**
 * Hides a row that means nothing to a backing.
 *
 * @param {EditorStore} store
 * @param {HTMLElement} shown
 */
function forSongs(store, shown) {
  onSelection(store, (blocks) => {
    shown.hidden = blocks.every((block) => block.backingParts);
  });
  return shown;
}

/** @param {number} reach */
function shifts(reach) {
  const semitones = Array.from({ length: 2 * reach + 1 }, (_, index) => reach - index);
  /** @param {number} shift */
  const text = (shift) => (shift ? `${shift > 0 ? "+" : "−"}${Math.abs(shift)} st` : "Its own key");
  return [["null", "Match the remix"], ...semitones.map((shift) => [`${shift}`, text(shift)])];
}
