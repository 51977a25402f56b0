import { Player } from "../audio/player.js";
import { fetchChunk, RATE } from "../audio/stream.js";
import { sameItems } from "../values.js";
import { beatAt, rangeOf } from "./geometry.js";
import { fromNextBar, inSlot, loopOf, passAt } from "./shelf/audition.js";
import { blockFor } from "./shelf/excerpt.js";
import { excerptSound, frameAt, remixSound } from "./sounds.js";
import { PREVIEW } from "./stems.js";

/** @import { Position } from "../audio/player.js" */
/** @import { Audition } from "./shelf/audition.js" */
/** @import { Sound } from "./sounds.js" */
/** @import { EditorStore } from "./store.js" */
/** @import { Excerpt, Remix } from "./types.js" */

/** Play, stop, seek and loop, for the remix and for excerpts on the shelf. */
export class Transport {
  #store;
  /** @type {Player<Sound>} */
  #player = new Player((error) => this.#ended(error));
  /** @type {Audition | null} what is to be heard over the remix */
  #audition = null;
  /** Whether the remix plays only for the sake of the audition. */
  #startedByAudition = false;
  /** Whether Play was pressed while the first block was on its way to the server. */
  #playsOnceSaved = false;
  /** @type {{remix: Remix | null, parts: unknown[]}} all that the remix's sound depends on */
  #mix = { remix: null, parts: [] };
  /** @type {unknown[]} the same for what is playing, with its request */
  #sounded = [];
  /** @type {string[]} the blocks, and the preview, that were last known to play an estimate */
  #estimates = [];

  /** @param {EditorStore} store */
  constructor(store) {
    this.#store = store;
    store.listen(() => this.#follow());
    // Has the server decode the songs now, so that the first press of play is as quick as any.
    fetchChunk(remixSound(store, null), "ready", 0, 2 * RATE).catch(() => {});
  }

  get isPlaying() {
    return this.#player.source?.alone === null;
  }

  /** The playhead, in master beats. */
  get beat() {
    const position = this.isPlaying ? this.#player.position : null;
    return position ? beatOf(position) : this.#store.cursor;
  }

  /** How loud the remix and its tracks are at the playhead; null unless it plays. */
  get levels() {
    return this.isPlaying ? this.#player.levels : null;
  }

  /**
   * The excerpt that is being heard, the song beat that it has come to and, if it is heard over the
   * remix, the master beat at which that pass starts.
   *
   * @returns {{excerpt: Excerpt, beat: number, at: number | null} | null}
   */
  get audition() {
    const position = this.#player.position;
    if (!position) return null;
    const { source, frame } = position;
    if (source.alone) {
      const { from, beats } = source.query;
      const beat = Number(from) + (Number(beats) * frame) / source.end;
      return { excerpt: source.alone, beat, at: null };
    }
    if (!this.#audition) return null;
    const { excerpt, at: first } = this.#audition;
    const start = passAt(this.#audition, this.#store, beatOf(position), this.#hasLooped(position));
    const done = (beatOf(position) - start) * blockFor(excerpt, this.#store, first).rate;
    const isSounding = done >= 0 && excerpt.from + done < excerpt.to && !this.#awaits(position);
    // A pass that began before bar 1 cannot be placed, so the first one stands for it.
    return { excerpt, beat: excerpt.from + (isSounding ? done : 0), at: start < 0 ? first : start };
  }

  toggle() {
    if (this.isPlaying || this.#playsOnceSaved) this.stop();
    else this.play();
  }

  play() {
    const { cursor, remix, loop, looping } = this.#store;
    if (remix.end === 0) {
      this.#playsOnceSaved = this.#store.blocks.length > 0;
      if (this.#playsOnceSaved) return;
      this.#store.set({ notice: "There is nothing to play yet. Drag a section up to a track." });
      return;
    }
    const range = looping && loop ? loop : { from: 0, to: remix.end };
    this.#playFrom(cursor >= range.from && cursor < range.to ? cursor : range.from);
  }

  /** Stops, and leaves the playhead where it is, or where it was before an audition moved it. */
  stop() {
    this.#store.set(this.#isForAudition ? {} : { cursor: this.beat });
    this.#player.stop();
    this.#playsOnceSaved = false;
    this.#audition = null;
  }

  /** @param {number} beat */
  seek(beat) {
    this.#store.set({ cursor: Math.max(0, beat) });
    if (!this.isPlaying) return;
    const [store, old] = [this.#store, this.#audition];
    const goesOn = old && !old.slot && store.cursor < loopOf(old, store).to;
    this.#playFrom(store.cursor, goesOn ? fromNextBar(old.excerpt, store, store.cursor) : null);
  }

  /** Loops the selection if there is one, or else the last loop, or else everything. */
  toggleLoop() {
    const { looping, loop, remix, selected, bars, transition } = this.#store;
    const blocks = selected.length > 0 ? rangeOf(selected.map((it) => it.block)) : undefined;
    const chosen = looping ? loop : (bars ?? transition ?? blocks ?? loop);
    const range = chosen ?? { from: 0, to: remix.end || remix.master.beatsPerBar };
    this.#store.set({ looping: !looping, loop: range });
  }

  /**
   * Plays an excerpt over the remix from the next bar. A suggestion is heard in its slot instead,
   * and while the remix is stopped anything else is heard alone.
   *
   * @param {Excerpt} excerpt
   */
  hear(excerpt) {
    const store = this.#store;
    const isUsers = this.isPlaying && !this.#isForAudition;
    this.#startedByAudition = !isUsers;
    if (store.slot && (excerpt.why !== undefined || !isUsers)) {
      const audition = inSlot(excerpt, store.slot);
      this.#playFrom(loopOf(audition, store).from, audition);
    } else if (isUsers) {
      this.#switchTo((old) => fromNextBar(excerpt, store, beatOf(old)));
    } else {
      this.stop();
      this.#play(excerptSound(excerpt, store), 0);
    }
  }

  /** Silences the excerpt. A remix that the user started plays on. */
  endAudition() {
    if (this.#player.source?.alone || this.#isForAudition) this.stop();
    this.#audition = null;
    this.#store.set();
  }

  /**
   * Has the server decode a song that may be clicked in a moment.
   *
   * @param {Excerpt} excerpt
   */
  expect(excerpt) {
    const sound = excerptSound({ ...excerpt, sound: { stem: null, played: excerpt } }, this.#store);
    fetchChunk(sound, "ready", 0, 1).catch(() => {});
  }

  close() {
    this.#player.close();
  }

  get #isForAudition() {
    return this.#audition !== null && this.#startedByAudition;
  }

  /**
   * @param {number} beat
   * @param {Audition | null} [audition]
   */
  #playFrom(beat, audition = null) {
    const sound = remixSound(this.#store, audition);
    this.#play(sound, frameAt(sound.master, beat));
    this.#store.set({ notice: "" });
  }

  /**
   * @param {Sound} sound
   * @param {number} frame
   */
  #play(sound, frame) {
    this.#note(sound);
    this.#player.play(sound, frame);
  }

  /**
   * Goes on with the remix as it is now, without a gap.
   *
   * @param {(old: Position<Sound>) => Audition | null} auditionAt
   */
  #switchTo(auditionAt) {
    this.#player.switchTo((old) => {
      const source = remixSound(this.#store, auditionAt(old));
      const frame = frameAt(source.master, beatOf(old));
      this.#note(source);
      return { source, frame: source.loop && frame >= source.loop.to ? source.loop.from : frame };
    });
  }

  /** Changes over after an edit, another choice of stem, or a separation's end. */
  #follow() {
    const store = this.#store;
    const ready = this.#estimates.filter((id) => store.stemNotes.get(id)?.estimate === false);
    this.#estimates = [...store.stemNotes].filter(([, note]) => note.estimate).map(([id]) => id);
    const { source } = this.#player;
    if (this.#playsOnceSaved && !store.isSaving) {
      this.#playsOnceSaved = false;
      if (store.remix.end > 0) this.play();
    } else if (source?.alone) {
      const { stem, ...query } = source.query;
      const alone = this.#asChosen(source.alone);
      const wanted = excerptSound(alone, store).query.stem;
      if (wanted === stem && !ready.includes(PREVIEW)) return;
      const sound = { ...source, alone, query: wanted ? { ...query, stem: wanted } : query };
      this.#player.handOver(sound, (_, frame) => frame);
    } else if (source) {
      const old = this.#audition;
      // An excerpt that has just been placed plays on until its block can take over.
      if (source.audition && !old && store.isSaving && store.remix === this.#mix.remix) return;
      const audition = old && { ...old, excerpt: this.#asChosen(old.excerpt) };
      const isSame = sameItems(this.#partsOf(remixSound(store, audition)), this.#sounded);
      if (isSame && ready.length === 0) return;
      this.#switchTo((position) =>
        audition && this.#hasLooped(position) ? { ...audition, since: -Infinity } : audition,
      );
    }
  }

  /** @param {Sound} sound one that is about to be played */
  #note(sound) {
    this.#audition = sound.audition;
    this.#sounded = this.#partsOf(sound);
    this.#store.set();
  }

  /** @param {Sound} sound */
  #partsOf({ query, end, loop }) {
    const { remix } = this.#store;
    if (remix !== this.#mix.remix) {
      // A track that a solo silences still leads the backings, and makes others duck.
      const tracks = remix.tracks.filter((track) => !track.mute && track.blocks.length > 0);
      const parts = tracks.flatMap(({ audible, volume, channel, blocks }) => [
        JSON.stringify([audible, volume, channel]),
        ...blocks,
      ]);
      this.#mix = { remix, parts: [remix.master, ...parts] };
    }
    return [JSON.stringify([query, end, loop]), ...this.#mix.parts];
  }

  /**
   * The excerpt as the shelf has it now: choosing a stem drops the one that a suggestion came with.
   *
   * @param {Excerpt} excerpt
   */
  #asChosen(excerpt) {
    const picked = this.#store.excerpt;
    const isSame = picked?.song.id === excerpt.song.id && picked.from === excerpt.from;
    return isSame && picked.to === excerpt.to ? picked : excerpt;
  }

  /** @param {Position<Sound>} position */
  #hasLooped({ source, isRepeat }) {
    const [heard, wanted] = [source.audition, this.#audition];
    return isRepeat && heard?.excerpt.strip === wanted?.excerpt.strip && heard?.at === wanted?.at;
  }

  /** @param {Position<Sound>} position */
  #awaits(position) {
    return !this.#hasLooped(position) && beatOf(position) < (this.#audition?.since ?? 0);
  }

  /** @param {string | null} error */
  #ended(error) {
    this.#audition = null;
    if (error) this.#store.set({ cursor: this.beat, notice: `The sound stopped: ${error}.` });
    else this.#store.set(this.isPlaying ? { cursor: 0 } : {});
  }
}

/** @param {Position<Sound>} position */
function beatOf({ source, frame }) {
  return beatAt(source.master, frame / RATE);
}
