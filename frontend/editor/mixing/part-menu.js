import { fetchStems, STEM_NAMES, showStems } from "../../elements/stems.js";
import { reasonOf } from "../../http.js";
import { fillMenu, menu } from "../../inputs.js";
import { setSound } from "./block-sound.js";

/** @import { Listing } from "../../elements/stems.js" */
/** @import { EditorStore } from "../store.js" */
/** @import { Block } from "../types.js" */

const PARTS = [
  ["whole", "Whole song"],
  ["drums", "Drums only"],
  ["no-drums", "No drums"],
  ["bass", "Bass only"],
  ["no-bass", "No bass"],
  ["centre", "Centre only (mostly voice)"],
  ["no-centre", "No centre"],
];
const ATTACH = "attach";

/**
 * Chooses what the selected blocks play: a part that is estimated, or one of the user's stems.
 *
 * @param {EditorStore} store
 */
export function partMenu(store) {
  /** @type {{block: string, listing: Listing | null}} */
  let known = { block: "", listing: null };
  const select = menu("Part", (value) => {
    if (value !== ATTACH) {
      const [part, stem = null] = value.split(" ");
      setSound(store, /** @type {Pick<Block["sound"], "part" | "stem">} */ ({ part, stem }));
    } else if (known.listing) {
      showStems(known.listing).then(() => fetchListing(known.block));
      store.set();
    }
  });
  /** @param {string} block */
  const fetchListing = async (block) => {
    const asked = { block, listing: /** @type {Listing | null} */ (null) };
    known = asked;
    try {
      asked.listing = await fetchStems(
        `app/remixes/${store.remix.id}/stems?${new URLSearchParams({ block })}`,
      );
      store.set();
    } catch (error) {
      console.warn(`No stems are offered: ${reasonOf(error)}`);
    }
  };
  store.listen(() => {
    const blocks = store.selected.map((placed) => placed.block);
    if (blocks.every((block) => block.backingParts) || store.isSaving) return;
    const [first] = blocks;
    const single = blocks.length === 1 && !first.missing;
    if (single && known.block !== first.id) fetchListing(first.id);
    const same = blocks.every((block) => choiceOf(block) === choiceOf(first));
    fillMenu(select, options(first, single ? known.listing : null), same ? choiceOf(first) : "");
  });
  return select;
}

/**
 * @param {Block} block
 * @param {Listing | null} listing
 */
function options(block, listing) {
  const stems = (listing?.stems ?? []).map(({ stem }) => [
    `whole ${stem}`,
    `${STEM_NAMES[stem]} stem`,
  ]);
  const all = [...PARTS, ...stems];
  if (block.sound.stem && !all.some(([value]) => value === choiceOf(block))) {
    const lacking = listing && !listing.stems.some(({ stem }) => stem === block.sound.stem);
    all.push([
      choiceOf(block),
      `${STEM_NAMES[block.sound.stem]} stem${lacking ? " (estimated)" : ""}`,
    ]);
  }
  return listing ? [...all, [ATTACH, "Attach stems…"]] : all;
}

/** @param {Block} block */
function choiceOf({ sound: { part, stem } }) {
  return stem ? `${part} ${stem}` : part;
}
