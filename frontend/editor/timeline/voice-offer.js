import { box, button, element } from "../../dom.js";
import { intersect } from "../geometry.js";

/** @import { EditorStore } from "../store.js" */
/** @import { Block, Placed } from "../types.js" */

/**
 * Offers to take the voice out of a full song that sings under the selected vocals. A block is
 * selected when it is dropped, so the offer follows a drop.
 *
 * @param {EditorStore} store
 */
export function voiceOffer(store) {
  /** @type {Set<string>} */
  const declined = new Set();
  const text = element("span");
  const accept = button(
    "Take its voice out",
    () => store.sendForSelection({ type: "removeVoice" }),
    {
      className: "button primary",
      title: "It plays as its instrumental under these vocals, and undo takes that back",
    },
  );
  const decline = button(
    "Not now",
    () => {
      for (const id of store.selection) declined.add(id);
      store.set({});
    },
    { className: "button quiet" },
  );
  const root = box("voice-offer", text, accept, decline);
  root.role = "status";
  root.hidden = true;
  store.listen(() => {
    const vocals = store.selected.filter(
      ({ block }) => block.sound.stem === "vocals" && !declined.has(block.id),
    );
    const singer = store.blocks.find((full) =>
      vocals.some((it) => singsUnder(full, it.block, store)),
    );
    root.hidden = !singer || !store.mayEdit || store.preview.length > 0;
    const words = singer ? `${singer.block.title} sings here too.` : "";
    if (text.textContent !== words) text.textContent = words;
  });
  return root;
}

/**
 * @param {Placed} placed
 * @param {Block} vocals
 * @param {EditorStore} store
 */
function singsUnder({ block, track }, vocals, { remix }) {
  const from = Math.max(block.at, vocals.at);
  const to = Math.min(block.at + block.beats, vocals.at + vocals.beats);
  return (
    from < to &&
    block.hasVoice &&
    block.sound.stem === null &&
    remix.voiceOverlaps.some(
      (it) => it.track === remix.tracks[track]?.id && intersect(it, { from, to }),
    )
  );
}
