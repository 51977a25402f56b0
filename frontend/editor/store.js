/** @import { Answer, Block, Excerpt, Gesture, Placed, Range, Remix, Strip } from "./types.js" */

/** All that the editor's parts share: the remix as the server last sent it, and the user's place. */
export class Store {
  /** @type {Map<string, Strip>} */
  strips = new Map();
  /** @type {Set<string>} ids of blocks */
  selection = new Set();
  /** @type {Excerpt | null} what is selected on the shelf */
  excerpt = null;
  /** Where playing starts, and where a paste goes, with `track`. */
  cursor = 0;
  track = 0;
  /** @type {"bar" | "beat" | "off"} */
  snap = "bar";
  /** @type {Range | null} */
  loop = null;
  looping = false;
  /** @type {Placed[]} blocks being dragged, drawn in place of any with the same ids */
  preview = [];
  notice = "";

  /** @type {Set<() => void>} */
  #listeners = new Set();
  /** @type {(() => Gesture | null)[]} */
  #waiting = [];
  /** @type {Placed[] | null} the preview that stays up until the server has answered */
  #awaited = null;
  /** Counts answers that made blocks; a gesture that waited behind one acts on the new blocks. */
  #creations = 0;
  #post;
  #notifying = false;

  /**
   * @param {Remix} remix
   * @param {(gesture: Gesture) => void} post
   */
  constructor(remix, post) {
    this.remix = remix;
    this.#post = post;
    this.show(remix);
  }

  get isSaving() {
    return this.#awaited !== null;
  }

  /** The grid that drags and keys move on, in beats. */
  get snapUnit() {
    return { bar: this.remix.master.beatsPerBar, beat: 1, off: 0.25 }[this.snap];
  }

  /** @returns {Placed[]} */
  get blocks() {
    return this.remix.tracks.flatMap(({ blocks }, track) =>
      blocks.map((block) => ({ block, track, strip: this.strips.get(block.strip) })),
    );
  }

  get selected() {
    return this.blocks.filter(({ block }) => this.selection.has(block.id));
  }

  /** @param {() => void} listener called now, and soon after every change */
  listen(listener) {
    this.#listeners.add(listener);
    listener();
  }

  /** @param {Partial<Pick<Store, "cursor" | "track" | "snap" | "loop" | "looping" | "preview" | "notice">>} [changes] */
  set(changes = {}) {
    Object.assign(this, changes);
    if (this.#notifying) return;
    this.#notifying = true;
    queueMicrotask(() => {
      this.#notifying = false;
      for (const listener of this.#listeners) listener();
    });
  }

  /** @param {Iterable<string>} ids */
  select(ids) {
    this.selection = new Set(ids);
    this.excerpt = null;
    this.set({ track: this.selected[0]?.track ?? this.track });
  }

  /** @param {Excerpt} excerpt */
  pick(excerpt) {
    this.selection = new Set();
    this.excerpt = excerpt;
    this.set();
  }

  /**
   * Sends gestures one at a time. One given as a function is made only when its turn comes, so
   * that it acts on what those before it did.
   *
   * @param {Gesture | (() => Gesture | null)} gesture
   */
  send(gesture) {
    this.#waiting.push(typeof gesture === "function" ? gesture : () => gesture);
    this.set({ notice: "" });
    this.#sendNext();
  }

  /**
   * Sends a gesture on the selected blocks, if there are any.
   *
   * @param {string} type
   * @param {Record<string, unknown>} [details]
   */
  sendForSelection(type, details = {}) {
    const ids = [...this.selection];
    const sinceCreated = this.#creations;
    this.send(() => {
      const targets = sinceCreated === this.#creations ? ids : [...this.selection];
      return targets.length > 0 ? { type, ids: targets, ...details } : null;
    });
  }

  /** @param {Remix} remix */
  show(remix) {
    this.remix = remix;
    const known = new Map([...this.strips, ...Object.entries(remix.strips)]);
    /** @type {Block[]} */
    const blocks = remix.tracks.flatMap((track) => track.blocks);
    const inUse = new Set(blocks.map((block) => block.strip));
    this.strips = new Map([...known].filter(([id]) => inUse.has(id)));
    this.selection = new Set(
      blocks.map((block) => block.id).filter((id) => this.selection.has(id)),
    );
    this.set({ track: Math.max(0, Math.min(this.track, remix.tracks.length - 1)) });
  }

  /** @param {Answer} answer */
  answer({ notice, created }) {
    if (created.length > 0) {
      this.#creations++;
      this.select(created);
    }
    this.set({ notice, preview: this.preview === this.#awaited ? [] : this.preview });
    this.#awaited = null;
    this.#sendNext();
  }

  #sendNext() {
    while (!this.isSaving && this.#waiting.length > 0) {
      const gesture = this.#waiting.shift()?.();
      if (gesture) {
        this.#awaited = this.preview;
        this.#post(gesture);
      }
    }
  }
}
