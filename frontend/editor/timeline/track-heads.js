import { box, button, element, setChildren } from "../../dom.js";
import { fillField, nameField } from "../../inputs.js";
import { Fader } from "../fader.js";

/** @import { Store } from "../store.js" */
/** @import { Track } from "../types.js" */

/** The column of track names, with mute, solo and volume. */
export class TrackHeads {
  root = box("heads");

  /** @param {Store} store */
  constructor(store) {
    const add = button("+ Track", () => store.send({ type: "addTrack" }), {
      className: "button add-track",
      ariaLabel: "Add a track",
    });
    /** @type {Map<string, ReturnType<typeof head>>} */
    let heads = new Map();
    store.listen(() => {
      if (store.isSaving) return;
      const { tracks } = store.remix;
      heads = new Map(tracks.map(({ id }) => [id, heads.get(id) ?? head(id, store)]));
      tracks.forEach((track, index) => {
        heads.get(track.id)?.show(track, index === store.track);
      });
      setChildren(this.root, [...[...heads.values()].map((each) => each.root), add]);
    });
  }
}

/**
 * @param {string} id
 * @param {Store} store
 */
function head(id, store) {
  const name = nameField("Track name", (value) => store.send({ type: "trackName", id, value }));
  /** @type {(text: string, label: string, type: string) => HTMLButtonElement} */
  const control = (text, label, type) =>
    button(text, () => store.send({ type, id }), {
      ariaLabel: label,
      title: label,
      className: `button small ${type}`,
    });
  const mute = control("M", "Mute", "mute");
  const solo = control("S", "Solo", "solo");
  const volume = new Fader("Volume", (value) => store.send({ type: "volume", id, value }));
  const root = element(
    "div",
    { className: "head", role: "group" },
    box("row", name, control("×", "Remove track", "removeTrack")),
    box("row", mute, solo, volume.readout),
    volume.input,
  );
  root.onpointerdown = () =>
    store.set({ track: store.remix.tracks.findIndex((it) => it.id === id) });
  return {
    root,
    /** @type {(track: Track, current: boolean) => void} */
    show(track, current) {
      root.ariaLabel = track.name;
      root.classList.toggle("current", current);
      fillField(name, track.name);
      mute.ariaPressed = `${track.mute}`;
      solo.ariaPressed = `${track.solo}`;
      volume.show(track.volume);
    },
  };
}
