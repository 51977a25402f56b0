// Generated from the records in mosaic.web.ui.editor. To update it:
// UPDATE_PROTOCOL=1 mvn test -Dtest=ProtocolTypesTest

export type Answer = {
  ticket: string;
  notice: string;
  changed: boolean;
};

export type BackingPart =
  | "drums"
  | "bass"
  | "chords";

export type BarsRequest =
  | { type: "insertBars"; first: number; last: number; seen: number; idPrefix: string; }
  | { type: "deleteBars"; first: number; last: number; seen: number; idPrefix: string; }
  | { type: "duplicateBars"; first: number; last: number; seen: number; idPrefix: string; }
  | { type: "moveBars"; first: number; last: number; to: number; seen: number; idPrefix: string; };

export type BeatRange = {
  from: number;
  to: number;
};

export type BlockDescription = {
  place: string;
  key: string;
  tempo: string;
  notes: string;
  warning: string;
};

export type BlockFades = {
  fadeIn: number;
  fadeOut: number;
  crossfade: number;
  nudge: number;
};

export type BlockModel = BlockDescription & {
  id: string;
  track: string;
  title: string;
  missing: boolean;
  at: number;
  beats: number;
  lead: number;
  tail: number;
  from: number;
  rate: number;
  loop: number;
  loopOffset: number;
  shift: number | null;
  gain: number;
  fades: BlockFades;
  sound: BlockSound;
  hasVoice: boolean;
  strip: string;
  laterStrips: LaterStrip[];
  backingParts: BackingPart[] | null;
};

export type BlockRequest =
  | { type: "move"; ids: string[]; beats: number; tracks: number; }
  | { type: "nudge"; ids: string[]; beats: number; tracks: number; }
  | { type: "moveCopies"; newIds: Record<string, string>; beats: number; tracks: number; }
  | { type: "duplicate"; newIds: Record<string, string>; }
  | { type: "split"; newIds: Record<string, string>; at: number; }
  | { type: "delete"; ids: string[]; }
  | { type: "trimStart"; ids: string[]; beats: number; }
  | { type: "trimEnd"; ids: string[]; beats: number; }
  | { type: "loop"; ids: string[]; value: boolean; }
  | { type: "rate"; ids: string[]; value: number; }
  | { type: "shift"; ids: string[]; value?: number | null; }
  | { type: "gain"; ids: string[]; value: number; }
  | { type: "smooth"; ids: string[]; }
  | { type: "removeVoice"; ids: string[]; }
  | { type: "playPart"; ids: string[]; part: BackingPart; value: boolean; }
  | { type: "fadeIn"; ids: string[]; value: number; }
  | { type: "fadeOut"; ids: string[]; value: number; }
  | { type: "crossfade"; ids: string[]; value: number; }
  | { type: "timing"; ids: string[]; value: number; }
  | { type: "sound"; ids: string[]; fields: string[]; value: BlockSound; };

export type BlockSound = {
  part: Part;
  stem: Stem | null;
  reverse: boolean;
  formants: boolean | null;
};

export type ChannelModel = {
  isPlain: boolean;
  polish: boolean;
  parameters: Record<ChannelParameter, number>;
  volume: Point[];
  filter: Point[];
};

export type ChannelParameter =
  | "pan"
  | "low"
  | "mid"
  | "high"
  | "filter"
  | "echo"
  | "echoBeats"
  | "echoFeedback"
  | "reverb"
  | "reverbSeconds"
  | "duck";

export type ChordCell = BeatRange & {
  name: string;
  numeral: string;
  step: number;
};

export type Clash = {
  track: string;
  from: number;
  to: number;
};

export type CommentModel = {
  id: string;
  bar: number;
  author: string;
  text: string;
  when: string;
  removable: boolean;
};

export type DrumHit = BeatRange & {
  height: number;
};

export type Fit = {
  song: string;
  from: number;
  to: number;
  exact: boolean;
  why: string;
  sound: FitSound | null;
};

export type FitSound = {
  stem: Stem | null;
  played: BeatRange;
};

export type GestureRequest =
  | BlockRequest
  | TrackRequest
  | RemixRequest
  | BarsRequest
  | RulerRequest
  | { type: "drop"; song: string; from: number; beats: number; track: number; at: number; newId: string; stem?: Stem | null; }
  | { type: "beat"; ids: string[]; newId: string; }
  | { type: "copy"; }
  | { type: "paste"; remix: string; copyTicket: string; newIds: Record<string, string>; track: number; at: number; }
  | { type: "undo"; }
  | { type: "redo"; }
  | { type: "comment"; bar: number; text: string; }
  | { type: "removeComment"; id: string; };

export type JobState =
  | "NONE"
  | "RUNNING"
  | "STOPPED";

export type KeyFlag = {
  at: number;
  value: string;
  name: string;
};

export type LaterStrip = {
  at: number;
  strip: string;
};

export type MarkerModel = {
  id: string;
  at: number;
  name: string;
};

export type MasterModel = {
  bpm: number;
  followsFirstBlock: boolean;
  key: string;
  meter: string;
  beatsPerBar: number;
  volume: number;
  levelling: boolean;
  tempoChanges: TempoFlag[];
  keyChanges: KeyFlag[];
  keys: string[][];
  meters: string[];
  seconds: number[];
  normalTimes: NormalTimeFrom[];
};

export type MissingRow = {
  song: string;
  title: string;
  detail: string;
};

export type NormalTime = {
  slowest: number;
  fastest: number;
};

export type NormalTimeFrom = NormalTime & {
  at: number;
};

export type Order =
  | "ADDED"
  | "TITLE"
  | "ARTIST"
  | "TEMPO"
  | "KEY"
  | "LENGTH"
  | "PLAYLIST";

export type Part =
  | "whole"
  | "drums"
  | "no-drums"
  | "bass"
  | "no-bass"
  | "centre"
  | "no-centre";

export type Person = {
  name: string;
  selected: string[];
  lacking: string[];
};

export type PhraseCell = BeatRange & {
  cut: BeatRange;
};

export type PictureRow = {
  audible: boolean;
  blocks: BlockModel[];
};

export type PlayerModel = RemixPicture & {
  master: MasterModel;
  sound: string;
  seconds: number;
  origin: number;
  cue: number | null;
  estimates: number;
};

export type Point = {
  at: number;
  value: number;
};

export type PresenceModel = {
  people: Person[];
  comments: CommentModel[];
};

export type RemixPicture = {
  end: number;
  strips: Record<string, SongStrip>;
  tracks: PictureRow[];
};

export type RemixRequest =
  | { type: "addTrack"; }
  | { type: "title"; value: string; }
  | { type: "bpm"; value: number; }
  | { type: "key"; value: string; }
  | { type: "meter"; value: string; }
  | { type: "masterVolume"; value: number; }
  | { type: "levelling"; value: boolean; }
  | { type: "tempoChange"; from: number; at: number; value: number; ramp: boolean; }
  | { type: "keyChange"; from: number; at: number; value: string; }
  | { type: "removeTempoChange"; at: number; }
  | { type: "removeKeyChange"; at: number; };

export type RemixRole =
  | "GUEST"
  | "VIEWER"
  | "EDITOR"
  | "OWNER";

export type RemixSummary = {
  id: string;
  user: string;
  title: string;
  revision: number;
  end: number;
  soundEnd: number;
  owner: string;
  role: RemixRole;
  undo: string;
  redo: string;
  missing: MissingRow[];
  defaultSound: BlockSound;
};

export type Replacement = {
  song: string;
};

export type RulerModel = {
  markers: MarkerModel[];
  transitions: TransitionModel[];
};

export type RulerRequest =
  | { type: "addMarker"; id: string; at: number; name: string; }
  | { type: "moveMarker"; id: string; beats: number; }
  | { type: "renameMarker"; id: string; name: string; }
  | { type: "removeMarker"; id: string; }
  | { type: "resizeTransition"; id: string; beats: number; }
  | { type: "transitionKey"; id: string; own: boolean; }
  | { type: "removeTransition"; id: string; };

export type SectionCell = BeatRange & {
  label: string;
  role: string;
  vocals: BeatRange;
};

export type Selection = {
  ids: string[];
};

export type SeparationChoice = {
  ids: string[];
  wanted: boolean;
};

export type ShelfPage = {
  ids: string[];
  changed: ShelfSong[];
  more: boolean;
  fits: Record<string, Fit[]>;
  nearest: Record<string, string>;
  genres: string[][];
  playlists: string[][];
  suggesting: boolean;
  refusal: string;
};

export type ShelfQuery = {
  words: string;
  order: Order;
  rows: number;
  styles: boolean;
  voice?: Voice | null;
  playlist?: string | null;
  slot?: SuggestionSlot | null;
};

export type ShelfSong = {
  id: string;
  title: string;
  artist: string;
  status: string;
  progress: number;
  summary: string;
  strip: SongStrip | null;
  barTempos: number[];
  backing: boolean;
};

export type SlotKind =
  | "over"
  | "next"
  | "groove";

export type SongOfBlock = {
  block: string;
};

export type SongStrip = {
  first: number;
  end: number;
  bars: number[];
  sections: SectionCell[];
  chords: ChordCell[];
  phrases: PhraseCell[];
  hits: DrumHit[];
};

export type Stem =
  | "vocals"
  | "instrumental"
  | "drums"
  | "bass"
  | "other";

export type StemNote = {
  estimate: boolean;
  text: string;
  separation: JobState;
  progress: number;
};

export type StemNotes = {
  byId: Record<string, StemNote>;
};

export type StemPreview = {
  song: string;
  from: number;
  beats: number;
  stem?: Stem | null;
};

export type SuggestionSlot = {
  kind: SlotKind;
  block: string;
  at: number;
  beats: number;
};

export type TempoFlag = {
  at: number;
  value: number;
  ramp: boolean;
};

export type TrackModel = {
  id: string;
  name: string;
  volume: number;
  mute: boolean;
  solo: boolean;
  audible: boolean;
  channel: ChannelModel;
};

export type TrackRequest =
  | { type: "removeTrack"; id: string; }
  | { type: "trackName"; id: string; value: string; }
  | { type: "volume"; id: string; value: number; }
  | { type: "mute"; id: string; }
  | { type: "clearSolo"; id: string; }
  | { type: "parameter"; id: string; parameter: ChannelParameter; value: number; }
  | { type: "polish"; id: string; value: boolean; }
  | { type: "volumeCurve"; id: string; value: Point[]; }
  | { type: "filterCurve"; id: string; value: Point[]; }
  | { type: "resetChannel"; id: string; };

export type TransitionModel = {
  id: string;
  out: string;
  pieces: string[];
  kind: string;
  from: number;
  at: number;
  to: number;
  step: number;
};

export type Update = RemixSummary & {
  number: number;
  whole: boolean;
  master?: MasterModel;
  ruler?: RulerModel;
  order: string[];
  tracks: Record<string, TrackModel | null>;
  blocks: Record<string, BlockModel | null>;
  strips: Record<string, SongStrip | null>;
  clashes: Record<string, Clash | null>;
  voiceOverlaps: Record<string, VoiceOverlap | null>;
};

export type Voice =
  | "ANY"
  | "SUNG"
  | "INSTRUMENTAL";

export type VoiceOverlap = {
  track: string;
  from: number;
  to: number;
};
