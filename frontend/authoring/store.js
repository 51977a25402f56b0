import { itemAt, nearest, TOLERANCE } from "./positions.js";

/** @import { ComparisonModel, DraftAnswer, DraftCommand, DraftModel, DraftRequest, FollowUp, TimeRange } from "./protocol.js" */
/** @import { Evidence, Lane } from "./types.js" */

/** Earlier than any song's first event. */
const BEFORE_ALL = -60;

/** The authoring view's state: the draft, the cursor and the queue of pending keys. */
export class AuthoringStore {
  /** @type {ComparisonModel | null} */
  comparison = null;
  /** Which of the compared versions is shown and heard. */
  side = 1;
  /** @type {Evidence | null} */
  evidence = null;
  /** Why there is no evidence, or not yet. */
  evidenceNote = "Listening to the song…";
  /** @type {Lane} */
  lane = "chords";
  /** @type {TimeRange | null} */
  selection = null;
  /** Whether a fix with nothing selected is for the whole song, rather than from the cursor on. */
  wholeSong = false;
  /** @type {number[]} */
  taps = [];
  notice = "";
  refused = false;
  /** @type {FollowUp | null} */
  offer = null;

  /** @type {(() => void)[]} */
  #listeners = [];
  /** @type {(() => void)[]} */
  #waiting = [];
  /** @type {((reason: string) => void) | null} null unless a command awaits its answer */
  #onRefusal = null;
  /** @type {((value: undefined) => void)[]} */
  #onSaved = [];
  /** @type {(() => number) | null} */
  #cursorAfterFix = null;
  #post;

  /**
   * @param {DraftModel} draft
   * @param {(request: DraftRequest) => void} post
   */
  constructor(draft, post) {
    this.draft = draft;
    this.cursor = draft.song.beats[0];
    this.#post = post;
  }

  /** The version that is shown and heard. */
  get song() {
    return this.comparison?.songs[this.side] ?? this.draft.song;
  }

  /** What the N key steps through: the differences, or else the review flags. */
  get marks() {
    return this.comparison?.differences ?? this.draft.flags;
  }

  /** The review flag at the cursor, in the current lane. */
  get flag() {
    const { lane, cursor } = this;
    return this.draft.flags.findLast(
      ({ layer, from, to }) => layer === lane && from <= cursor + TOLERANCE && cursor < to,
    );
  }

  /**
   * What the A key does: the follow-up of the last fix, or else the likely fix of the flag.
   *
   * @returns {FollowUp | null}
   */
  get offered() {
    const { flag, offer } = this;
    if (offer || !flag) return offer;
    return { text: flag.fix, fix: { type: "fixFlag", index: this.draft.flags.indexOf(flag) } };
  }

  get canEdit() {
    return this.draft.editable && !this.comparison;
  }

  get isSaving() {
    return this.#onRefusal !== null;
  }

  /** What a fix of the beats applies to. */
  get scope() {
    const whole = this.wholeSong || this.cursor <= this.song.beats[0];
    return this.selection ?? { from: whole ? BEFORE_ALL : this.cursor, to: this.song.duration + 1 };
  }

  /**
   * The selection, or else the item of a lane at the cursor.
   *
   * @param {Lane} [lane]
   */
  target(lane = this.lane) {
    return this.selection ?? itemAt(this.song, lane, this.cursor);
  }

  /** @param {() => void} listener called now, and after every change */
  listen(listener) {
    this.#listeners.push(listener);
    listener();
  }

  /** @param {Partial<AuthoringStore>} changes */
  set(changes) {
    Object.assign(this, changes);
    for (const listener of this.#listeners) listener();
  }

  /** @param {DraftModel} draft */
  show(draft) {
    const wasOnBeat = this.draft.song.beats.includes(this.cursor);
    const { beats } = draft.song;
    /** A beat that has moved keeps the cursor, and its end of the selection. */
    const follow = (/** @type {number} */ time) =>
      this.draft.song.beats.includes(time) ? nearest(beats, time) : time;
    const moved = this.selection && {
      from: follow(this.selection.from),
      to: follow(this.selection.to),
    };
    this.set({
      draft,
      cursor: wasOnBeat ? nearest(beats, this.cursor) : this.cursor,
      selection: moved && moved.to > moved.from ? moved : null,
    });
  }

  /**
   * Does something once the last fix has been answered, so that quick keys each act on the song as
   * the one before left it.
   *
   * @param {() => void} action
   */
  whenIdle(action) {
    if (this.isSaving) this.#waiting.push(action);
    else action();
  }

  /**
   * Moves the cursor or the selection: at once, unless earlier keys still wait to act where it is.
   *
   * @param {Partial<Pick<AuthoringStore, "lane" | "cursor" | "selection" | "notice">>} place
   */
  point(place) {
    if (this.#waiting.length > 0) {
      this.#waiting.push(() => this.set(place));
      return;
    }
    if (place.cursor !== undefined) this.#cursorAfterFix = null;
    this.set(place);
  }

  /** Resolves once all that has been asked for is saved, or refused. */
  saved() {
    return new Promise((resolve) => {
      if (this.isSaving) this.#onSaved.push(resolve);
      else resolve(undefined);
    });
  }

  /**
   * Sends a command for the draft that is shown. Call this from `whenIdle`.
   *
   * @param {DraftCommand} command
   * @param {object} [then]
   * @param {() => number} [then.cursor] where the cursor goes, unless the user has moved it since
   * @param {(reason: string) => void} [then.onRefusal]
   */
  send(command, { cursor, onRefusal = () => {} } = {}) {
    this.#onRefusal = onRefusal;
    this.#cursorAfterFix = cursor ?? null;
    this.set({ notice: "", offer: null });
    this.#post({ edition: this.draft.edition, command });
  }

  /** @param {DraftAnswer} answer */
  answer(answer) {
    const onRefusal = this.#onRefusal;
    this.#onRefusal = null;
    // Queued keys assumed that this fix would succeed, so they are dropped.
    if (answer.refused) this.#waiting = [];
    this.set(answer);
    if (answer.refused) onRefusal?.(answer.notice);
    else if (this.#cursorAfterFix) this.set({ cursor: this.#cursorAfterFix() });
    while (!this.isSaving && this.#waiting.length > 0) this.#waiting.shift()?.();
    if (!this.isSaving) for (const resolve of this.#onSaved.splice(0)) resolve(undefined);
  }

  /** @param {string} notice */
  tell(notice) {
    this.set({ notice, refused: false, offer: null });
  }
}
