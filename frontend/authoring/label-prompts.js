import { get } from "../http.js";
import { addPhrase } from "./phrases.js";
import { itemAt, neighbour, startsIn, tempoAt } from "./positions.js";
import { ask } from "./prompt.js";
import { GUTTER } from "./viewport.js";

/** @import { AuthoringStore } from "./store.js" */
/** @import { Monitor } from "./monitor.js" */
/** @import { Question } from "./prompt.js" */
/** @import { DraftCommand, FixTarget, LabelChoice, TimeRange } from "./protocol.js" */
/** @import { Lane } from "./types.js" */
/** @import { Viewport } from "./viewport.js" */

const ROLES = ["intro", "verse", "build", "chorus", "bridge", "break", "outro"];
const METERS = ["4/4", "3/4", "6/8", "2/4", "5/4", "7/8"];
const MOST_CHOICES = 9;

/** The fixes that take a typed value. */
export class LabelPrompts {
  #store;
  #monitor;
  #view;
  #closeUp;

  /**
   * @param {AuthoringStore} store
   * @param {Monitor} monitor
   * @param {Viewport} view
   * @param {HTMLElement} closeUp the element on which the questions appear
   */
  constructor(store, monitor, view, closeUp) {
    this.#monitor = monitor;
    this.#store = store;
    this.#view = view;
    this.#closeUp = closeUp;
  }

  /** Edits all of the item at the cursor, in the current lane. */
  edit() {
    const whole = () => this.#store.target();
    const byLane = {
      keys: () => this.key(whole),
      sections: () => this.section(whole),
      chords: () => this.chord(),
      singing: () => this.#store.whenIdle(() => addPhrase(this.#store)),
      beats: () => this.tempo(),
    };
    byLane[this.#store.lane]();
  }

  chord() {
    const range = () => this.#store.target("chords");
    const choices = this.#whenIdle(() => this.#suggested("chords", range()));
    this.#ask("chords", "correctChord", range, {
      label: "Chord",
      hint: "Bbm7, C/E or vi; ↓ to listen",
      onPick: (choice) => {
        const [bass, ...notes] = choice?.notes ?? [];
        this.#monitor.audition(choice ? { ...range(), bass, notes } : null);
      },
      choices,
      numbered: true,
    });
  }

  /** @param {() => TimeRange} [range] by default, from the cursor's bar to the end of its section */
  section(range = () => this.#onward("sections")) {
    const labels = new Set([...this.#store.song.sections.map(({ label }) => label), ...ROLES]);
    const choices = [...labels].slice(0, MOST_CHOICES).map((text) => ({ text }));
    this.#ask("sections", "correctSection", range, {
      label: "Section",
      hint: "One name for one music",
      choices,
    });
  }

  /** @param {() => TimeRange} [range] by default, from the cursor's bar to the next change of key */
  key(range = () => (this.#store.wholeSong ? this.#store.scope : this.#onward("keys"))) {
    const choices = this.#whenIdle(() => this.#suggested("keys", range()));
    this.#ask("keys", "correctKey", range, {
      label: "Key",
      hint: "G, F#m or A harmonic minor",
      choices,
    });
  }

  tempo() {
    const hint = `BPM; now ${tempoAt(this.#store.song, this.#store.cursor).toFixed(2)}`;
    this.#ask("beats", "correctTempo", () => this.#store.scope, {
      label: "Tempo",
      hint,
      choices: [],
    });
  }

  meter() {
    const choices = METERS.map((text) => ({ text }));
    this.#ask("beats", "correctMeter", () => this.#store.scope, {
      label: "Meter",
      hint: "3/4",
      choices,
    });
  }

  tuning() {
    const hint = `Cents from A = 440 Hz; now ${this.#store.song.tuning}`;
    this.#ask("keys", "correctTuning", () => this.#store.scope, {
      label: "Tuning",
      hint,
      choices: [],
    });
  }

  /**
   * The box opens at once to catch the typing, but its target is taken only after earlier keys
   * have acted. A second try after a refusal keeps that target.
   *
   * @param {Lane} lane
   * @param {Extract<DraftCommand, {text: string}>["type"]} type
   * @param {() => TimeRange} range
   * @param {Omit<Question, "onDone">} question
   */
  #ask(lane, type, range, question) {
    const store = this.#store;
    const view = this.#view;
    store.point({ lane });
    view.reveal(store.cursor);
    const { top, height } = view.rows[lane];
    const x = Math.max(GUTTER, view.xOf(lane === "chords" ? range().from : store.cursor));
    /** @type {FixTarget | undefined} */
    let target;
    /** @type {Question["onDone"]} */
    const onDone = (text, onRefusal) =>
      store.whenIdle(() => {
        target ??= { ...range(), at: store.cursor };
        store.send({ type, target, text }, { onRefusal });
      });
    ask(this.#closeUp, { x, y: top + height + 4 }, { ...question, onDone });
  }

  /** @param {Lane} lane */
  #onward(lane) {
    const { song, cursor, selection } = this.#store;
    const item = itemAt(song, lane, cursor);
    const bar = neighbour(startsIn(song, "beats"), cursor + 0.1, -1) ?? cursor;
    return selection ?? { from: Math.max(item.from, bar), to: item.to };
  }

  /**
   * @param {() => Promise<LabelChoice[]>} work
   * @returns {Promise<LabelChoice[]>}
   */
  #whenIdle(work) {
    return new Promise((resolve) => this.#store.whenIdle(() => resolve(work())));
  }

  /**
   * The analyser's best guesses. They are a help, so a failure just leaves them out.
   *
   * @param {Lane} lane
   * @param {TimeRange} range
   * @returns {Promise<LabelChoice[]>}
   */
  #suggested(lane, { from, to }) {
    const query = new URLSearchParams({ from: `${from}`, to: `${to}` });
    return get(`${this.#store.draft.url}/${lane}?${query}`).then(
      (response) => response.json(),
      () => [],
    );
  }
}
