import { showKeys } from "../dialog.js";
import { belongsToControl, nameOf } from "../keys.js";
import { Cursor } from "./cursor.js";
import { addPhrase, moved, movePhrase, phraseAt } from "./phrases.js";
import { itemAt, nearest, neighbour, TOLERANCE } from "./positions.js";
import { BeatTapper } from "./tapper.js";

/** @import { AuthoringStore } from "./store.js" */
/** @import { Monitor } from "./monitor.js" */
/** @import { LabelPrompts } from "./label-prompts.js" */
/** @import { Viewport } from "./viewport.js" */
/**
 * @typedef {object} Command
 * @property {string[]} keys
 * @property {string} text
 * @property {boolean} edits
 * @property {(which: number) => void} run is told which of its keys it was
 */

const ZOOM_STEP = 1.4;
const NUDGE_SECONDS = 0.01;
const PHRASE_STEP_SECONDS = 0.05;

const WITH_THE_POINTER = [
  { keys: ["Drag"], text: "Select; or move a beat or a boundary" },
  { keys: ["Alt+drag"], text: "The same, without snapping" },
  { keys: ["Double-click"], text: "Edit; add a beat; add or split a phrase" },
  { keys: ["Drag in the voice lane"], text: "Draw a phrase; move one, or its start or end" },
  { keys: ["Ctrl+wheel"], text: "Zoom" },
];

/** @param {number} which */
const sign = (which) => (which % 2 === 0 ? -1 : 1);

/** What the curator can do with a key or a button. */
export class AuthoringCommands {
  #store;
  #monitor;
  #view;
  #prompts;
  #tapper;
  #askPage;

  /**
   * @param {AuthoringStore} store
   * @param {Monitor} monitor
   * @param {Viewport} view
   * @param {LabelPrompts} prompts
   * @param {(request: "publish" | "dismiss") => void} askPage for actions that the server-side page handles
   */
  constructor(store, monitor, view, prompts, askPage) {
    this.#askPage = askPage;
    this.#store = store;
    this.#monitor = monitor;
    this.#view = view;
    this.#prompts = prompts;
    this.#tapper = new BeatTapper(store, monitor);
    this.cursor = new Cursor(store, monitor, view);
    this.groups = {
      Listening: this.#listening(),
      "Getting about": this.#moving(),
      Beats: this.#beats(),
      "Chords, sections and keys": this.#labels(),
      Voice: this.#voice(),
      "The song": this.#song(),
    };
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const target = event.target instanceof Element ? event.target : undefined;
    const onControl = target?.matches("button, a");
    if (event.key === "Escape" && target?.matches(".side-panel input")) this.#askPage("dismiss");
    if (event.defaultPrevented || belongsToControl(event)) return;
    if ((onControl && event.key === "Enter") || (event.repeat && nameOf(event) === "T")) return;
    if (this.run(nameOf(event))) event.preventDefault();
  }

  /**
   * @param {string} key
   * @returns {boolean} whether it is a command's
   */
  run(key) {
    const command = Object.values(this.groups)
      .flat()
      .find(({ keys }) => keys.includes(key));
    if (command?.edits && !this.#store.canEdit) {
      this.#store.tell(
        this.#store.draft.editable
          ? "Close the panel to go on correcting."
          : "This is only a view.",
      );
    } else {
      command?.run(command.keys.indexOf(key));
    }
    return command !== undefined;
  }

  #listening() {
    const [store, monitor] = [this.#store, this.#monitor];
    return [
      now("Space", "Play or stop", () => monitor.toggle()),
      now("M", "Click on the beats", () => monitor.set({ click: !monitor.click })),
      now("P", "Play the written chords", () => monitor.set({ chords: !monitor.chords })),
      now("L", "Loop the selection, or two bars", () => monitor.toggleLoop()),
      now("Q", "Slow down", () => monitor.slowDown()),
      now("V", "Switch between compared versions", () => store.set({ side: 1 - store.side })),
    ];
  }

  #moving() {
    const { cursor } = this;
    const store = this.#store;
    /** @type {typeof now} */
    const move = (keys, text, run) => now(keys, text, (which) => this.#whenIdle(() => run(which)));
    return [
      move("N Shift+N", "The next or last doubt", (i) => cursor.byMark(-sign(i))),
      move("← →", "By a beat", (i) => cursor.byBeat(sign(i))),
      move("Ctrl+← Ctrl+→", "By a chord, section, key or bar", (i) => cursor.byItem(sign(i))),
      move("↑ ↓", "To another lane", (i) => cursor.byLane(sign(i))),
      move("Home End", "To the start or the end", (i) => cursor.goTo(store.song.beats.at(-i))),
      move("Shift+← Shift+→", "Select by beats", (i) => cursor.extend(sign(i), false)),
      move("Ctrl+Shift+← Ctrl+Shift+→", "Select by items", (i) => cursor.extend(sign(i), true)),
      move("Escape", "Select nothing, and close the panel", () => {
        store.set({ selection: null, notice: "", offer: null });
        this.#askPage("dismiss");
      }),
      now("- +", "Zoom out or in", (i) => this.#view.zoom(ZOOM_STEP ** sign(i), store.cursor)),
      now("?", "Show this list", () => this.#help()),
    ];
  }

  #beats() {
    const store = this.#store;
    const target = () => ({ ...store.scope, at: store.cursor });
    return [
      now("W", "Fix the whole song, or from the cursor on", () =>
        store.whenIdle(() => store.set({ wholeSong: !store.wholeSong })),
      ),
      this.#fix("H Shift+H", "Halve or double the tempo", (i) =>
        store.send({ type: i === 0 ? "halveTempo" : "doubleTempo", target: target() }),
      ),
      this.#fix("E Shift+E", "Shift half a beat later or earlier", (i) =>
        store.send({ type: "shiftHalfBeat", target: target(), later: i === 0 }),
      ),
      this.#fix("D", "Downbeat here", () => store.send({ type: "setDownbeat", target: target() })),
      this.#fix(", .", "Nudge 10 ms earlier or later", (i) =>
        store.send({ type: "nudgeBeats", target: target(), seconds: sign(i) * NUDGE_SECONDS }),
      ),
      { ...now("T", "Tap along", () => this.#tapper.tap()), edits: true },
      this.#fix("R", "Re-track from here", () => {
        store.send({ type: "retrack", target: target() });
        store.tell("Listening for the beats…");
      }),
      { ...now("B", "Add a beat", () => this.#addBeat()), edits: true },
      this.#question("Shift+T", "Type a tempo", () => this.#prompts.tempo()),
      this.#question("Shift+M", "Set the meter", () => this.#prompts.meter()),
    ];
  }

  #labels() {
    const [store, prompts] = [this.#store, this.#prompts];
    /** @param {"splitItem" | "deleteItem"} type */
    const send = (type) =>
      store.send({ type, layer: store.lane, target: { ...store.target(), at: store.cursor } });
    return [
      this.#question("C", "Set the chord", () => prompts.chord()),
      this.#question("S", "Start a section here", () => prompts.section()),
      this.#question("K", "Change key here", () => prompts.key()),
      this.#question("Enter", "Edit the item in this lane", () => prompts.edit()),
      this.#fix("Y", "It is right as it is", () => this.#confirm()),
      this.#fix("X", "Split at the cursor", () => send("splitItem")),
      this.#fix("Delete Backspace", "Merge with the one before; delete beats or singing", () =>
        send("deleteItem"),
      ),
      this.#fix("[ ]", "Move its start, or one beat", (i) => this.#moveItem(sign(i))),
      this.#fix(
        "A",
        "Accept what is offered",
        () => store.offered && store.send(store.offered.fix),
      ),
    ];
  }

  #voice() {
    return [
      this.#fix("G", "Add a phrase, or join the selected ones", () => addPhrase(this.#store)),
      this.#fix("{ }", "Move the phrase's end", (i) => this.#movePhrase("end", sign(i))),
      this.#fix("< >", "Move the whole phrase", (i) => this.#movePhrase("whole", sign(i))),
    ];
  }

  /**
   * @param {import("./phrases.js").PhrasePart} part
   * @param {number} direction
   */
  #movePhrase(part, direction) {
    const store = this.#store;
    const phrase = phraseAt(store.song, store.cursor);
    store.set({ lane: "singing" });
    if (!phrase) return store.tell("Put the cursor on a phrase.");
    movePhrase(store, phrase, moved(store.song, phrase, part, direction * PHRASE_STEP_SECONDS));
  }

  #song() {
    const store = this.#store;
    /** @param {"startAt" | "endAt" | "fadeInUntil" | "fadeOutFrom"} type */
    const send = (type) => store.send({ type, at: store.cursor });
    return [
      this.#question("U", "Set the tuning", () => this.#prompts.tuning()),
      this.#fix("I O", "The music starts or ends here", (i) => send(i === 0 ? "startAt" : "endAt")),
      this.#fix("Shift+I Shift+O", "Fade in up to here, or out from here", (i) =>
        send(i === 0 ? "fadeInUntil" : "fadeOutFrom"),
      ),
      this.#fix("Shift+F", "Remove the fades", () => store.send({ type: "removeFades" })),
      this.#fix("Ctrl+Z", "Undo", () => store.send({ type: "undo" })),
      this.#fix("Ctrl+Shift+Z Ctrl+Y", "Redo", () => store.send({ type: "redo" })),
      now("Shift+P", "Publish or propose the fixes", () => this.#askPage("publish")),
    ];
  }

  /** @type {typeof now} */
  #fix(keys, text, run) {
    return { ...now(keys, text, (which) => this.#whenIdle(() => run(which))), edits: true };
  }

  /** @type {typeof now} */
  #question(keys, text, run) {
    const open = () => {
      if (!this.#store.selection) this.#monitor.catchCursor();
      run(0);
    };
    return { ...now(keys, text, open), edits: true };
  }

  /** @param {() => void} action */
  #whenIdle(action) {
    if (!this.#store.selection) this.#monitor.catchCursor();
    this.#store.whenIdle(action);
  }

  /** At what is heard, or else at the cursor or, if that is on a beat, halfway to the next. */
  #addBeat() {
    const store = this.#store;
    const playhead = this.#monitor.time;
    store.whenIdle(() => {
      const { from, to } = itemAt(store.song, "beats", store.cursor);
      const between = Math.abs(from - store.cursor) < TOLERANCE ? (from + to) / 2 : store.cursor;
      const at = playhead ?? between;
      store.send({ type: "addBeat", at }, { cursor: () => nearest(store.song.beats, at) });
    });
  }

  /** Confirms the selection, or else the review flag or the item at the cursor. */
  #confirm() {
    const store = this.#store;
    const { lane, cursor } = store;

    const { from, to } = store.selection ?? store.flag ?? store.target();
    store.send({ type: "confirmItems", layer: lane, target: { from, to, at: cursor } });
  }

  /** @param {number} direction */
  #moveItem(direction) {
    const store = this.#store;
    const { song, lane } = store;
    if (lane === "singing") return this.#movePhrase("start", direction);
    const at = itemAt(song, lane, store.cursor).from;
    const to =
      lane === "beats" ? at + direction * NUDGE_SECONDS : neighbour(song.beats, at, direction);
    if (to === undefined) return;
    store.send(
      { type: "moveItem", layer: lane, at, to },
      lane === "beats" ? {} : { cursor: () => to },
    );
  }

  #help() {
    showKeys([...Object.entries(this.groups), ["With the pointer", WITH_THE_POINTER]]);
  }
}

/**
 * A command that acts at once, even while a fix is being saved.
 *
 * @param {string} keys
 * @param {string} text
 * @param {(which: number) => void} run
 * @returns {Command}
 */
function now(keys, text, run) {
  return { keys: keys.split(" "), text, run, edits: false };
}
