/**
 * Whether two lists hold the very same things, in the same order.
 *
 * @param {unknown[]} one
 * @param {unknown[]} other
 */
export function sameItems(one, other) {
  return one.length === other.length && one.every((item, index) => item === other[index]);
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export function clamp(value, low, high) {
  return Math.max(low, Math.min(high, value));
}

/**
 * @param {number} value
 * @param {number} steps in one unit
 */
export function rounded(value, steps) {
  return Math.round(value * steps) / steps + 0;
}

/**
 * A time as "3:07".
 *
 * @param {number} seconds
 */
export function minutes(seconds) {
  return `${Math.floor(seconds / 60)}:${`${Math.floor(seconds % 60)}`.padStart(2, "0")}`;
}
