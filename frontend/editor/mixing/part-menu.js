import { fillMenu, menu } from "../../inputs.js";
import { PART_CHOICES, stemOf } from "../stems.js";

/** @import { StemControls } from "../stems.js" */
/** @import { EditorStore } from "../store.js" */
/** @import { Block } from "../types.js" */

/** @type {Record<string, string>} a recipe's `part`, which the editor shows but does not set */
const MASKED_PARTS = {
  drums: "Drums only",
  "no-drums": "No drums",
  bass: "Bass only",
  "no-bass": "No bass",
  centre: "Centre only",
  "no-centre": "No centre",
};

/**
 * Chooses the stem that the selected blocks play.
 *
 * @param {EditorStore} store
 * @param {StemControls} stems
 */
export function partMenu(store, stems) {
  const select = menu("Part", (value) => stems.choose(stemOf(value)));
  store.listen(() => {
    const blocks = store.selected.map((placed) => placed.block);
    if (blocks.length === 0 || store.isSaving) return;
    const own = optionOf(blocks[0]);
    const same = blocks.every((block) => optionOf(block)[0] === own[0]);
    const isMasked = same && !PART_CHOICES.includes(own);
    fillMenu(select, isMasked ? [...PART_CHOICES, own] : PART_CHOICES, same ? own[0] : "");
    if (isMasked) select.options[PART_CHOICES.length].disabled = true;
  });
  return select;
}

/** @param {Block} block */
function optionOf({ sound: { part, stem } }) {
  const chosen = PART_CHOICES.find(([value]) => value === stem) ?? PART_CHOICES[0];
  if (part === "whole") return chosen;
  return [`${part} ${stem}`, `${MASKED_PARTS[part]}${stem ? `, of the ${stem}` : " (estimate)"}`];
}
