import { box, button } from "../../dom.js";
import { newId } from "../ids.js";

/** @import { EditorStore } from "../store.js" */

/** @type {[import("../protocol.js").BackingPart, string][]} */
const PARTS = [
  ["drums", "Drums"],
  ["bass", "Bass"],
  ["chords", "Chords"],
];

/**
 * Switches for a backing's parts and, for a song's block, buttons that use its groove.
 *
 * @param {EditorStore} store
 */
export function backingPanel(store) {
  const switches = PARTS.map(([part, text]) => {
    const toggle = button(text, () =>
      store.sendForSelection({ type: "playPart", part, value: toggle.ariaPressed !== "true" }),
    );
    return toggle;
  });
  const similar = () => {
    const [{ block, track }] = store.selected;
    const at = Math.round(block.at + block.beats);
    store.set({ slot: { kind: "groove", block: block.id, track, at, beats: block.beats } });
  };
  const parts = box("backing-parts", ...switches);
  const grooves = box(
    "actions",
    button("Similar groove", similar, { title: "Find sections with this block's groove" }),
    button("Add a beat", () => store.sendForSelection({ type: "beat", newId: newId() }), {
      title: "Add a beat that fits",
    }),
  );
  store.listen(() => {
    const backings = store.selected.flatMap(({ block }) =>
      block.backingParts ? [block.backingParts] : [],
    );
    parts.hidden = backings.length === 0;
    grooves.hidden = backings.length > 0;
    switches.forEach((toggle, index) => {
      const [part] = PARTS[index];
      toggle.ariaPressed = `${backings.every((playing) => playing.includes(part))}`;
    });
  });
  return { parts, grooves };
}
