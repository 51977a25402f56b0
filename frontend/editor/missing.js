import { box, button, element, muted, songPicker } from "../dom.js";

/** @import { EditorStore } from "./store.js" */
/** @import { MissingRow } from "./protocol.js" */

/**
 * The list of the songs that the user lacks, above the inspector's other panels.
 *
 * @param {EditorStore} store
 * @param {(song: string) => void} onReplace is given the song's short name
 */
export function missingPanel(store, onReplace) {
  const panel = element("section", {
    className: "panel missing-songs",
    ariaLabel: "Missing songs",
  });
  let shown = "";
  store.listen(() => {
    const { missing } = store.remix;
    panel.hidden = missing.length === 0;
    if (JSON.stringify(missing) === shown) return;
    shown = JSON.stringify(missing);
    panel.replaceChildren(
      element("h2", { className: "warning" }, "Not in your library"),
      ...missing.map((song) => row(song, () => onReplace(song.song))),
      songPicker("Add your copies", "button"),
    );
  });
  return panel;
}

/**
 * @param {MissingRow} song
 * @param {() => void} onReplace
 */
function row({ title, detail }, onReplace) {
  const replace = button("Replace", onReplace, {
    className: "link",
    ariaLabel: `Replace ${title}`,
  });
  return box("row", box("grow", element("b", {}, title), muted(detail)), replace);
}
