import { box, button, element, showPlaying } from "../dom.js";
import { field, fillField, fillMenu, menu, nameField } from "../inputs.js";
import { minutes } from "../values.js";
import { EPSILON, secondsAt } from "./geometry.js";
import { LevelMeter } from "./mixing/meter.js";
import { FASTEST, SLOWEST } from "./mixing/scales.js";

/** @import { EditorCommands } from "./commands.js" */
/** @import { EditorStore } from "./store.js" */
/** @import { Transport } from "./transport.js" */

const SNAPS = [
  ["bar", "Snap: bar"],
  ["beat", "Snap: beat"],
  ["off", "Snap: ¼ beat"],
];

/** The title, the transport and the master. */
export class Toolbar {
  #store;
  #transport;
  #place = element("b");
  #meter = new LevelMeter("Master level");
  #time = element("span", { className: "muted" });

  /**
   * @param {EditorStore} store
   * @param {Transport} transport
   * @param {EditorCommands} commands
   * @param {() => void} onExport
   */
  constructor(store, transport, commands, onExport) {
    this.#store = store;
    this.#transport = transport;
    const clock = box("button clock", this.#place, this.#time, this.#meter.root);
    Object.assign(clock, { role: "timer", ariaLabel: "Playhead" });
    this.root = box(
      "toolbar",
      this.#title(),
      box("row", ...this.#transportButtons(), clock, ...this.#master(), ...this.#editing(commands)),
      box(
        "row end",
        button("?", () => commands.help(), { ariaLabel: "Keys", title: "Keys (?)" }),
        button("Export", onExport, { className: "button primary" }),
      ),
    );
  }

  /** Moves the clock and the meter on. */
  tick() {
    this.#meter.show(this.#transport.levels?.master ?? 0);
    const { master } = this.#store.remix;
    const beat = Math.floor(this.#transport.beat + EPSILON);
    const place = `${Math.floor(beat / master.beatsPerBar) + 1}.${(beat % master.beatsPerBar) + 1}`;
    const time = minutes(secondsAt(master, this.#transport.beat));
    if (this.#place.textContent !== place) this.#place.textContent = place;
    if (this.#time.textContent !== time) this.#time.textContent = time;
  }

  #title() {
    const store = this.#store;
    const title = nameField("Remix title", (value) => store.send({ type: "title", value }));
    const saved = element("span", { className: "muted saved" });
    store.listen(() => {
      if (!store.isSaving) fillField(title, store.remix.title);
      saved.textContent = store.isOffline ? "Offline" : store.isSaving ? "Saving…" : "Saved";
    });
    return box("row", title, saved);
  }

  #transportButtons() {
    const transport = this.#transport;
    const start = button("", () => transport.seek(0), {
      className: "button icon to-start",
      ariaLabel: "Go to the start",
      title: "Go to the start (Home)",
    });
    const play = button("", () => transport.toggle(), {
      title: "Play or stop (Space)",
    });
    const loop = button("Loop", () => transport.toggleLoop(), { title: "Loop playback (L)" });
    this.#store.listen(() => {
      showPlaying(play, transport.isPlaying);
      loop.ariaPressed = `${this.#store.looping}`;
    });
    return [start, play, loop];
  }

  #master() {
    const store = this.#store;
    const tempo = field({ inputMode: "decimal", ariaLabel: "Tempo" }, (text) => {
      const value = Number(text.replace(",", ".").replace(/bpm/i, ""));
      if (value >= SLOWEST && value <= FASTEST) store.send({ type: "bpm", value });
      else store.set({ notice: `The tempo is a number from ${SLOWEST} to ${FASTEST}.` });
    });
    tempo.onfocus = () => tempo.select();
    tempo.addEventListener("keydown", (event) => {
      const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
      if (!step) return;
      event.preventDefault();
      tempo.value = tempo.defaultValue = `${Math.round(Number(tempo.defaultValue)) + step}`;
      tempo.dispatchEvent(new Event("change"));
    });
    const key = menu("Key", (value) => store.send({ type: "key", value }));
    const meter = menu("Meter", (value) => store.send({ type: "meter", value }));
    store.listen(() => {
      if (store.isSaving) return;
      const { master } = store.remix;
      fillField(tempo, `${master.bpm}`);
      fillMenu(key, master.key ? master.keys : [["", "No key"], ...master.keys], master.key);
      fillMenu(
        meter,
        master.meters.map((each) => [each, each]),
        master.meter,
      );
    });
    return [
      element("label", { className: "button tempo", title: "Tempo" }, tempo, "BPM"),
      key,
      meter,
    ];
  }

  /** @param {EditorCommands} commands */
  #editing(commands) {
    const store = this.#store;
    const snap = menu("Snap", (value) =>
      store.set({ snap: /** @type {EditorStore["snap"]} */ (value) }),
    );
    fillMenu(snap, SNAPS, store.snap);
    const undo = button("Undo", () => store.send({ type: "undo" }));
    const redo = button("Redo", () => store.send({ type: "redo" }));
    store.listen(() => {
      Object.assign(undo, { disabled: !store.remix.undo, title: `Undo ${store.remix.undo}` });
      Object.assign(redo, { disabled: !store.remix.redo, title: `Redo ${store.remix.redo}` });
    });
    return [
      snap,
      undo,
      redo,
      button("−", () => commands.zoom(-1), {
        className: "button zoom",
        ariaLabel: "Zoom out",
        title: "Zoom out (-)",
      }),
      button("+", () => commands.zoom(1), {
        className: "button zoom",
        ariaLabel: "Zoom in",
        title: "Zoom in (+)",
      }),
    ];
  }
}
