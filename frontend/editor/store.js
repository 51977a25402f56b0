import { readClipboard, writeClipboard } from "./clipboard.js";
import { newIdsFor } from "./ids.js";
import { Outbox } from "./outbox.js";
import { predict } from "./prediction.js";
import { upgraded } from "./stored-gestures.js";

/** @import { Ticketed } from "./outbox.js" */
/** @import { Answer, PresenceModel, Stem, StemNote } from "./protocol.js" */
/** @import { Block, CurveName, Excerpt, Gesture, GestureWithout, Placed, Range, Remix, RulerSelection, Slot, Track } from "./types.js" */

/** @typedef {"cursor" | "track" | "snap" | "loop" | "looping" | "preview" | "notice" | "tab" | "drawing"} Own */
/** @typedef {Own | "presence" | "commenting" | "disconnected" | "slot" | "stemNotes" | "tried"} Settable */

/**
 * What an unanswered gesture is expected to do. It holds results rather than steps, so it is still
 * right if the server's update arrives and its answer does not.
 *
 * @typedef {{placed: Placed[], removed: string[], wantedTrack: number | null}} Prediction
 */

const PLACING = ["drop", "paste", "move", "moveCopies", "duplicate"];
const REMOVING = ["removeTransition", "delete", "deleteBars", "removeTrack", "undo", "redo"];
const PARTED = "A transition was removed, since its blocks no longer meet. Undo brings it back.";
const OPEN_TO_VIEWERS = ["copy", "comment", "removeComment"];

/** The editor's shared state: the remix, the unanswered gestures and the selection. */
export class EditorStore {
  /** @type {Placed[]} `remix` with the predictions applied; track by track, in order of time */
  blocks = [];
  /** @type {Block[][]} the same blocks by track, with any tracks that the predictions add */
  lanes = [];
  /** @type {Placed[]} */
  selected = [];
  /** @type {RulerSelection | null} what is selected on the ruler, in place of any blocks */
  onRuler = null;
  /** @type {Excerpt | null} what is selected on the shelf */
  excerpt = null;
  /** @type {Slot | null} the place that the shelf has suggestions for */
  slot = null;
  /** @type {Map<string, Stem | null>} what each song on the shelf is heard and placed as, by id */
  shelfStems = new Map();
  /** @type {Map<string, StemNote>} what this listener hears for each block that plays a stem */
  stemNotes = new Map();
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
  /** @type {Placed | null} the excerpt that is heard over the remix, as the block it would be */
  tried = null;
  /** @type {Set<string>} the ids of the tracks that this person has soloed, for nobody else */
  solo = new Set();
  notice = "";
  /** @type {"selection" | "track" | "master"} what the inspector shows */
  tab = "selection";
  /** @type {CurveName | null} the curve being drawn, on `track` */
  drawing = null;
  /** @type {PresenceModel} */
  presence = { people: [], comments: [] };
  /** Whether the comments are shown in place of the inspector. */
  commenting = false;
  disconnected = false;
  /** Called when a gesture has put the selected blocks somewhere new. */
  onPlaced = () => {};

  /** @type {Set<() => void>} */
  #listeners = new Set();
  /** @type {ReadonlySet<string>} */
  #selection = new Set();
  #notifying = false;
  /** Whether the last update took a transition away. */
  #lostTransition = false;
  #outbox;
  /** @type {Set<string>} the selection, and any selected blocks that have yet to arrive */
  #wanted = new Set();
  /** @type {Map<string, Prediction>} by ticket, oldest first */
  #predictions = new Map();

  /**
   * @param {Remix} remix
   * @param {(gesture: Ticketed) => void} post
   */
  constructor(remix, post) {
    /** As the server last sent it. */
    this.remix = remix;
    this.show(remix);
    this.#outbox = new Outbox(`${remix.user}.${remix.id}`, post, () => this.set());
    this.#outbox.resume((stored) => upgraded(stored, remix));
    for (const gesture of this.#outbox.gestures) this.#expect(gesture, predict(gesture, this));
  }

  get mayEdit() {
    return this.remix.role !== "VIEWER";
  }

  get isSaving() {
    return this.#outbox.gestures.length > 0;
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

  /** @returns {Range | undefined} the selected bars, in beats */
  get bars() {
    return this.onRuler?.kind === "bars" ? this.onRuler : undefined;
  }

  get marker() {
    return selectedOf(this.remix.ruler.markers, "marker", this.onRuler);
  }

  get transition() {
    return selectedOf(this.remix.ruler.transitions, "transition", this.onRuler);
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
    this.#setSelection(ids);
    this.onRuler = null;
    this.excerpt = null;
    this.slot = null;
    this.#setTrack(this.selected[0]?.track ?? this.track);
  }

  /**
   * A solo that came with the recipe is switched off for everybody. Any other is private.
   *
   * @param {Track} track
   */
  toggleSolo({ id, solo }) {
    if (solo) this.send({ type: "clearSolo", id });
    else if (!this.solo.delete(id)) this.solo.add(id);
    this.set();
  }

  /** Whether this person hears each track, as in `Recipe.audibleTracks`. */
  get audible() {
    const solos = this.remix.tracks.map(({ id, solo }) => solo || this.solo.has(id));
    const isAnySolo = solos.includes(true);
    return this.remix.tracks.map(({ mute }, index) => !mute && (solos[index] || !isAnySolo));
  }

  /** @param {RulerSelection | null} chosen */
  selectOnRuler(chosen) {
    if (chosen) this.select([]);
    this.onRuler = chosen;
    this.set();
  }

  /** @param {Excerpt} excerpt */
  pick(excerpt) {
    this.#setSelection([]);
    this.onRuler = null;
    this.excerpt = excerpt;
    this.set();
  }

  /**
   * @param {string} song
   * @param {Stem | null} stem
   */
  setShelfStem(song, stem) {
    this.shelfStems.set(song, stem);
    // The user's choice replaces the one that came with a suggestion.
    if (this.excerpt?.song.id === song && this.excerpt.sound)
      this.excerpt = { ...this.excerpt, sound: null, why: undefined };
    this.set();
  }

  /**
   * Queues a gesture, draws its predicted result, and selects the blocks that it makes.
   *
   * @param {Gesture} gesture
   * @param {Placed[]} [placed] the prediction, where the gesture alone is not enough for one
   */
  send(gesture, placed = predict(gesture, this)) {
    if (!this.mayEdit && !OPEN_TO_VIEWERS.includes(gesture.type)) {
      this.set({ notice: "You can listen and comment. To change it, press Fork.", preview: [] });
      return;
    }
    this.#expect(this.#outbox.add(gesture), placed);
    const created = createdBy(gesture);
    if (created.length > 0 || moves(gesture)) {
      this.select(created.length > 0 ? created : this.selection);
      this.onPlaced();
    }
    this.set({ notice: "", preview: [] });
  }

  /** @param {GestureWithout<"ids">} gesture to send for the selected blocks, if there are any */
  sendForSelection(gesture) {
    if (this.selection.size > 0) this.send({ ...gesture, ids: [...this.selection] });
  }

  duplicate() {
    if (this.selection.size > 0)
      this.send({ type: "duplicate", newIds: newIdsFor(this.selection) });
  }

  copy() {
    if (this.selection.size === 0) return;
    writeClipboard(this.remix, this.#outbox.add({ type: "copy" }).ticket, this.selected);
    this.set();
  }

  /** @param {number} at */
  paste(at) {
    const copied = readClipboard(this.remix);
    if (!copied) return;
    const { remix, copyTicket, blocks } = copied;
    const newIds = newIdsFor(blocks.map(({ block }) => block.id));
    this.send({ type: "paste", remix, copyTicket, newIds, track: this.track, at });
  }

  /** Sends the unanswered gesture again, in case it or its answer was lost. */
  resend() {
    this.#outbox.resend();
  }

  /** @param {Remix} remix */
  show(remix) {
    // A block that has been removed must not come back selected after an undo.
    const kept = new Set(remix.tracks.flatMap(({ blocks }) => blocks.map(({ id }) => id)));
    for (const { blocks } of this.remix.tracks) {
      for (const { id } of blocks) if (!kept.has(id)) this.#wanted.delete(id);
    }
    this.#lostTransition = remix.ruler.transitions.length < this.remix.ruler.transitions.length;
    this.remix = remix;
    if (!(this.bars || this.marker || this.transition)) this.onRuler = null;
    this.#applyPredictions();
    this.#setTrack(this.track);
  }

  /** @param {Answer} answer */
  answer({ ticket, notice, changed }) {
    const gesture = this.#outbox.acknowledge(ticket);
    if (!gesture) return;
    const prediction = this.#predictions.get(ticket);
    this.#predictions.delete(ticket);
    this.#applyPredictions();
    const own = [...createdBy(gesture), ...(prediction?.placed ?? []).map((it) => it.block.id)];
    if ((moves(gesture) || "newId" in gesture) && own.some((id) => this.selection.has(id))) {
      this.#setTrack(this.selected[0].track);
      this.onPlaced();
    }
    const parted = this.#lostTransition && !REMOVING.includes(gesture.type) && PARTED;
    const surprise = changed ? parted || this.#displacement(prediction) : limitNotice(gesture);
    this.set({ notice: notice || surprise || this.notice });
  }

  /**
   * @param {Ticketed} gesture
   * @param {Placed[]} placed
   */
  #expect(gesture, placed) {
    const removed = gesture.type === "delete" ? gesture.ids : [];
    if (placed.length + removed.length === 0) return;
    const top = this.selected.at(0)?.track ?? 0;
    const track =
      "track" in gesture ? gesture.track : top + ("tracks" in gesture ? gesture.tracks : 0);
    const wantedTrack = PLACING.includes(gesture.type) ? Math.max(0, track) : null;
    this.#predictions.set(gesture.ticket, { placed, removed, wantedTrack });
    this.#applyPredictions();
  }

  #applyPredictions() {
    const { tracks, strips } = this.remix;
    /** @type {Map<string, Placed>} */
    const byId = new Map();
    tracks.forEach(({ blocks }, track) => {
      for (const block of blocks)
        byId.set(block.id, { block, track, strip: strips.get(block.strip) });
    });
    for (const { placed, removed } of this.#predictions.values()) {
      for (const id of removed) byId.delete(id);
      for (const each of placed) byId.set(each.block.id, { ...each, provisional: true });
    }
    this.blocks = [...byId.values()].sort((a, b) => a.track - b.track || a.block.at - b.block.at);
    const length = Math.max(tracks.length, (this.blocks.at(-1)?.track ?? -1) + 1);
    this.lanes = Array.from({ length }, () => []);
    for (const { block, track } of this.blocks) this.lanes[track].push(block);
    this.#setSelection(this.#wanted);
  }

  /** @param {Prediction} [prediction] of a gesture that the server has just carried out */
  #displacement({ placed, wantedTrack } = { placed: [], removed: [], wantedTrack: null }) {
    const ids = new Set(placed.map(({ block }) => block.id));
    const { tracks } = this.remix;
    const top = tracks.findIndex(({ blocks }) => blocks.some(({ id }) => ids.has(id)));
    const isLower = wantedTrack !== null && top > wantedTrack;
    return isLower ? `That place is taken, so it is on ${tracks[top].name}.` : "";
  }

  /** @param {Iterable<string>} ids */
  #setSelection(ids) {
    this.#wanted = new Set(ids);
    this.selected = this.blocks.filter(({ block }) => this.#wanted.has(block.id));
    this.#selection = new Set(this.selected.map(({ block }) => block.id));
  }

  /** @param {number} track */
  #setTrack(track) {
    this.set({ track: Math.max(0, Math.min(track, this.remix.tracks.length - 1)) });
  }
}

/**
 * @template {{id: string}} T
 * @param {T[]} items
 * @param {"marker" | "transition"} kind
 * @param {RulerSelection | null} selection
 */
function selectedOf(items, kind, selection) {
  return selection?.kind === kind ? items.find(({ id }) => id === selection.id) : undefined;
}

/** @param {Gesture} gesture */
function createdBy(gesture) {
  if ("newId" in gesture) return [gesture.newId];
  return "newIds" in gesture ? Object.values(gesture.newIds) : [];
}

/** @param {Gesture} gesture */
function moves({ type }) {
  return PLACING.includes(type) || type === "nudge";
}

/** @param {Gesture} gesture one that changed nothing */
function limitNotice(gesture) {
  if (gesture.type === "transitionKey" && gesture.own)
    return "The new song needs no change of key.";
  return (gesture.type === "trimStart" || gesture.type === "trimEnd") && gesture.beats !== 0
    ? "It goes no further: it has met another block, its song's end or its other edge."
    : "";
}
