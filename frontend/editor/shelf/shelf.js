import { box, button, element, setChildren, songPicker } from "../../dom.js";
import { fillMenu, menu } from "../../inputs.js";
import { clamp, sameItems } from "../../values.js";
import { zoomWithPinch } from "../../zoom.js";
import { newId } from "../ids.js";
import { PREVIEW } from "../stems.js";
import { playedRange, predictDrop } from "./excerpt.js";
import { fitFrame } from "./fits.js";
import { onRowKey } from "./keys.js";
import { onRowPointer } from "./pointer.js";
import { ShelfRow } from "./row.js";

/** @import { EditorStore } from "../store.js" */
/** @import { Timeline } from "../timeline/timeline.js" */
/** @import { Transport } from "../transport.js" */
/** @import { Order, ShelfPage, ShelfQuery, Voice } from "../protocol.js" */
/** @import { Song } from "../types.js" */

/** @typedef {ShelfQuery & {genre?: string}} Query */

const PAGE_ROWS = 20;
const TYPING_PAUSE_MS = 200;
const DWELL_MS = 150;
const ZOOM_STEP = 1.6;
const ASKED = { over: "Fits the slot", next: "Could come next", groove: "Similar groove" };
const ORDERS = [
  ["ADDED", "Newest first"],
  ["TITLE", "By title"],
  ["ARTIST", "By artist"],
  ["TEMPO", "By tempo"],
  ["KEY", "By key"],
];

const VOICES = [
  ["ANY", "Sung or not"],
  ["SUNG", "Sung"],
  ["INSTRUMENTAL", "Instrumental"],
];

/** The user's songs, each drawn as sections over chords and voice, to pick from. */
export class Shelf {
  #store;
  #transport;
  #timeline;
  #ask;
  /** @type {Query} */
  #query = { words: "", order: "ADDED", rows: PAGE_ROWS, styles: false, voice: "ANY" };
  #asked = button("", () => this.#store.set({ slot: null }), { ariaPressed: "true" });
  #genre = menu("Style", (genre) => this.#search({ genre }));
  #order = menu("Order", (value) => this.#search({ order: /** @type {Order} */ (value) }));
  #playlist = menu("Playlist", (id) => this.#choosePlaylist(id));
  #more = false;
  /** @type {unknown[]} what the picture of the audition was made from */
  #tried = [];
  /** @type {Map<string, ShelfRow>} */
  #rows = new Map();
  #list = box("songs");
  #empty = box("empty");

  /**
   * @param {EditorStore} store
   * @param {Transport} transport
   * @param {Timeline} timeline
   * @param {(query: ShelfQuery) => void} ask asks the server for another page
   */
  constructor(store, transport, timeline, ask) {
    this.#store = store;
    this.#transport = transport;
    this.#timeline = timeline;
    this.#ask = ask;
    this.root = element(
      "section",
      { className: "shelf", ariaLabel: "Songs" },
      this.#bar(),
      this.#list,
    );
    this.#list.onscroll = () => this.#loadMore();
    // Two fingers seldom fit on one row, so they zoom the row that is between them.
    zoomWithPinch(this.#list, (factor, from, to) => {
      const between = document.elementFromPoint(from.clientX, from.clientY);
      const row = [...this.#rows.values()].find(({ root }) => root.contains(between));
      row?.zoomAt(factor, from.clientX, to.clientX);
      this.#list.scrollTop += from.clientY - to.clientY;
    });
    store.listen(() => {
      for (const row of this.#rows.values()) this.#mark(row);
      const slot = store.slot ?? undefined;
      this.#asked.hidden = !slot;
      this.#asked.textContent = `${ASKED[slot?.kind ?? "over"]}  ×`;
      if (slot !== this.#query.slot) this.#search({ slot });
    });
  }

  /** @param {ShelfPage} page */
  show({ ids, changed, more, fits, suggesting, refusal, nearest, genres, playlists }) {
    const { playlist = "" } = this.#query;
    if (playlist && !playlists.some(([id]) => id === playlist)) this.#choosePlaylist("");
    fillMenu(this.#playlist, [["", "All songs"], ...playlists], this.#query.playlist ?? "");
    this.#playlist.hidden = playlists.length === 0;
    fillMenu(this.#genre, [["", "Any style"], ...genres], this.#query.genre ?? "");
    const rows = new Map(this.#rows);
    for (const song of changed) {
      const row = rows.get(song.id) ?? this.#makeRow(song);
      row.show(song);
      this.#mark(row);
      rows.set(song.id, row);
    }
    this.#rows = new Map(ids.map((id) => [id, /** @type {ShelfRow} */ (rows.get(id))]));
    this.#more = more;
    for (const [id, row] of this.#rows)
      row.showFits(
        fits[id] ?? [],
        (part, fit) => fitFrame(part, fit, this.#store, this.#transport),
        nearest[id],
      );
    this.#empty.textContent = refusal || this.#whyEmpty(suggesting);
    const items = [...this.#rows.values()].map((row) => row.root);
    setChildren(this.#list, items.length > 0 ? items : [this.#empty]);
  }

  /** Gives the focus to the song with the selection, or else to the first. */
  focus() {
    const rows = [...this.#rows.values()].filter((row) => row.whole);
    (rows.find((row) => row.song.id === this.#store.excerpt?.song.id) ?? rows.at(0))?.strip.focus();
  }

  repaint() {
    for (const row of this.#rows.values()) row.repaint();
  }

  tick() {
    const audition = this.#transport.audition;
    for (const [id, row] of this.#rows)
      row.tick(audition?.excerpt.song.id === id ? audition.beat : null);
    this.#showTried(audition);
  }

  /**
   * Draws what is heard over the remix on the tracks, where Enter would put it.
   *
   * @param {Transport["audition"]} audition
   */
  #showTried(audition) {
    const store = this.#store;
    const { excerpt, at = null } = audition ?? {};
    const track = store.slot?.at === at ? store.slot.track : store.track;
    const state =
      at === null
        ? []
        : [excerpt, at, track, store.lanes, store.shelfStems.get(excerpt?.song.id ?? "")];
    if (sameItems(state, this.#tried)) return;
    this.#tried = state;
    store.set({ tried: excerpt && at !== null ? predictDrop(excerpt, store, track, at) : null });
  }

  /** @param {ShelfRow} row */
  #mark(row) {
    const { excerpt, shelfStems, stemNotes } = this.#store;
    const isPreviewed = (this.#transport.audition?.excerpt ?? excerpt)?.song.id === row.song.id;
    const isEstimate = isPreviewed && stemNotes.get(PREVIEW)?.estimate === true;
    row.mark(excerpt, excerpt && playedRange(excerpt, this.#store));
    row.showStem(shelfStems.get(row.song.id) ?? null, isEstimate);
  }

  /** @param {boolean} suggesting */
  #whyEmpty(suggesting) {
    if (suggesting) return "None of your songs has chords like these. Try fewer, or add songs.";
    const { words, genre, playlist, voice } = this.#query;
    return words || genre || playlist || voice !== "ANY"
      ? "No song matches that search."
      : "No songs yet. Drop your music anywhere on this page, or press Add songs.";
  }

  #bar() {
    const search = element("input", {
      type: "search",
      className: "search",
      placeholder: "Search songs, a key, or chords: I V vi IV",
      ariaLabel: "Search songs",
    });
    let timer = 0;
    search.oninput = () => {
      clearTimeout(timer);
      this.#store.set({ slot: null });
      timer = setTimeout(() => this.#search({ words: search.value }), TYPING_PAUSE_MS);
    };
    fillMenu(this.#order, ORDERS, this.#query.order);
    this.#playlist.hidden = true;
    this.#playlist.classList.add("playlist-menu");
    const voice = menu("Singing", (value) => this.#search({ voice: /** @type {Voice} */ (value) }));
    fillMenu(voice, VOICES, "ANY");
    /** @type {(text: string, label: string, factor: number) => HTMLElement} */
    const zoom = (text, label, factor) =>
      button(text, () => this.#zoomAll(factor), { ariaLabel: label, title: label });
    const styles = button("Backings", () => {
      this.#store.set({ slot: null });
      this.#search({ styles: !this.#query.styles });
      styles.ariaPressed = `${this.#query.styles}`;
    });
    styles.title = "Show the styles, to drag to a track";
    const beat = () => this.#store.send({ type: "beat", ids: [], newId: newId() });
    return box(
      "row shelf-bar",
      search,
      this.#asked,
      this.#playlist,
      this.#order,
      this.#genre,
      voice,
      styles,
      zoom("−", "Zoom the songs out", 1 / ZOOM_STEP),
      zoom("+", "Zoom the songs in", ZOOM_STEP),
      box("grow"),
      button("Add a beat that fits", beat),
      songPicker("Add songs", "button"),
    );
  }

  /** @param {string} id empty for the whole library */
  #choosePlaylist(id) {
    const order = id ? "PLAYLIST" : "ADDED";
    fillMenu(this.#order, id ? [["PLAYLIST", "In its order"], ...ORDERS] : ORDERS, order);
    this.#search({ playlist: id || undefined, order });
  }

  /** @param {number} factor */
  #zoomAll(factor) {
    for (const row of this.#rows.values()) row.zoomBy(factor);
  }

  /** @param {Song} song */
  #makeRow(song) {
    const [store, transport] = [this.#store, this.#transport];
    const play = () => {
      if (transport.audition?.excerpt.song.id === song.id) return transport.endAudition();
      const excerpt = store.excerpt?.song.id === song.id ? store.excerpt : row.whole;
      if (excerpt) transport.hear(excerpt);
    };
    const row = new ShelfRow(song, play, (stem) => store.setShelfStem(song.id, stem));
    let dwell = 0;
    row.root.onpointerenter = () => {
      dwell = setTimeout(() => row.whole && transport.expect(row.whole), DWELL_MS);
    };
    row.root.onpointerleave = () => clearTimeout(dwell);
    row.strip.onpointerdown = (event) => onRowPointer(event, row, store, transport, this.#timeline);
    // After a click on one of the row's buttons, Enter places the excerpt and presses no button.
    row.root.onclick = ({ detail, target }) => {
      if (detail > 0 && target instanceof HTMLButtonElement)
        row.strip.focus({ preventScroll: true });
    };
    row.strip.onkeydown = (event) =>
      onRowKey(event, row, store, transport, (by) => this.#beside(row, by));
    return row;
  }

  /**
   * @param {ShelfRow} row
   * @param {number} direction
   */
  #beside(row, direction) {
    const rows = [...this.#rows.values()].filter((each) => each.whole);
    return rows[clamp(rows.indexOf(row) + direction, 0, rows.length - 1)];
  }

  /** @param {Partial<Query>} change */
  #search(change) {
    this.#query = { ...this.#query, ...change, rows: PAGE_ROWS };
    this.#list.scrollTop = 0;
    this.#send();
  }

  #send() {
    const { words, genre } = this.#query;
    this.#ask({ ...this.#query, words: genre ? `${words} style:${genre}` : words });
  }

  #loadMore() {
    const { scrollTop, scrollHeight, clientHeight } = this.#list;
    if (!this.#more || scrollHeight - scrollTop > 2 * clientHeight) return;
    this.#more = false;
    this.#query.rows += PAGE_ROWS;
    this.#send();
  }
}
