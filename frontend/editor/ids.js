/** A random id of 96 bits, in digits and lower-case letters: a ticket, or a new block's id. */
export function newId() {
  const words = crypto.getRandomValues(new Uint32Array(3));
  return Array.from(words, (word) => word.toString(36).padStart(7, "0")).join("");
}

/**
 * Chooses an id for the block that will be made from each of the given ones.
 *
 * @param {Iterable<string>} originals
 */
export function newIdsFor(originals) {
  return Object.fromEntries(Array.from(originals, (id) => [id, newId()]));
}
