import { readClipboard } from "./clipboard.js";

/** @import { EditorStore } from "./store.js" */

/**
 * What the context menu offers for the selected blocks or for none, in groups. Each item is the key
 * of one of the editor's shortcuts, and a text.
 *
 * @param {EditorStore} store
 * @returns {string[][][]}
 */
export function menuItems(store) {
  const { selected, remix, onRuler, blocks } = store;
  const marker = ["M", "Add a marker"];
  if (onRuler) return onRuler.kind === "bars" ? [[marker]] : [];
  if (selected.length === 0) {
    return [
      [
        ...(readClipboard(remix) ? [["Ctrl+V", "Paste at the playhead"]] : []),
        marker,
        ["B", "Select this bar"],
      ],
      blocks.length > 0
        ? [
            ["I", "Fade the remix in"],
            ["O", "Fade the remix out"],
            ["Ctrl+A", "Select all"],
          ]
        : [],
      [["F", "Fit the remix on the screen"]],
    ];
  }
  const loops = selected.every(({ block }) => block.loop > 0);
  const mayLeadIn = selected.length <= 2 && selected.some(({ block }) => block.at > 0);
  const hasTransition = remix.ruler.transitions.some(({ id }) => store.selection.has(id));
  const transition = ["X", hasTransition ? "Select its transition" : "Smooth this transition"];
  return [
    [
      ["Ctrl+X", "Cut"],
      ["Ctrl+C", "Copy"],
      ["Ctrl+D", "Duplicate"],
      ["Delete", "Delete"],
    ],
    [
      ["S", "Split at the playhead"],
      ["R", loops ? "Stop looping the block" : "Loop the block"],
      ["I", "Fade in"],
      ["O", "Fade out"],
      ...(mayLeadIn ? [transition] : []),
      ["B", "Select these bars"],
    ],
    selected.every(({ block }) => block.backingParts)
      ? []
      : [
          ["1", "Play as Full"],
          ["2", "Play as Vocals"],
          ["3", "Play as Instrumental"],
        ],
    selected.length === 1
      ? [
          ["G", "Suggest what fits under it"],
          ["N", "Suggest what comes next"],
        ]
      : [],
  ];
}
