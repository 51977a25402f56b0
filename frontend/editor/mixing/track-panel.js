import { box, button, element, muted } from "../../dom.js";
import { fillMenu, menu } from "../../inputs.js";
import { addPointAt } from "../timeline/curves.js";
import { row, sliderRow } from "./rows.js";
import { AMOUNT, BAND, DECAY, FEEDBACK, FILTER, PAN, QUIETEST } from "./scales.js";
import { Slider } from "./slider.js";

/** @import { EditorStore } from "../store.js" */
/** @import { Transport } from "../transport.js" */
/** @import { CurveName, Track } from "../types.js" */
/** @import { Scale } from "./slider.js" */

const ECHO_TIMES = [
  ["0.25", "¼ beat"],
  ["0.333333", "⅓ beat"],
  ["0.5", "½ beat"],
  ["0.75", "¾ beat"],
  ["1", "1 beat"],
  ["1.5", "1½ beats"],
  ["2", "2 beats"],
  ["4", "4 beats"],
];

/**
 * The knobs of the current track, and the way into drawing on it.
 *
 * @param {EditorStore} store
 * @param {Transport} transport
 */
export function trackPanel(store, transport) {
  const title = element("h2", { className: "grow" });
  const reset = button("Reset", () => send(store, "resetChannel"), {
    title: "Take all effects and curves off this track",
  });
  /** @type {(name: string, knob: string, scale: Scale, label?: string) => HTMLElement} */
  const knobRow = (name, knob, scale, label = name) =>
    sliderRow(name, slider(store, knob, scale, label));
  const time = menu("Echo time", (value) =>
    send(store, "knob", { knob: "echoBeats", value: Number(value) }),
  );
  const echoRows = [
    row("every", time),
    knobRow("repeats", "echoFeedback", FEEDBACK, "Echo repeats"),
  ];
  const reverbRow = knobRow("lasts", "reverbSeconds", DECAY, "Reverb length");
  for (const each of [...echoRows, reverbRow]) each.className = "detail";
  onTrack(store, ({ name, channel }) => {
    const beats = `${channel.knobs.echoBeats}`;
    const listed = ECHO_TIMES.some(([value]) => value === beats);
    title.textContent = name;
    reset.disabled = channel.isPlain;
    fillMenu(time, listed ? ECHO_TIMES : [...ECHO_TIMES, [beats, `${beats} beats`]], beats);
    for (const each of echoRows) each.hidden = channel.knobs.echo === 0;
    reverbRow.hidden = channel.knobs.reverb === 0;
  });
  const knobs = element(
    "dl",
    {},
    ...[
      bandRow(store, "Treble", "high"),
      bandRow(store, "Middle", "mid"),
      bandRow(store, "Bass", "low"),
    ],
    ...[knobRow("Filter", "filter", FILTER), knobRow("Pan", "pan", PAN)],
    ...[
      knobRow("Echo", "echo", AMOUNT),
      ...echoRows,
      knobRow("Reverb", "reverb", AMOUNT),
      reverbRow,
    ],
  );
  return box("panel", box("row heading", title, reset), knobs, ...drawing(store, transport));
}

/**
 * @param {EditorStore} store
 * @param {string} name
 * @param {string} knob
 */
function bandRow(store, name, knob) {
  const kill = button(
    "Kill",
    () => send(store, "knob", { knob, value: kill.ariaPressed === "true" ? 0 : QUIETEST }),
    { className: "button small", ariaLabel: `Kill ${name.toLowerCase()}` },
  );
  onTrack(store, ({ channel }) => {
    kill.ariaPressed = `${channel.knobs[knob] <= QUIETEST}`;
  });
  const band = slider(store, knob, BAND, name);
  return row(name, band.input, kill, band.readout);
}

/**
 * @param {EditorStore} store
 * @param {Transport} transport
 */
function drawing(store, transport) {
  /** @type {CurveName[]} */
  const curves = ["volume", "filter"];
  const modes = curves.map((curve) =>
    button(`Draw ${curve}`, () => store.set({ drawing: store.drawing === curve ? null : curve })),
  );
  const tools = box(
    "actions",
    button("Add point", () => addPointAt(store, transport.beat), {
      title: "Add a point at the playhead",
    }),
    button("Clear", () => send(store, `${store.drawing}Curve`, { value: [] })),
  );
  const hint = muted(
    "Click the track to add a point, and drag it. A double click removes it; Escape ends.",
  );
  store.listen(() => {
    curves.forEach((curve, index) => {
      modes[index].ariaPressed = `${store.drawing === curve}`;
    });
    tools.hidden = hint.hidden = store.drawing === null;
  });
  return [box("actions", ...modes), tools, hint];
}

/**
 * @param {EditorStore} store
 * @param {string} knob
 * @param {Scale} scale
 * @param {string} label
 */
function slider(store, knob, scale, label) {
  const made = new Slider(label, scale, (value) => send(store, "knob", { knob, value }));
  onTrack(store, ({ channel }) => made.show(channel.knobs[knob]));
  return made;
}

/**
 * @param {EditorStore} store
 * @param {(track: Track) => void} show
 */
function onTrack(store, show) {
  store.listen(() => {
    const track = store.remix.tracks.at(store.track);
    if (track && !store.isSaving) show(track);
  });
}

/**
 * @param {EditorStore} store
 * @param {string} type
 * @param {Record<string, unknown>} [details]
 */
function send(store, type, details = {}) {
  store.send({ type, id: store.remix.tracks[store.track].id, ...details });
}
