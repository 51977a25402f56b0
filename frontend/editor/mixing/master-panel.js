import { box, button, element, muted, setChildren } from "../../dom.js";
import { fillField, fillMenu, menu } from "../../inputs.js";
import { rounded } from "../../values.js";
import { changesOf, gestureFor } from "./changes.js";
import { numberField, row, sliderRow } from "./rows.js";
import { FASTEST, SLOWEST, VOLUME } from "./scales.js";
import { Slider } from "./slider.js";

/** @import { EditorStore } from "../store.js" */
/** @import { Transport } from "../transport.js" */
/** @import { Change } from "./changes.js" */

const LAST_BAR = 9999;

/**
 * The level of the whole remix, and its changes of tempo and key.
 *
 * @param {EditorStore} store
 * @param {Transport} transport
 */
export function masterPanel(store, transport) {
  const volume = new Slider("Master volume", VOLUME, (value) =>
    store.send({ type: "masterVolume", value }),
  );
  const levelling = element("input", { type: "checkbox" });
  levelling.onchange = () => store.send({ type: "levelling", value: levelling.checked });
  const list = box("changes");
  /** @type {Record<string, ReturnType<typeof changeRow>[]>} reused in order, which keeps the focus */
  const rows = { tempo: [], key: [] };
  store.listen(() => {
    if (store.isSaving) return;
    const { master } = store.remix;
    volume.show(master.volume);
    levelling.checked = master.levelling;
    /** @type {Record<string, number>} */
    const used = { tempo: 0, key: 0 };
    const shown = changesOf(master).map((change) => {
      const index = used[change.kind]++;
      rows[change.kind][index] ??= changeRow(store, change);
      return rows[change.kind][index](change);
    });
    setChildren(list, shown);
  });
  /** @type {(text: string, kind: Change["kind"]) => HTMLElement} */
  const adder = (text, kind) =>
    button(`+ ${text}`, () => add(store, kind, transport.beat), {
      ariaLabel: `Add a ${text.toLowerCase()}`,
    });
  return box(
    "panel",
    element("h2", {}, "Master"),
    element(
      "dl",
      {},
      sliderRow("Volume", volume),
      row("Songs", element("label", { className: "row" }, levelling, "Make equally loud")),
    ),
    list,
    box("actions", adder("Tempo change", "tempo"), adder("Key change", "key")),
    muted("A change goes in at the playhead. Drag its flag on the ruler to move it."),
  );
}

/**
 * Adds a change that changes nothing yet, on the first free bar line from the playhead on.
 *
 * @param {EditorStore} store
 * @param {Change["kind"]} kind
 * @param {number} beat
 */
function add(store, kind, beat) {
  const { master } = store.remix;
  const others = changesOf(master).filter((change) => change.kind === kind);
  let at = Math.max(1, Math.round(beat / master.beatsPerBar)) * master.beatsPerBar;
  while (others.some((other) => other.at === at)) at += master.beatsPerBar;
  const first = kind === "tempo" ? master.bpm : master.key || master.keys[0][0];
  const value = others.findLast((other) => other.at < at)?.value ?? first;
  store.send(gestureFor({ kind, at, value, ramp: false, text: "" }));
}

/**
 * @param {EditorStore} store
 * @param {Change} first
 * @returns {(change: Change) => HTMLElement} shows a change of that kind
 */
function changeRow(store, first) {
  let change = first;
  /** @param {Partial<Change>} edit */
  const set = (edit) => {
    store.send(gestureFor(change, edit));
    // The next edit may come before the server has answered.
    change = { ...change, ...edit };
  };
  const bar = numberField(`Bar of the ${first.kind} change`, [1, LAST_BAR], store, (value) =>
    set({ at: (value - 1) * store.remix.master.beatsPerBar }),
  );
  const bpm = numberField("New tempo", [SLOWEST, FASTEST], store, (value) => set({ value }));
  const ramp = button("Ramp", () => set({ ramp: !change.ramp }), {
    title: "Glide to this tempo from the change before",
  });
  const key = menu("New key", (value) => set({ value }));
  const remove = button(
    "×",
    () =>
      store.send({
        type: first.kind === "tempo" ? "removeTempoChange" : "removeKeyChange",
        at: change.at,
      }),
    { className: "button small quiet", ariaLabel: `Remove the ${first.kind} change` },
  );
  const root = box(
    "row",
    "Bar",
    bar,
    ...(first.kind === "tempo" ? [bpm, "BPM", ramp] : [key]),
    remove,
  );
  return (now) => {
    const { master } = store.remix;
    change = now;
    fillField(bar, `${rounded(now.at / master.beatsPerBar + 1, 100)}`);
    fillField(bpm, `${now.value}`);
    fillMenu(key, master.keys, `${now.value}`);
    ramp.ariaPressed = `${now.ramp}`;
    return root;
  };
}
