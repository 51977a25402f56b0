/**
 * What the server sends. `mosaic.web.ui.editor` writes these.
 *
 * @typedef {{from: number, to: number}} Range in beats
 * @typedef {Range & {label: string, role: string}} Section
 * @typedef {Range & {numeral: string, name: string, step: number}} Chord
 */

/**
 * A whole song as it is drawn, in its own beats.
 *
 * @typedef {object} Strip
 * @property {number} first
 * @property {number} end
 * @property {number[]} bars the downbeats
 * @property {Section[]} sections
 * @property {Chord[]} chords
 * @property {(Range & {height: number})[]} [hits] a backing's drums, from 0 for low to 2 for high
 */

/**
 * @typedef {object} Block
 * @property {string} id
 * @property {string} title
 * @property {number} at in master beats, as are `beats`, `loop` and `loopOffset`
 * @property {number} beats
 * @property {number} loop 0 for none
 * @property {number} loopOffset
 * @property {number} from in song beats
 * @property {number} rate song beats per master beat
 * @property {number | null} shift null while it follows the master key
 * @property {number} gain
 * @property {number} fadeIn in master beats, as are `fadeOut`, `crossfade` and `nudge`
 * @property {number} fadeOut
 * @property {number} crossfade
 * @property {number} nudge
 * @property {string} part
 * @property {string | null} stem
 * @property {boolean} reverse if so, its strip is mirrored and `from` is on that
 * @property {boolean | null} formants
 * @property {{at: number, strip: string}[]} [laterStrips] from each change of key inside it on
 * @property {string} strip the id of its strip; empty if its song's metadata is unknown
 * @property {boolean} missing
 * @property {string[]} [players] the parts that are on, if it is a backing
 * @property {string} place
 * @property {string} key
 * @property {string} tempo
 * @property {string} notes
 * @property {string} warning
 */

/**
 * @typedef {"volume" | "filter"} CurveName
 * @typedef {{at: number, value: number}} Point
 * @typedef {Record<CurveName, Point[]> & {knobs: Record<string, number>, isPlain: boolean}} Channel
 */

/**
 * @typedef {object} Track
 * @property {string} id
 * @property {string} name
 * @property {number} volume
 * @property {boolean} mute
 * @property {boolean} solo
 * @property {boolean} audible
 * @property {Channel} channel
 * @property {Block[]} blocks in order of time
 */

/**
 * @typedef {object} Master
 * @property {number} bpm
 * @property {boolean} followsFirstBlock
 * @property {string} key
 * @property {string} meter
 * @property {number} beatsPerBar
 * @property {string[][]} keys those to choose from, each a value and its text
 * @property {string[]} meters
 * @property {number} volume
 * @property {boolean} levelling
 * @property {{at: number, value: number, ramp: boolean}[]} tempoChanges
 * @property {{at: number, value: string, name: string}[]} keyChanges
 * @property {number[]} seconds of each beat, up to where the tempo stays as it is
 */

/**
 * @typedef {object} Remix
 * @property {string} id
 * @property {string} title
 * @property {number} revision
 * @property {string} owner
 * @property {string} user the id of whoever is looking
 * @property {"viewer" | "editor" | "owner"} role
 * @property {string} undo what undo would take back; empty for nothing
 * @property {string} redo
 * @property {number} end
 * @property {number} soundEnd where the last effect has died away
 * @property {Master} master
 * @property {Track[]} tracks
 * @property {Missing[]} missing
 * @property {Clash[]} clashes
 * @property {Map<string, Strip>} strips
 */

/**
 * @template T
 * @typedef {Record<string, T | null>} Changes by id; null for what has gone
 */

/**
 * @typedef {Range & {track: string}} Clash where chords clash with a track above
 * @typedef {Omit<Remix, "master" | "tracks" | "clashes" | "strips"> & RemixChanges} Update
 *
 * @typedef {object} RemixChanges
 * @property {number} number one more than the last update's
 * @property {boolean} whole whether it stands alone
 * @property {Master} [master]
 * @property {string[]} order the ids of the tracks, from the top
 * @property {Changes<Omit<Track, "blocks">>} tracks
 * @property {Changes<Block & {track: string}>} blocks
 * @property {Changes<Strip>} strips
 * @property {Changes<Clash>} clashes
 */

/**
 * @typedef {object} Song
 * @property {string} id
 * @property {string} title
 * @property {string} artist
 * @property {string} summary
 * @property {string} status
 * @property {number} progress
 * @property {number} bpm
 * @property {Strip | null} strip null until it has been analysed
 */

/**
 * @typedef {{song: string, title: string, detail: string}} Missing a song that the user lacks
 * @typedef {Range & {exact: boolean, why: string}} Fit a part of a song that is suggested
 * @typedef {{fits: Record<string, Fit[]>, suggesting: boolean, refusal: string}} Suggested
 * @typedef {{nearest: Record<string, string>, genres: string[][]}} Styled
 * @typedef {Suggested & Styled & {ids: string[], changed: Song[], more: boolean}} ShelfPage
 * @typedef {{ticket: string, notice: string, changed: boolean, created: string[]}} Answer
 */

/**
 * @typedef {{name: string, selected: string[], lacking: string[]}} Person with the ids of blocks
 * @typedef {{people: Person[], comments: Comment[]}} Presence
 *
 * @typedef {object} Comment
 * @property {string} id
 * @property {number} bar
 * @property {string} author
 * @property {string} text
 * @property {string} when
 * @property {boolean} removable
 */

/**
 * What the browser keeps for itself.
 *
 * @typedef {{type: string} & Record<string, unknown>} Gesture see `GestureMessage`
 * @typedef {Range & {song: Song, strip: Strip, why?: string}} Excerpt a stretch on the shelf
 * @typedef {{kind: "over" | "next" | "groove", block: string, track: number, at: number, beats: number}} Slot
 * @typedef {{block: Block, track: number, strip: Strip | undefined}} Placed
 */

export {};
