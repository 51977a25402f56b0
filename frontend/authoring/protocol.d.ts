// Generated from the records in mosaic.web.ui.authoring. To update it:
// UPDATE_PROTOCOL=1 mvn test -Dtest=ProtocolTypesTest

export type ChordCell = TimeRange & {
  name: string;
  numeral: string;
  step: number;
  bass: number;
  notes: number[];
  guessed: boolean;
};

export type ComparisonModel = {
  names: string[];
  songs: SongModel[];
  differences: Mark[];
};

export type DifferencePlayback = {
  layer: MetadataLayer;
  from: number;
  side: number;
};

export type DraftAnswer = {
  refused: boolean;
  notice: string;
  offer: FollowUp | null;
};

export type DraftCommand =
  | FixCommand
  | { type: "undo"; }
  | { type: "redo"; };

export type DraftModel = {
  url: string;
  edition: number;
  editable: boolean;
  song: SongModel;
  flags: Mark[];
  undo: string;
  redo: string;
};

export type DraftRequest = {
  edition: number;
  command: DraftCommand;
};

export type EvidenceModel = {
  attacks: number[];
  strengths: number[];
  notes: string;
  framesPerSecond: number;
};

export type FixCommand =
  | { type: "halveTempo"; target: FixTarget; }
  | { type: "doubleTempo"; target: FixTarget; }
  | { type: "correctTempo"; target: FixTarget; text: string; }
  | { type: "setDownbeat"; target: FixTarget; }
  | { type: "correctMeter"; target: FixTarget; text: string; }
  | { type: "shiftHalfBeat"; target: FixTarget; later: boolean; }
  | { type: "nudgeBeats"; target: FixTarget; seconds: number; }
  | { type: "addBeat"; at: number; }
  | { type: "tapBeats"; taps: number[]; }
  | { type: "retrack"; target: FixTarget; }
  | { type: "correctChord"; target: FixTarget; text: string; }
  | { type: "repeatChord"; target: FixTarget; }
  | { type: "correctSection"; target: FixTarget; text: string; }
  | { type: "correctKey"; target: FixTarget; text: string; }
  | { type: "correctTuning"; text: string; }
  | { type: "startAt"; at: number; }
  | { type: "endAt"; at: number; }
  | { type: "fadeInUntil"; at: number; }
  | { type: "fadeOutFrom"; at: number; }
  | { type: "removeFades"; }
  | { type: "fixFlag"; index: number; }
  | { type: "addPhrase"; target: FixTarget; }
  | { type: "movePhrase"; target: FixTarget; }
  | { type: "splitItem"; layer: MetadataLayer; target: FixTarget; }
  | { type: "deleteItem"; layer: MetadataLayer; target: FixTarget; }
  | { type: "moveItem"; layer: MetadataLayer; at: number; to: number; }
  | { type: "confirmItems"; layer: MetadataLayer; target: FixTarget; };

export type FixTarget = {
  from: number;
  to: number;
  at: number;
};

export type FollowUp = {
  text: string;
  fix: FixCommand;
};

export type LabelChoice = {
  text: string;
  detail: string;
  notes: number[];
};

export type Mark = TimeRange & {
  layer: MetadataLayer;
  text: string;
  fix: string;
};

export type MetadataLayer =
  | "beats"
  | "chords"
  | "sections"
  | "keys"
  | "meters"
  | "singing"
  | "tuning"
  | "range"
  | "fades";

export type PhraseCell = TimeRange & {
  guessed: boolean;
};

export type SectionCell = TimeRange & {
  label: string;
  role: string;
  guessed: boolean;
};

export type SongModel = {
  duration: number;
  tuning: number;
  noteNames: string[];
  beats: number[];
  places: number[];
  bars: number[];
  pinned: number[];
  keys: ZoneCell[];
  meters: ZoneCell[];
  sections: SectionCell[];
  chords: ChordCell[];
  singing: PhraseCell[];
  valid: TimeRange;
  fadeIn: TimeRange | null;
  fadeOut: TimeRange | null;
};

export type TimeRange = {
  from: number;
  to: number;
};

export type ZoneCell = TimeRange & {
  name: string;
  meter: string;
  guessed: boolean;
};
