import { animate, wake } from "../animation.js";
import { onSchemeChange } from "../draw/palette.js";
import { get, reasonOf } from "../http.js";
import { CloseUp } from "./close-up.js";
import { AuthoringCommands } from "./commands.js";
import { LabelPrompts } from "./label-prompts.js";
import { Monitor } from "./monitor.js";
import { Overview } from "./overview.js";
import { AuthoringStore } from "./store.js";
import { statusLine, toolbar } from "./toolbar.js";
import { Viewport } from "./viewport.js";

/** @import { ComparisonModel, DifferencePlayback, DraftAnswer, DraftModel, EvidenceModel } from "./protocol.js" */

/** Eight bars of 4/4. */
const FIRST_BEATS = 32;

/** The authoring view. The server calls its public methods, and listens for its `fix` events. */
export class Authoring extends HTMLElement {
  /** @type {{store: AuthoringStore, monitor: Monitor, view: Viewport, commands: AuthoringCommands, closeUp: CloseUp} | undefined} */
  #parts;
  #leaving = new AbortController();

  /** @param {DraftModel} draft */
  show(draft) {
    if (this.#parts) this.#parts.store.show(draft);
    else this.#parts = this.#build(draft);
  }

  /** @param {DraftAnswer} answer */
  answer(answer) {
    this.#parts?.store.answer(answer);
  }

  focus() {
    this.#parts?.closeUp.root.focus();
  }

  /** Resolves once no fix is on its way. */
  async saved() {
    await this.#parts?.store.saved();
  }

  /** @param {ComparisonModel | null} comparison */
  compare(comparison) {
    if (!this.#parts) return;
    const { store, view, commands } = this.#parts;
    store.set({ comparison, side: 1, selection: null, notice: "" });
    const differences = comparison?.differences ?? [];
    if (!differences.some(({ from, to }) => from < view.to && to > view.from))
      commands.cursor.goTo(differences[0]?.from);
  }

  /**
   * Plays one of the compared versions at one of their differences.
   *
   * @param {DifferencePlayback} place
   */
  play({ layer, from, side }) {
    if (!this.#parts) return;
    const { store, monitor, commands } = this.#parts;

    monitor.stop();
    monitor.set({
      loop: null,
      click: layer !== "chords" && layer !== "singing",
      chords: (layer !== "beats" && layer !== "singing") || !store.draft.url,
    });
    store.set({ side });
    commands.cursor.goTo(from);
    monitor.play(store.cursor);
  }

  disconnectedCallback() {
    this.#leaving.abort();
  }

  /** @param {DraftModel} draft */
  #build(draft) {
    const { signal } = this.#leaving;
    const store = new AuthoringStore(draft, (request) =>
      this.dispatchEvent(new CustomEvent("fix", { detail: JSON.stringify(request) })),
    );
    const monitor = new Monitor(store);
    const { beats, duration } = draft.song;
    const beatSeconds = (beats[beats.length - 1] - beats[0]) / (beats.length - 1);
    const view = new Viewport(FIRST_BEATS * beatSeconds, duration);
    const overview = new Overview(store, monitor, view);
    const closeUp = new CloseUp(store, monitor, view, () => commands.run("Enter"));
    const prompts = new LabelPrompts(store, monitor, view, closeUp.root);
    const commands = new AuthoringCommands(store, monitor, view, prompts, (request) =>
      this.dispatchEvent(new CustomEvent(request)),
    );
    this.append(
      toolbar(store, monitor, commands),
      overview.root,
      closeUp.root,
      statusLine(store, commands),
    );
    closeUp.root.focus();

    const tick = () => {
      closeUp.tick();
      overview.tick();
    };
    animate(this, tick, () => monitor.isPlaying, signal);
    store.listen(wake);
    onSchemeChange(() => store.set({}), signal);
    document.addEventListener("keydown", (event) => commands.onKey(event), { signal });
    addEventListener("beforeunload", (event) => store.isSaving && event.preventDefault(), {
      signal,
    });
    signal.addEventListener("abort", () => monitor.close());
    loadEvidence(store, signal);
    return { store, monitor, view, commands, closeUp };
  }
}

/**
 * @param {AuthoringStore} store
 * @param {AbortSignal} signal
 */
async function loadEvidence(store, signal) {
  try {
    if (!store.draft.url)
      throw new Error("you have no copy of this song, so only its beats and chords sound");
    /** @type {EvidenceModel} */
    const evidence = await (await get(`${store.draft.url}/evidence`, signal)).json();
    const notes = Uint8Array.from(atob(evidence.notes), (byte) => byte.charCodeAt(0));
    store.set({ evidence: { ...evidence, notes } });
  } catch (error) {
    store.set({ evidenceNote: `No attacks or notes: ${reasonOf(error)}.` });
  }
}
