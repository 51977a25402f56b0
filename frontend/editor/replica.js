/** @import { Clash, RulerModel, TrackModel, Update, VoiceOverlap } from "./protocol.js" */
/** @import { Block, Master, Remix, Strip } from "./types.js" */

/** The server's remix, put together from its updates. What has not changed stays the same object. */
export class RemixReplica {
  /** @type {Map<string, TrackModel>} */
  #tracks = new Map();
  /** @type {Map<string, Block>} */
  #blocks = new Map();
  /** @type {Map<string, Strip>} */
  #strips = new Map();
  /** @type {Map<string, Clash>} */
  #clashes = new Map();
  /** @type {Map<string, VoiceOverlap>} */
  #voiceOverlaps = new Map();
  /** @type {Master | undefined} */
  #master;
  /** @type {RulerModel} */
  #ruler = { markers: [], transitions: [] };
  #number = Number.NaN;

  /**
   * @param {Update} update
   * @returns {Remix | null} null if an update has been missed, until a whole one comes
   */
  apply({
    number,
    whole,
    master = this.#master,
    ruler = this.#ruler,
    order,
    tracks,
    blocks,
    strips,
    clashes,
    voiceOverlaps,
    ...summary
  }) {
    if (!master || !(whole || number === this.#number + 1)) return null;
    this.#number = number;
    this.#master = master;
    this.#ruler = ruler;
    update(this.#tracks, tracks, whole);
    update(this.#blocks, blocks, whole);
    update(this.#strips, strips, whole);
    update(this.#clashes, clashes, whole);
    update(this.#voiceOverlaps, voiceOverlaps, whole);
    const rows = Map.groupBy(this.#blocks.values(), (block) => block.track);
    return {
      ...summary,
      master,
      ruler,
      tracks: order.map((id) => ({
        .../** @type {TrackModel} */ (this.#tracks.get(id)),
        blocks: (rows.get(id) ?? []).sort((one, other) => one.at - other.at),
      })),
      strips: new Map(this.#strips),
      clashes: [...this.#clashes.values()],
      voiceOverlaps: [...this.#voiceOverlaps.values()],
    };
  }
}

/**
 * @template T
 * @param {Map<string, T>} things
 * @param {Record<string, T | null>} changes
 * @param {boolean} whole
 */
function update(things, changes, whole) {
  if (whole) things.clear();
  for (const [id, thing] of Object.entries(changes)) {
    if (thing === null) things.delete(id);
    else things.set(id, thing);
  }
}
