import { box, button, element, muted } from "../../dom.js";
import { fillMenu, menu } from "../../inputs.js";
import { addPointAt } from "../timeline/curves.js";
import { row, sliderRow } from "./rows.js";
import { AMOUNT, BAND, DECAY, DUCK, FEEDBACK, FILTER, PAN, QUIETEST } from "./scales.js";
import { Slider } from "./slider.js";

/** @import { EditorStore } from "../store.js" */
/** @import { Transport } from "../transport.js" */
/** @import { ChannelParameter } from "../protocol.js" */
/** @import { CurveName, GestureWithout, Track } from "../types.js" */
/** @import { Scale } from "./slider.js" */

/** What one press of the button ducks by, in decibels. */
const USUAL_DUCK = 6;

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
 * The parameters of the current track, and the buttons for drawing its curves.
 *
 * @param {EditorStore} store
 * @param {Transport} transport
 */
export function trackPanel(store, transport) {
  const title = element("h2", { className: "grow" });
  const reset = button("Reset", () => send(store, { type: "resetChannel" }), {
    title: "Take all effects and curves off this track",
  });
  /** @type {(name: string, parameter: ChannelParameter, scale: Scale, label?: string) => HTMLElement} */
  const parameterRow = (name, parameter, scale, label = name) =>
    sliderRow(name, slider(store, parameter, scale, label));
  const time = menu("Echo time", (value) =>
    send(store, { type: "parameter", parameter: "echoBeats", value: Number(value) }),
  );
  const echoRows = [
    row("every", time),
    parameterRow("repeats", "echoFeedback", FEEDBACK, "Echo repeats"),
  ];
  const reverbRow = parameterRow("lasts", "reverbSeconds", DECAY, "Reverb length");
  for (const each of [...echoRows, reverbRow]) each.className = "detail";
  onTrack(store, ({ name, channel }) => {
    const beats = `${channel.parameters.echoBeats}`;
    const listed = ECHO_TIMES.some(([value]) => value === beats);
    title.textContent = name;
    reset.disabled = channel.isPlain;
    fillMenu(time, listed ? ECHO_TIMES : [...ECHO_TIMES, [beats, `${beats} beats`]], beats);
    for (const each of echoRows) each.hidden = channel.parameters.echo === 0;
    reverbRow.hidden = channel.parameters.reverb === 0;
  });
  const parameters = element(
    "dl",
    {},
    polishRow(store),
    duckRow(store),
    ...[
      bandRow(store, "Treble", "high"),
      bandRow(store, "Middle", "mid"),
      bandRow(store, "Bass", "low"),
    ],
    ...[parameterRow("Filter", "filter", FILTER), parameterRow("Pan", "pan", PAN)],
    ...[
      parameterRow("Echo", "echo", AMOUNT),
      ...echoRows,
      parameterRow("Reverb", "reverb", AMOUNT),
      reverbRow,
    ],
  );
  return box("panel", box("row heading", title, reset), parameters, ...drawing(store, transport));
}

/** @param {EditorStore} store */
function polishRow(store) {
  const polish = button(
    "Polish",
    () => send(store, { type: "polish", value: polish.ariaPressed !== "true" }),
    { title: "For a voice: takes out rumble, evens out its level, and adds a little room" },
  );
  onTrack(store, ({ channel }) => {
    polish.ariaPressed = `${channel.polish}`;
  });
  return row("Voice", polish);
}

/** @param {EditorStore} store */
function duckRow(store) {
  const on = switchOf(store, "Duck", "Duck under voices", "duck", USUAL_DUCK, (value) => value > 0);
  const depth = slider(store, "duck", DUCK, "Ducking");
  on.title = depth.input.title = "Turns this track down while a voice on another track sings";
  return row("Ducking", depth.input, on, depth.readout);
}

/**
 * @param {EditorStore} store
 * @param {string} name
 * @param {ChannelParameter} parameter
 */
function bandRow(store, name, parameter) {
  const label = `Kill ${name.toLowerCase()}`;
  const kill = switchOf(store, "Kill", label, parameter, QUIETEST, (value) => value <= QUIETEST);
  const band = slider(store, parameter, BAND, name);
  return row(name, band.input, kill, band.readout);
}

/**
 * A button that switches a parameter between 0 and another value.
 *
 * @param {EditorStore} store
 * @param {string} text
 * @param {string} ariaLabel
 * @param {ChannelParameter} parameter
 * @param {number} on
 * @param {(value: number) => boolean} isOn
 */
function switchOf(store, text, ariaLabel, parameter, on, isOn) {
  const toggle = () =>
    send(store, { type: "parameter", parameter, value: made.ariaPressed === "true" ? 0 : on });
  const made = button(text, toggle, { className: "button small", ariaLabel });
  onTrack(store, ({ channel }) => {
    made.ariaPressed = `${isOn(channel.parameters[parameter])}`;
  });
  return made;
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
    button(
      "Clear",
      () => store.drawing && send(store, { type: `${store.drawing}Curve`, value: [] }),
    ),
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
 * @param {ChannelParameter} parameter
 * @param {Scale} scale
 * @param {string} label
 */
function slider(store, parameter, scale, label) {
  const made = new Slider(label, scale, (value) =>
    send(store, { type: "parameter", parameter, value }),
  );
  onTrack(store, ({ channel }) => made.show(channel.parameters[parameter]));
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
 * @param {GestureWithout<"id">} gesture
 */
function send(store, gesture) {
  store.send({ ...gesture, id: store.remix.tracks[store.track].id });
}
