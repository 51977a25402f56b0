import { box, button, element, muted, setChildren } from "../dom.js";
import { missingPanel } from "./missing.js";
import { blockPanel } from "./mixing/block-panel.js";
import { masterPanel } from "./mixing/master-panel.js";
import { stemStatus } from "./mixing/stem-status.js";
import { trackPanel } from "./mixing/track-panel.js";
import { rulerPanel } from "./ruler-panel.js";
import { describe } from "./shelf/excerpt.js";
import { placeExcerpt } from "./shelf/fits.js";
import { PREVIEW } from "./stems.js";

/** @import { EditorCommands } from "./commands.js" */
/** @import { StemControls } from "./stems.js" */
/** @import { EditorStore } from "./store.js" */
/** @import { Transport } from "./transport.js" */

/** @type {[EditorStore["tab"], string][]} */
const TABS = [
  ["selection", "Selection"],
  ["track", "Track"],
  ["master", "Master"],
];

const DRAG_HINT = "Or drag it up to a track. It will be in time and in key.";
const TRYING_HINT =
  "Enter puts it where you hear it, and Escape ends it. 1, 2 and 3 choose the part.";

/** Explains the selection, the current track or the master, and offers what can be done with it. */
export class Inspector {
  root = element("aside", { className: "inspector", ariaLabel: "Inspector" });

  /**
   * @param {EditorStore} store
   * @param {Transport} transport
   * @param {EditorCommands} commands
   * @param {(song: string) => void} onReplace
   */
  constructor(store, transport, commands, onReplace) {
    const missing = missingPanel(store, onReplace);
    const panels = {
      blocks: blockPanel(store, commands),
      excerpt: excerptPanel(store, transport, commands.stems),
      ruler: rulerPanel(store, commands.onRuler),
      nothing: hints(),
      track: trackPanel(store, transport),
      master: masterPanel(store, transport),
    };
    const tabs = TABS.map(([tab, text]) =>
      button(text, () => store.set({ tab }), { className: "" }),
    );
    const bar = box("tabs", ...tabs);
    let chosen = { selection: "", excerpt: store.excerpt };
    store.listen(() => {
      const { excerpt } = store;
      const selection = store.onRuler ? JSON.stringify(store.onRuler) : [...store.selection].join();
      const isNew =
        (selection && selection !== chosen.selection) || (excerpt && excerpt !== chosen.excerpt);
      chosen = { selection, excerpt };
      const noTrack = store.tab === "track" && store.remix.tracks.length === 0;
      if (isNew || noTrack) store.tab = "selection";
      if (store.drawing && store.tab !== "track") store.set({ drawing: null });
      TABS.forEach(([tab], index) => {
        tabs[index].ariaPressed = `${tab === store.tab}`;
      });
      const picked = selection
        ? [store.onRuler ? panels.ruler : panels.blocks, missing]
        : [missing, excerpt ? panels.excerpt : panels.nothing];
      setChildren(this.root, [bar, ...(store.tab === "selection" ? picked : [panels[store.tab]])]);
    });
  }
}

/**
 * @param {EditorStore} store
 * @param {Transport} transport
 * @param {StemControls} stems
 */
function excerptPanel(store, transport, stems) {
  const [title, place, chords] = [element("h2"), muted(), element("p")];
  const hear = button("", () => {
    if (transport.audition) transport.endAudition();
    else if (store.excerpt) transport.hear(store.excerpt);
  });
  const add = button("", () => store.excerpt && placeExcerpt(store.excerpt, store, transport));
  const hint = muted();
  store.listen(() => {
    if (!store.excerpt) return;
    title.textContent = store.excerpt.song.title;
    ({ place: place.textContent, chords: chords.textContent } = describe(store.excerpt));
    const { why } = store.excerpt;
    const usual = store.slot ? "Put in the slot" : "Add at playhead";
    add.textContent = store.tried ? "Put it there" : usual;
    hint.textContent = why ? `${why}.` : store.tried ? TRYING_HINT : DRAG_HINT;
    hear.textContent = transport.audition ? "Stop hearing" : "Hear";
  });
  const status = stemStatus(store, stems, () => [PREVIEW]);
  return box("panel", title, place, chords, status, box("actions", hear, add), hint);
}

function hints() {
  return box(
    "panel",
    element("h2", {}, "How it works"),
    muted("Click a section on the shelf below to hear it, over the remix if that is playing."),
    muted("Press Enter, or drag it up to a track. Blocks on different tracks play together."),
    muted("Parts whose chords have the same colours in the same order sound best together."),
    muted(
      "Drag along the ruler to select bars. Right-click for actions, and press ? for the keys.",
    ),
  );
}
