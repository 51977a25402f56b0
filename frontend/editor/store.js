import { Outbox } from "./outbox.js";

/** @import { Answer, Presence, Excerpt, Gesture, Placed, Range, Remix, Slot } from "./types.js" */

/** @typedef {"cursor" | "track" | "snap" | "loop" | "looping" | "preview" | "notice" | "tab" | "drawing"} Own */
/** @typedef {Own | "company" | "commenting" | "disconnected" | "slot"} Settable */

const PLACING = ["drop", "paste", "move", "moveCopies", "duplicate"];
const OPEN_TO_VIEWERS = ["copy", "comment", "removeComment"];

/** All that the editor's parts share: the remix as the server last sent it, and the user's place. */
export class EditorStore {
  /** @type {Placed[]} track by track, in order of time */
  blocks = [];
  /** @type {Placed[]} */
  selected = [];
  /** @type {Excerpt | null} what is selected on the shelf */
  excerpt = null;
  /** @type {Slot | null} the place that the shelf has suggestions for */
  slot = null;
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
  /** @type {"selection" | "track" | "master"} what the inspector shows */
  tab = "selection";
  /** @type {import("./types.js").CurveName | null} the curve being drawn, on `track` */
  drawing = null;
  /** @type {Presence} */
  company = { people: [], comments: [] };
  /** Whether the comments are shown in place of the inspector. */
  commenting = false;
  disconnected = false;
  /** Called when the server has put the selected blocks somewhere new. */
  onPlaced = () => {};

  /** @type {Set<() => void>} */
  #listeners = new Set();
  /** @type {ReadonlySet<string>} */
  #selection = new Set();
  #notifying = false;
  #outbox;
  /** @type {Placed[]} the preview that stays up until the server has answered */
  #dropped = [];
  /** The track that the gesture on its way is meant for. */
  #meantTrack = 0;

  /**
   * @param {Remix} remix
   * @param {(gesture: Gesture) => void} post
   */
  constructor(remix, post) {
    this.remix = remix;
    this.show(remix);
    this.#outbox = new Outbox(
      `${remix.user}.${remix.id}`,
      (gesture) => {
        this.#meantTrack = Number(
          gesture.track ?? (this.selected[0]?.track ?? 0) + Number(gesture.tracks ?? 0),
        );
        post(gesture);
      },
      () => this.set(),
    );
    this.#outbox.resume();
  }

  get mayEdit() {
    return this.remix.role !== "viewer";
  }

  get isSaving() {
    return this.#outbox.sent !== undefined;
  }

  get isOffline() {
    return this.disconnected || this.#outbox.isStuck;
  }

  /** The grid that drags and keys move on, in beats. */
  get snapUnit() {
    return { bar: this.remix.master.beatsPerBar, beat: 1, off: 0.25 }[this.snap];
  }

  /** The ids of the selected blocks. */
  get selection() {
    return this.#selection;
  }

  /** @param {() => void} listener called now, and soon after every change */
  listen(listener) {
    this.#listeners.add(listener);
    listener();
  }

  /** @param {Partial<Pick<EditorStore, Settable>>} [changes] */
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
    this.#keepSelected(ids);
    this.excerpt = null;
    this.slot = null;
    this.set({ track: this.selected[0]?.track ?? this.track });
  }

  /** @param {Excerpt} excerpt */
  pick(excerpt) {
    this.#keepSelected([]);
    this.excerpt = excerpt;
    this.set();
  }

  /** @param {Gesture} gesture */
  send(gesture) {
    if (!this.mayEdit && !OPEN_TO_VIEWERS.includes(gesture.type)) {
      this.set({ notice: "You can listen and comment. To change it, press Fork.", preview: [] });
      return;
    }
    this.#dropped = this.preview;
    this.#outbox.add(gesture);
    this.set({ notice: "" });
  }

  /** Sends the unanswered gesture again, in case it or its answer was lost. */
  resend() {
    this.#outbox.resend();
  }

  /**
   * Sends a gesture on the selected blocks, if there are any or are about to be.
   *
   * @param {string} type
   * @param {Record<string, unknown>} [details]
   */
  sendForSelection(type, details = {}) {
    if (this.selection.size > 0 || this.isSaving)
      this.send({ type, ids: [...this.selection], ...details });
    // The next key must not act on blocks that are as good as gone.
    if (type === "delete") this.select([]);
  }

  /** @param {Remix} remix */
  show(remix) {
    this.remix = remix;
    this.blocks = remix.tracks.flatMap(({ blocks }, track) =>
      blocks.map((block) => ({ block, track, strip: remix.strips.get(block.strip) })),
    );
    this.#keepSelected(this.selection);
    this.set({ track: Math.max(0, Math.min(this.track, remix.tracks.length - 1)) });
  }

  /** @param {Answer} answer */
  answer({ ticket, notice, changed, created }) {
    const gesture = this.#outbox.sent;
    if (gesture?.ticket !== ticket) return;
    const meantTrack = this.#meantTrack;
    const placing = PLACING.includes(gesture.type);

    const moved = placing || created.length > 0 || gesture.type === "nudge";
    if (moved) this.select(created.length > 0 ? created : this.selection);
    this.#outbox.answered(created);
    const top = this.selected.at(0)?.track;
    let surprise = "";
    if (!changed && gesture.type.startsWith("trim") && gesture.beats !== 0) {
      surprise = "It goes no further: it has met another block, its song's end or its other edge.";
    } else if (placing && top !== undefined && top > Math.max(0, meantTrack)) {
      surprise = `That place is taken, so it is on ${this.remix.tracks[top].name}.`;
    }
    const settled = this.preview === this.#dropped && !this.isSaving;
    this.set({ notice: notice || surprise, preview: settled ? [] : this.preview });
    if (moved) this.onPlaced();
  }

  /** @param {Iterable<string>} ids */
  #keepSelected(ids) {
    const wanted = new Set(ids);
    this.selected = this.blocks.filter(({ block }) => wanted.has(block.id));
    this.#selection = new Set(this.selected.map(({ block }) => block.id));
  }
}
