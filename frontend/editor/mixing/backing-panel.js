import { box, button } from "../../dom.js";

/** @import { EditorStore } from "../store.js" */

const PLAYERS = ["Drums", "Bass", "Chords"];

/**
 * A backing's parts, each on or off; for a song's block, what its groove leads to.
 *
 * @param {EditorStore} store
 */
export function backingPanel(store) {
  const switches = PLAYERS.map((text) => {
    const toggle = button(text, () =>
      store.sendForSelection("player", { player: text, value: toggle.ariaPressed !== "true" }),
    );
    return toggle;
  });
  const similar = () => {
    const [{ block, track }] = store.selected;
    const at = Math.round(block.at + block.beats);
    store.set({ slot: { kind: "groove", block: block.id, track, at, beats: block.beats } });
  };
  const players = box("players", ...switches);
  const grooves = box(
    "actions",
    button("Similar groove", similar, { title: "Find sections with this block's groove" }),
    button("Add a beat", () => store.sendForSelection("beat"), { title: "Add a beat that fits" }),
  );
  store.listen(() => {
    const backings = store.selected.flatMap(({ block }) => (block.players ? [block.players] : []));
    players.hidden = backings.length === 0;
    grooves.hidden = backings.length > 0;
    switches.forEach((toggle, index) => {
      const name = PLAYERS[index].toLowerCase();
      toggle.ariaPressed = `${backings.every((playing) => playing.includes(name))}`;
    });
  });
  return { players, grooves };
}
