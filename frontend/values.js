/**
 * Whether two lists hold the very same things, in the same order.
 *
 * @param {unknown[]} one
 * @param {unknown[]} other
 */
export function sameItems(one, other) {
  return one.length === other.length && one.every((item, index) => item === other[index]);
}
