/** @import { AuthoringStore } from "./store.js" */
/** @import { Monitor } from "./monitor.js" */

/** The tapping is over after this many of its own beats without a tap, and no sooner than this. */
const PAUSE_BEATS = 3;
const SHORTEST_PAUSE_MS = 1500;

/** Collects taps while the song plays, and sends them when they stop. */
export class BeatTapper {
  #store;
  #monitor;
  #timer = 0;

  /**
   * @param {AuthoringStore} store
   * @param {Monitor} monitor
   */
  constructor(store, monitor) {
    this.#store = store;
    this.#monitor = monitor;
    store.listen(() => {
      if (monitor.isTapping && !monitor.isPlaying) this.#finish();
    });
  }

  /** The first press only starts the song, if that is not playing. */
  tap() {
    const monitor = this.#monitor;
    const time = monitor.time;
    if (time === null) {
      monitor.play(this.#store.cursor);
      monitor.set({ isTapping: true });
      this.#store.tell("Press T on each beat. Stop when the beats are right again.");
      return;
    }
    // The loop has wrapped, so finish the earlier taps before starting again.
    if (time < (this.#store.taps.at(-1) ?? 0)) this.#finish();
    const taps = [...this.#store.taps, time];
    const beatMs =
      taps.length > 1 ? (1000 * (time - taps[0])) / (taps.length - 1) / monitor.speed : 1000;
    monitor.set({ isTapping: true });
    this.#store.set({ taps, notice: `Tapping: ${taps.length}`, refused: false, offer: null });
    clearTimeout(this.#timer);
    this.#timer = setTimeout(
      () => this.#finish(),
      Math.max(SHORTEST_PAUSE_MS, PAUSE_BEATS * beatMs),
    );
  }

  #finish() {
    const store = this.#store;
    const { taps } = store;
    clearTimeout(this.#timer);
    this.#monitor.set({ isTapping: false });
    store.set({ taps: [], notice: "" });
    if (taps.length > 0) store.whenIdle(() => store.send({ type: "tapBeats", taps }));
  }
}
