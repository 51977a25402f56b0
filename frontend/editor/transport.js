import { Player } from "../audio/player.js";
import { fetchChunk, RATE } from "../audio/stream.js";
import { sameItems } from "../values.js";
import { beatAt, rangeOf, secondsAt } from "./geometry.js";
import { blockFor, playedRange, stemFor } from "./shelf/excerpt.js";
import { PREVIEW } from "./stems.js";

/** @import { Source } from "../audio/stream.js" */
/** @import { EditorStore } from "./store.js" */
/** @import { Excerpt, Master } from "./types.js" */

/** @typedef {Source & {master: Master, excerpt: Excerpt | null, at?: number}} Sound the remix, or an excerpt, which may be heard in the remix `at` a beat */

/** Play, stop, seek and loop, for the remix and for excerpts on the shelf. */
export class Transport {
  #store;
  /** @type {Player<Sound>} */
  #player = new Player((error) => this.#ended(error));
  /** @type {{remix?: unknown, loop?: unknown}} */
  #seen = {};
  /** @type {unknown[]} all that the sound depends on */
  #sounded = [];
  /** @type {string[]} the blocks, and the preview, that were last known to play an estimate */
  #estimates = [];

  /** @param {EditorStore} store */
  constructor(store) {
    this.#store = store;
    store.listen(() => this.#followEdits());
    store.listen(() => this.#followStems());
    // Has the server decode the songs now, so that the first press of play is as quick as any.
    fetchChunk(this.#remixSound(), "ready", 0, 2 * RATE).catch(() => {});
  }

  get isPlaying() {
    return this.#player.source?.excerpt === null;
  }

  /** The playhead, in master beats. */
  get beat() {
    const position = this.isPlaying ? this.#player.position : null;
    return position ? beatAt(position.source.master, position.frame / RATE) : this.#store.cursor;
  }

  /** How loud the remix and its tracks are at the playhead; null unless it plays. */
  get levels() {
    return this.isPlaying ? this.#player.levels : null;
  }

  /** The excerpt that is being tried out, and the song beat that it has come to. */
  get audition() {
    const position = this.#player.position;
    const excerpt = position?.source.excerpt;
    if (!position || !excerpt) return null;
    const { master, at = 0, end, query } = position.source;
    const start = frameAt(master, at);
    const done = Math.max(0, position.frame - start) / (end - start);
    return { excerpt, beat: Number(query.from) + done * Number(query.beats) };
  }

  toggle() {
    if (this.#player.source) this.stop();
    else this.play();
  }

  play() {
    const { cursor, remix, loop, looping } = this.#store;
    if (remix.end === 0) {
      this.#store.set({ notice: "There is nothing to play yet. Drag a section up to a track." });
      return;
    }
    const range = looping && loop ? loop : { from: 0, to: remix.end };
    this.#playFrom(cursor >= range.from && cursor < range.to ? cursor : range.from);
  }

  /** Stops, and leaves the playhead where it is. */
  stop() {
    this.#store.set({ cursor: this.beat });
    this.#player.stop();
  }

  /** @param {number} beat */
  seek(beat) {
    this.#store.set({ cursor: Math.max(0, beat) });
    if (this.isPlaying) this.#playFrom(this.#store.cursor);
  }

  /** Loops the selection if there is one, or else the last loop, or else everything. */
  toggleLoop() {
    const { looping, loop, remix, selected } = this.#store;
    const chosen = selected.length > 0 && !looping ? rangeOf(selected.map((it) => it.block)) : loop;
    const range = chosen ?? { from: 0, to: remix.end || remix.master.beatsPerBar };
    this.#store.set({ looping: !looping, loop: range });
  }

  /** @param {Excerpt} excerpt */
  hear(excerpt) {
    this.stop();
    const sound = this.#excerptSound(excerpt);
    const stem = stemFor(excerpt, this.#store);
    if (stem) sound.query.stem = stem;
    const { slot, remix } = this.#store;
    if (!slot) {
      this.#player.play(sound, 0);
      return;
    }
    const { master } = remix;
    const block = blockFor(excerpt, this.#store, slot.at);
    const { at } = block;
    const end = frameAt(master, at + block.beats);
    const from = slot.kind === "over" ? at : Math.max(0, at - 2 * master.beatsPerBar);
    const query = {
      ...sound.query,
      at: `${at}`,
      from: `${block.from}`,
      beats: `${block.beats * block.rate}`,
    };
    this.#player.play({ ...sound, query, at, end }, frameAt(master, from));
  }

  /**
   * Has the server decode a song that may be clicked in a moment.
   *
   * @param {Excerpt} excerpt
   */
  expect(excerpt) {
    fetchChunk(this.#excerptSound(excerpt), "ready", 0, 1).catch(() => {});
  }

  close() {
    this.#player.close();
  }

  /** @param {number} beat */
  #playFrom(beat) {
    const sound = this.#remixSound();
    this.#player.play(sound, frameAt(sound.master, beat));
    this.#store.set({ notice: "" });
  }

  #followEdits() {
    const { remix, looping, loop } = this.#store;
    if (this.#seen.remix === remix && this.#seen.loop === (looping && loop)) return;
    this.#seen = { remix, loop: looping && loop };
    const tracks = remix.tracks.filter((track) => track.audible && track.blocks.length > 0);
    const mix = tracks.flatMap((it) => [it.volume, JSON.stringify(it.channel), ...it.blocks]);
    const sounded = [remix.master, remix.soundEnd, looping && JSON.stringify(loop), ...mix];
    if (this.isPlaying && !sameItems(sounded, this.#sounded)) this.#renewRemix();
    this.#sounded = sounded;
  }

  /** Changes over when a separation replaces an estimate, or a preview gets another stem. */
  #followStems() {
    const { stemNotes } = this.#store;
    const ready = this.#estimates.filter((id) => stemNotes.get(id)?.estimate === false);
    this.#estimates = [...stemNotes].filter(([, note]) => note.estimate).map(([id]) => id);
    const { source } = this.#player;
    if (source?.excerpt) {
      const { stem: heard, ...query } = source.query;
      const stem = stemFor(source.excerpt, this.#store) ?? undefined;
      if (stem === heard && !ready.includes(PREVIEW)) return;
      const sound = { ...source, query: stem ? { ...query, stem } : query };
      this.#player.handOver(sound, (_, frame) => frame);
    } else if (source && ready.length > 0) this.#renewRemix();
  }

  #renewRemix() {
    const sound = this.#remixSound();
    this.#player.handOver(sound, (old, frame) => {
      const next = frameAt(sound.master, beatAt(old.master, frame / RATE));
      return sound.loop && next >= sound.loop.to ? sound.loop.from : next;
    });
  }

  /** @returns {Sound} */
  #remixSound() {
    const { remix, looping, loop } = this.#store;
    const { master } = remix;
    return {
      url: `app/remixes/${remix.id}/sound`,
      query: { meters: "true" },
      end: frameAt(master, remix.soundEnd),
      loop:
        looping && loop ? { from: frameAt(master, loop.from), to: frameAt(master, loop.to) } : null,
      master,
      excerpt: null,
    };
  }

  /**
   * @param {Excerpt} excerpt
   * @returns {Sound}
   */
  #excerptSound(excerpt) {
    const { id, master } = this.#store.remix;
    const url = `app/remixes/${id}/songs/${excerpt.song.id}/sound`;
    const { from, to } = playedRange(excerpt, this.#store);
    const query = { from: `${from}`, beats: `${to - from}` };
    return { url, query, end: Infinity, loop: null, master, excerpt };
  }

  /** @param {string | null} error */
  #ended(error) {
    if (error) this.#store.set({ cursor: this.beat, notice: `The sound stopped: ${error}.` });
    else this.#store.set(this.isPlaying ? { cursor: 0 } : {});
  }
}

/**
 * @param {Master} master
 * @param {number} beat
 */
function frameAt(master, beat) {
  return Math.round(secondsAt(master, beat) * RATE);
}
