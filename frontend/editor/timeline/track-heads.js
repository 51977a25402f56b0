import { box, button, element, setChildren } from "../../dom.js";
import { fillField, nameField } from "../../inputs.js";
import { LevelMeter } from "../mixing/meter.js";
import { VOLUME } from "../mixing/scales.js";
import { Slider } from "../mixing/slider.js";

/** @import { EditorStore } from "../store.js" */
/** @import { Track } from "../types.js" */

/** The column of track names, with mute, solo, volume and a meter. */
export class TrackHeads {
  root = box("heads");
  /** @type {Map<string, ReturnType<typeof head>>} */
  #heads = new Map();

  /** @param {EditorStore} store */
  constructor(store) {
    const add = button("+ Track", () => store.send({ type: "addTrack" }), {
      className: "button add-track",
      ariaLabel: "Add a track",
    });
    store.listen(() => {
      const { tracks } = store.remix;
      const heads = new Map(tracks.map(({ id }) => [id, this.#heads.get(id) ?? head(id, store)]));
      const shown = this.#heads;
      this.#heads = heads;
      tracks.forEach((track, index) => {
        const each = heads.get(track.id);
        each?.root.classList.toggle("current", index === store.track);
        // While a change is being saved, the controls keep the value that the user gave them.
        if (!store.isSaving || !shown.has(track.id)) each?.show(track);
      });
      setChildren(this.root, [...[...heads.values()].map((each) => each.root), add]);
    });
  }

  /** @param {Record<string, number>} peaks by the tracks' ids */
  showLevels(peaks) {
    for (const [id, { meter }] of this.#heads) meter.show(Object.hasOwn(peaks, id) ? peaks[id] : 0);
  }
}

/**
 * @param {string} id
 * @param {EditorStore} store
 */
function head(id, store) {
  const name = nameField("Track name", (value) => store.send({ type: "trackName", id, value }));
  /** @type {(text: string, label: string, type: "mute" | "removeTrack") => HTMLButtonElement} */
  const control = (text, label, type) =>
    button(text, () => store.send({ type, id }), {
      ariaLabel: label,
      title: label,
      className: `button small ${type}`,
    });
  const mute = control("M", "Mute", "mute");
  const solo = button("S", () => store.toggleSolo(store.remix.tracks[index()]), {
    className: "button small solo",
    ariaLabel: "Solo",
    title: "Solo, for you alone",
  });
  const effects = button("FX", () => store.set({ tab: "track", track: index() }), {
    className: "button small effects",
    ariaLabel: "FX: effects",
    title: "Voice polish, ducking, equaliser, filter, echo and reverb",
  });
  const index = () => store.remix.tracks.findIndex((it) => it.id === id);
  const meter = new LevelMeter("Level");
  const volume = new Slider("Volume", VOLUME, (value) => store.send({ type: "volume", id, value }));
  const root = element(
    "div",
    { className: "head", role: "group" },
    box("row", name, control("×", "Remove track", "removeTrack")),
    box("row", mute, solo, effects, volume.readout),
    volume.input,
    meter.root,
  );
  root.onpointerdown = () => store.set({ track: index() });
  return {
    root,
    meter,
    /** @type {(track: Track) => void} */
    show(track) {
      root.ariaLabel = track.name;
      fillField(name, track.name);
      mute.ariaPressed = `${track.mute}`;
      solo.ariaPressed = `${track.solo || store.solo.has(id)}`;
      effects.dataset.on = `${!track.channel.isPlain}`;
      volume.show(track.volume);
    },
  };
}
