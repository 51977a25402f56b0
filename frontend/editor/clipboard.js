import { blankBlock } from "./geometry.js";

/** @import { Block, Placed, Remix } from "./types.js" */

/**
 * The last copy. It is in `localStorage`, so that it can be pasted in another tab or remix. The
 * server finds the blocks by `remix` and `copyTicket`; `blocks` is only for the prediction.
 *
 * @typedef {{remix: string, copyTicket: string, blocks: Placed[]}} Copied
 */

/**
 * @param {Remix} remix
 * @param {string} copyTicket
 * @param {Placed[]} selected
 */
export function writeClipboard(remix, copyTicket, selected) {
  // Whole blocks could exceed the storage quota of about 5 MB.
  const blocks = selected.map(({ block, track }) => {
    const { id, title, at, beats, from, rate, loop, loopOffset, strip } = block;
    const body = { lead: block.lead, tail: block.tail };
    return { track, block: { id, title, at, beats, from, rate, loop, loopOffset, strip, ...body } };
  });
  localStorage.setItem(keyFor(remix), JSON.stringify({ remix: remix.id, copyTicket, blocks }));
}

/**
 * @param {Remix} remix the one to paste into
 * @returns {Copied | null}
 */
export function readClipboard(remix) {
  /** @type {Copied | null} */
  const copied = JSON.parse(localStorage.getItem(keyFor(remix)) ?? "null");
  /** @type {(stored: {block: Partial<Block>, track: number}) => Placed} */
  const whole = ({ block, track }) => ({
    block: { ...blankBlock(remix), ...block },
    track,
    strip: remix.strips.get(block.strip ?? ""),
  });
  return copied && { ...copied, blocks: copied.blocks.map(whole) };
}

/** @param {Remix} remix */
function keyFor({ user }) {
  return `mosaic.clipboard.${user}`;
}
