import { showKeys } from "../dialog.js";

/** @import { Shortcut } from "./commands.js" */

const ON_THE_SHELF = [
  { keys: ["←", "→"], text: "The previous or next section" },
  { keys: [",", "."], text: "The previous or next chord" },
  { keys: ["[", "]"], text: "The previous or next sung phrase" },
  { keys: ["Shift+←", "Shift+→"], text: "Make the selection a bar shorter or longer" },
  { keys: ["↑", "↓"], text: "The previous or next song" },
  { keys: ["1", "2", "3"], text: "Hear and add this song as Full, Vocals or Instrumental" },
  { keys: ["Enter"], text: "Add it where it is heard, or else at the playhead" },
  { keys: ["Escape"], text: "Stop hearing it" },
];

const WITH_THE_POINTER = [
  { keys: ["Shift+click"], text: "Add to the selection" },
  { keys: ["Alt+drag"], text: "Copy a block" },
  { keys: ["Ctrl+wheel"], text: "Zoom" },
  { keys: ["Drag"], text: "Along the ruler, select bars; over chords, select a range" },
  { keys: ["Right-click"], text: "Open the context menu" },
];

const BY_TOUCH = [
  { keys: ["Hold"], text: "Open the context menu" },
  { keys: ["Two fingers"], text: "Pinch to zoom, or slide to scroll" },
];

/**
 * @param {Shortcut[]} shortcuts
 * @param {Record<string, Shortcut[]>} onRuler by the kind of thing that is selected there
 */
export function showHelp(shortcuts, onRuler) {
  showKeys([
    ["On the tracks", shortcuts],
    ["With bars selected", onRuler.bars],
    ["With a transition selected", onRuler.transition],
    ["With a marker selected", onRuler.marker],
    ["On the shelf", ON_THE_SHELF],
    ["With the pointer", WITH_THE_POINTER],
    ["By touch", BY_TOUCH],
  ]);
}
