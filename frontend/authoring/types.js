/**
 * What the server sends. Times are seconds of the user's own file, and chords come already named.
 *
 * @typedef {"keys" | "sections" | "chords" | "beats"} Lane
 * @typedef {{from: number, to: number}} Range
 * @typedef {Range & {notes: number[], bass: number}} Voicing pitch classes, from C
 * @typedef {Voicing & {name: string, numeral: string, step: number, guessed: boolean}} Chord
 * @typedef {Range & {label: string, role: string, guessed: boolean}} Section
 * @typedef {Range & {name: string, meter: string, guessed: boolean}} Zone
 * @typedef {Range & {layer: string, text: string}} Mark a doubt, or a difference
 *
 * @typedef {object} Song
 * @property {number} duration
 * @property {number} tuning in cents
 * @property {string[]} noteNames from C up, as the main key spells them
 * @property {number[]} beats
 * @property {number[]} places each beat's place in its bar
 * @property {number[]} bars each beat's bar
 * @property {number[]} pinned indexes of beats
 * @property {Zone[]} keys
 * @property {Zone[]} meters
 * @property {Section[]} sections
 * @property {Chord[]} chords
 * @property {Range} valid
 * @property {Range | null} fadeIn
 * @property {Range | null} fadeOut
 *
 * @typedef {object} Draft
 * @property {string} url where the song's sound and evidence are; empty if the user has no copy
 * @property {boolean} editable
 * @property {Song} song
 * @property {Mark[]} doubts
 * @property {string} undo
 * @property {string} redo
 *
 * @typedef {object} Comparison two versions, which are looked at in place of the draft
 * @property {Song[]} songs
 * @property {string[]} names
 * @property {Mark[]} differences
 *
 * @typedef {{type: string} & Record<string, unknown>} Fix
 * @typedef {{text: string, fix: Fix}} Offer
 * @typedef {{notice: string, refused: boolean, offer: Offer | null}} Answer
 *
 * @typedef {object} Evidence
 * @property {number[]} attacks
 * @property {number[]} strengths of the attacks, from 0 to 1
 * @property {Uint8Array} notes twelve strengths for each frame
 * @property {number} framesPerSecond
 */

export {};
