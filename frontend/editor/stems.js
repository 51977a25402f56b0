import { fetchStems, STEM_NAMES, showStems } from "../elements/stems.js";
import { reasonOf } from "../http.js";
import { setSound } from "./mixing/block-sound.js";
import { playedRange, stemFor } from "./shelf/excerpt.js";

/** @import { Tell } from "./editor.js" */
/** @import { Stem } from "./protocol.js" */
/** @import { EditorStore } from "./store.js" */
/** @import { Transport } from "./transport.js" */
/** @import { Block } from "./types.js" */

/** The id of the shelf's preview among the notes on stems; see `EditorStems`. */
export const PREVIEW = "";

/** The options of a Part menu, each a value and its text. */
export const PART_CHOICES = [["full", "Full"], ...Object.entries(STEM_NAMES)];

/** @param {string} choice a value of `PART_CHOICES` */
export function stemOf(choice) {
  return choice === "full" ? null : /** @type {Stem} */ (choice);
}

/**
 * The stem that a block plays, in words; empty for the full song.
 *
 * @param {Block} block
 * @param {EditorStore} store
 */
export function stemLabel({ id, sound: { stem } }, { stemNotes }) {
  return stem ? `${stem}${stemNotes.get(id)?.estimate ? " (estimate)" : ""}` : "";
}

/** Chooses stems for blocks and for the shelf, and asks the server for their separation. */
export class StemControls {
  #store;
  #transport;
  #tell;
  #previewed = "";

  /**
   * @param {EditorStore} store
   * @param {Transport} transport
   * @param {Tell} tell
   */
  constructor(store, transport, tell) {
    this.#store = store;
    this.#transport = transport;
    this.#tell = tell;
    store.listen(() => this.#reportPreview());
  }

  /** @param {Stem | null} stem for the selected blocks, or else for the song in use on the shelf */
  choose(stem) {
    const store = this.#store;
    const song = this.#excerpt?.song;
    if (store.selection.size > 0) {
      setSound(store, { part: "whole", stem });
      if (stem && store.mayEdit) this.setWanted([...store.selection], true);
    } else if (song && !song.backing) store.setShelfStem(song.id, stem);
    else store.set({ notice: "Select a block, or a section on the shelf, first." });
  }

  /**
   * Cancels the separation of some blocks' songs, or resumes it.
   *
   * @param {string[]} ids
   * @param {boolean} wanted
   */
  setWanted(ids, wanted) {
    this.#tell("separation", { ids, wanted });
  }

  /** @param {string} block the id of the one whose song is to get stem files */
  async attachFiles(block) {
    const query = new URLSearchParams({ block });
    try {
      await showStems(await fetchStems(`app/remixes/${this.#store.remix.id}/stems?${query}`));
      this.#tell("catch-up", {});
    } catch (error) {
      this.#store.set({ notice: `The stems cannot be listed: ${reasonOf(error)}.` });
    }
  }

  get #excerpt() {
    return this.#transport.audition?.excerpt ?? this.#store.excerpt;
  }

  #reportPreview() {
    const excerpt = this.#excerpt;
    const stem = excerpt && stemFor(excerpt, this.#store);
    const range = stem && playedRange(excerpt, this.#store);
    const preview = range && {
      song: excerpt.song.id,
      from: range.from,
      beats: range.to - range.from,
      stem,
    };
    const text = preview ? JSON.stringify(preview) : "";
    if (text === this.#previewed || this.#store.isOffline) return;
    this.#previewed = text;
    this.#tell("preview", preview ?? { song: "", from: 0, beats: 0 });
  }
}
