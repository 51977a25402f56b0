/** @import { ChordCell, EvidenceModel, MetadataLayer } from "./protocol.js" */

/**
 * Types that only the browser uses. The server's are in `protocol.d.ts`.
 *
 * @typedef {Extract<MetadataLayer, "keys" | "sections" | "chords" | "singing" | "beats">} Lane
 * @typedef {Pick<ChordCell, "from" | "to" | "notes" | "bass">} Voicing
 * @typedef {Omit<EvidenceModel, "notes"> & {notes: Uint8Array}} Evidence
 */

export {};
