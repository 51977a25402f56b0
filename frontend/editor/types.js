/**
 * Short names for the server's messages, which `protocol.d.ts` declares, and the types that only
 * the browser uses.
 */

/** @import * as Protocol from "./protocol.js" */

/**
 * @typedef {Protocol.BeatRange} Range
 * @typedef {Protocol.BlockModel} Block
 * @typedef {Protocol.ChordCell} Chord
 * @typedef {Protocol.GestureRequest} Gesture
 * @typedef {Protocol.MasterModel} Master
 * @typedef {Protocol.ShelfSong} Song
 * @typedef {Protocol.SongStrip} Strip
 * @typedef {Protocol.TrackModel & {blocks: Block[]}} Track with its blocks in order of time
 * @typedef {Protocol.RemixSummary & {master: Master, ruler: Protocol.RulerModel, tracks: Track[], clashes: Protocol.Clash[], voiceOverlaps: Protocol.VoiceOverlap[], strips: Map<string, Strip>}} Remix
 * @typedef {(Range & {kind: "bars"}) | {kind: "marker" | "transition", id: string}} RulerSelection
 * @typedef {"volume" | "filter"} CurveName
 * @typedef {Range & {song: Song, strip: Strip, why?: string, isPhrase?: boolean, sound?: Protocol.FitSound | null}} Excerpt a part of a song on the shelf
 * @typedef {Protocol.SuggestionSlot & {track: number}} Slot
 * @typedef {{block: Block, track: number, strip: Strip | undefined, provisional?: boolean}} Placed
 */

/**
 * The gestures that have a field, each without it.
 *
 * @template {string} Field
 * @template [G=Gesture]
 * @typedef {G extends Record<Field, unknown> ? Omit<G, Field> : never} GestureWithout
 */

export {};
