import { box, button, element, showPlaying } from "../dom.js";
import { fillMenu, menu } from "../inputs.js";
import { describe } from "./positions.js";

/** @import { AuthoringCommands } from "./commands.js" */
/** @import { AuthoringStore } from "./store.js" */
/** @import { Monitor } from "./monitor.js" */

/** A button's text, its key, and what it does. */
const FIXES = [
  ["½×", "H", "Halve the tempo"],
  ["2×", "Shift+H", "Double the tempo"],
  ["Shift ½", "E", "Shift by half a beat"],
  ["Downbeat", "D", "Downbeat here"],
  ["Tap", "T", "Tap along"],
  ["Re-track", "R", "Re-track from here"],
  ["‹", ",", "Nudge earlier"],
  ["›", ".", "Nudge later"],
];

const MORE = [
  ["C", "Set the chord"],
  ["S", "Start a section here"],
  ["K", "Change key here"],
  ["G", "Add a sung phrase"],
  ["Y", "Mark as right"],
  ["X", "Split here"],
  ["Delete", "Merge, or delete the beat or phrase"],
  ["B", "Add a beat"],
  ["Shift+T", "Type a tempo"],
  ["Shift+M", "Set the meter"],
  ["U", "Set the tuning"],
  ["I", "The music starts here"],
  ["O", "The music ends here"],
  ["Shift+I", "Fade in up to here"],
  ["Shift+O", "Fade out from here"],
  ["Shift+F", "Remove the fades"],
];

const HINTS = [
  ["Space", "play"],
  ["N", "next doubt"],
  ["Y", "it is right"],
  ["C", "chord"],
  ["S", "section"],
  ["K", "key"],
  ["G", "phrase"],
  ["?", "all keys"],
];

/**
 * The buttons above the song. Each presses a key, and names it in its tooltip.
 *
 * @param {AuthoringStore} store
 * @param {Monitor} monitor
 * @param {AuthoringCommands} commands
 */
export function toolbar(store, monitor, commands) {
  /** @type {(text: string, key: string, name?: string) => HTMLButtonElement} */
  const keyed = (text, key, name = text) =>
    button(text, () => commands.run(key), {
      title: `${name} (${key})`,
      // Voice control needs the accessible name to contain the visible text.
      ariaLabel: name.includes(text) ? name : `${text}: ${name}`,
    });
  const play = keyed("", "Space", "Play");
  const click = keyed("Click", "M");
  const chords = keyed("Chords", "P", "Chords over the song");
  const loop = keyed("Loop", "L");
  const slow = keyed("Slow", "Q");
  const scope = keyed("", "W", "What a fix applies to");
  const more = menu("More fixes", (key) => {
    more.value = "";
    more.blur();
    commands.run(key);
  });
  fillMenu(more, [["", "More…"], ...MORE.map(([key, text]) => [key, `${text} (${key})`])], "");
  const undo = keyed("Undo", "Ctrl+Z");
  const redo = keyed("Redo", "Ctrl+Y");
  const next = keyed("Next doubt", "N");
  const sides = [0, 1].map((side) =>
    button("", () => store.set({ side }), { title: "Switch with V" }),
  );
  const fixes = box(
    "row fixes",
    scope,
    ...FIXES.map(([text, key, name]) => keyed(text, key, name)),
    more,
  );
  const versions = box("row", ...sides);
  const history = box("row", undo, redo);
  const root = box(
    "tools",
    box("row", play, click, chords, loop, slow),
    fixes,
    versions,
    next,
    history,
  );
  // Keep the focus on the song, so that Enter edits instead of pressing the button again.
  root.onmousedown = (event) => {
    if (event.target instanceof HTMLButtonElement) event.preventDefault();
  };

  store.listen(() => {
    showPlaying(play, monitor.isPlaying);
    click.ariaPressed = `${monitor.click}`;
    chords.ariaPressed = `${monitor.chords}`;
    loop.ariaPressed = `${monitor.loop !== null}`;
    slow.ariaPressed = `${monitor.speed < 1}`;
    slow.textContent = slow.ariaLabel = monitor.speed < 1 ? `${100 * monitor.speed}%` : "Slow";
    scope.className = "button quiet scope";
    scope.textContent = store.selection
      ? "Selection:"
      : store.wholeSong
        ? "Whole song:"
        : "From here on:";
    scope.ariaLabel = `${scope.textContent} what a fix applies to`;
    fixes.hidden = history.hidden = !store.canEdit;
    versions.hidden = !store.comparison;
    for (const [side, each] of sides.entries()) {
      each.textContent = store.comparison?.names[side] ?? "";
      each.ariaPressed = `${side === store.side}`;
    }
    next.textContent = next.ariaLabel = store.comparison ? "Next difference" : "Next doubt";
    undo.disabled = !store.draft.undo;
    redo.disabled = !store.draft.redo;
    undo.title = `Undo ${store.draft.undo} (Ctrl+Z)`;
    redo.title = `Redo ${store.draft.redo} (Ctrl+Y)`;
  });
  return root;
}

/**
 * The line under the song: where the cursor is, and what has just happened or else the main keys.
 *
 * @param {AuthoringStore} store
 * @param {AuthoringCommands} commands
 */
export function statusLine(store, commands) {
  const place = element("span", { className: "place", ariaLive: "polite" });
  const notice = element("span", { role: "status" });
  const offer = button("", () => commands.run("A"), { className: "button primary" });
  const hints = box(
    "hints",
    ...HINTS.map(([key, text]) => element("span", {}, element("b", {}, key), ` ${text}`)),
  );
  const saved = element("span", { className: "saved muted" });
  store.listen(() => {
    place.textContent = describe(store.song, store.cursor);
    notice.textContent = store.notice;
    notice.className = store.refused ? "error" : "warning";
    offer.hidden = !store.offered || !store.canEdit;
    offer.textContent = `${store.offered?.text} (A)`;
    hints.hidden = store.notice !== "" || !offer.hidden || !store.canEdit;
    saved.textContent = store.isSaving ? "Saving…" : "Saved";
    saved.hidden = !store.canEdit;
  });
  return box("status-line", place, box("row grow", notice, offer, hints), saved);
}
