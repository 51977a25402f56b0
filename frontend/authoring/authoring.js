import { animate, wake } from "../frames.js";
import { get, reasonOf } from "../http.js";
import { CloseUp } from "./close-up.js";
import { Commands } from "./commands.js";
import { Desk } from "./desk.js";
import { Monitor } from "./monitor.js";
import { Overview } from "./overview.js";
import { Questions } from "./questions.js";
import { statusLine, toolbar } from "./toolbar.js";
import { Viewport } from "./viewport.js";

/** @import { Answer, Comparison, Draft } from "./types.js" */

/** Eight bars of 4/4. */
const FIRST_BEATS = 32;

/** The authoring view. The server calls its public methods, and hears its `fix` events. */
export class Authoring extends HTMLElement {
  /** @type {{desk: Desk, monitor: Monitor, view: Viewport, commands: Commands, closeUp: CloseUp} | undefined} */
  #parts;
  #leaving = new AbortController();

  /** @param {Draft} draft */
  show(draft) {
    if (this.#parts) this.#parts.desk.show(draft);
    else this.#parts = this.#build(draft);
  }

  /** @param {Answer} answer */
  answer(answer) {
    this.#parts?.desk.answer(answer);
  }

  focus() {
    this.#parts?.closeUp.root.focus();
  }

  /** Resolves once no fix is on its way. */
  async saved() {
    await this.#parts?.desk.saved();
  }

  /** @param {Comparison | null} comparison */
  compare(comparison) {
    if (!this.#parts) return;
    const { desk, view, commands } = this.#parts;
    desk.set({ comparison, side: 1, selection: null, notice: "" });
    const differences = comparison?.differences ?? [];
    if (!differences.some(({ from, to }) => from < view.to && to > view.from))
      commands.cursor.goTo(differences[0]?.from);
  }

  /**
   * Plays one of the compared versions at one of their differences.
   *
   * @param {{layer: string, from: number, side: number}} place
   */
  hear({ layer, from, side }) {
    if (!this.#parts) return;
    const { desk, monitor, commands } = this.#parts;

    monitor.stop();
    monitor.set({
      loop: null,
      click: layer !== "chords",
      chords: layer !== "beats" || !desk.draft.url,
    });
    desk.set({ side });
    commands.cursor.goTo(from);
    monitor.play(desk.cursor);
  }

  disconnectedCallback() {
    this.#leaving.abort();
  }

  /** @param {Draft} draft */
  #build(draft) {
    const { signal } = this.#leaving;
    const desk = new Desk(draft, (fix) =>
      this.dispatchEvent(new CustomEvent("fix", { detail: JSON.stringify(fix) })),
    );
    const monitor = new Monitor(desk);
    const { beats, duration } = draft.song;
    const beatSeconds = (beats[beats.length - 1] - beats[0]) / (beats.length - 1);
    const view = new Viewport(FIRST_BEATS * beatSeconds, duration);
    const overview = new Overview(desk, monitor, view);
    const closeUp = new CloseUp(desk, monitor, view, () => commands.run("Enter"));
    const questions = new Questions(desk, monitor, view, closeUp.root);
    const commands = new Commands(desk, monitor, view, questions, (request) =>
      this.dispatchEvent(new CustomEvent(request)),
    );
    this.append(
      toolbar(desk, monitor, commands),
      overview.root,
      closeUp.root,
      statusLine(desk, commands),
    );
    closeUp.root.focus();

    const tick = () => {
      closeUp.tick();
      overview.tick();
    };
    animate(this, tick, () => monitor.isPlaying, signal);
    desk.listen(wake);
    document.addEventListener("keydown", (event) => commands.onKey(event), { signal });
    addEventListener("beforeunload", (event) => desk.isSaving && event.preventDefault(), {
      signal,
    });
    signal.addEventListener("abort", () => monitor.close());
    loadEvidence(desk, signal);
    return { desk, monitor, view, commands, closeUp };
  }
}

/**
 * @param {Desk} desk
 * @param {AbortSignal} signal
 */
async function loadEvidence(desk, signal) {
  try {
    if (!desk.draft.url)
      throw new Error("you have no copy of this song, so only its beats and chords sound");
    const evidence = await (await get(`${desk.draft.url}/evidence`, signal)).json();
    const notes = Uint8Array.from(atob(evidence.notes), (byte) => byte.charCodeAt(0));
    desk.set({ evidence: { ...evidence, notes } });
  } catch (error) {
    desk.set({ evidenceNote: `No attacks or notes: ${reasonOf(error)}.` });
  }
}
