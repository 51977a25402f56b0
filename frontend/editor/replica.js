/** @import { Block, Changes, Clash, Master, Remix, Strip, Track, Update } from "./types.js" */

/** The server's remix, put together from its updates. What has not changed stays the same object. */
export class RemixReplica {
  /** @type {Map<string, Omit<Track, "blocks">>} */
  #tracks = new Map();
  /** @type {Map<string, Block & {track: string}>} */
  #blocks = new Map();
  /** @type {Map<string, Strip>} */
  #strips = new Map();
  /** @type {Map<string, Clash>} */
  #clashes = new Map();
  /** @type {Master | undefined} */
  #master;
  #number = Number.NaN;

  /**
   * @param {Update} update
   * @returns {Remix | null} null if an update has been missed, until a whole one comes
   */
  take({ number, whole, master = this.#master, order, tracks, blocks, strips, clashes, ...facts }) {
    if (!master || !(whole || number === this.#number + 1)) return null;
    this.#number = number;
    this.#master = master;
    apply(this.#tracks, tracks, whole);
    apply(this.#blocks, blocks, whole);
    apply(this.#strips, strips, whole);
    apply(this.#clashes, clashes, whole);
    const rows = Map.groupBy(this.#blocks.values(), (block) => block.track);
    return {
      ...facts,
      master,
      tracks: order.map((id) => ({
        .../** @type {Track} */ (this.#tracks.get(id)),
        blocks: (rows.get(id) ?? []).sort((one, other) => one.at - other.at),
      })),
      strips: new Map(this.#strips),
      clashes: [...this.#clashes.values()],
    };
  }
}

/**
 * @template T
 * @param {Map<string, T>} things
 * @param {Changes<T>} changes
 * @param {boolean} whole
 */
function apply(things, changes, whole) {
  if (whole) things.clear();
  for (const [id, thing] of Object.entries(changes)) {
    if (thing === null) things.delete(id);
    else things.set(id, thing);
  }
}
