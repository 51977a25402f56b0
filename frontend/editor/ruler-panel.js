import { box, button, element, muted } from "../dom.js";
import { minutes } from "../values.js";
import { secondsAt } from "./geometry.js";
import { changesIn } from "./mixing/changes.js";
import { barNumbers } from "./ruler-commands.js";

/** @import { RulerCommands } from "./ruler-commands.js" */
/** @import { EditorStore } from "./store.js" */
/** @import { Range } from "./types.js" */

/**
 * The inspector's panel for what is selected on the ruler.
 *
 * @param {EditorStore} store
 * @param {RulerCommands} commands
 */
export function rulerPanel(store, commands) {
  const [title, place, about] = [element("h2"), muted(), element("p")];
  const actions = box("actions");
  let shown = "";
  store.listen(() => {
    const { onRuler } = store;
    if (!onRuler) return;
    [title.textContent, place.textContent, about.textContent] = wordsFor(store);
    if (onRuler.kind === shown) return;
    shown = onRuler.kind;
    actions.replaceChildren(
      ...commands.actions.map(({ keys, text, run }) =>
        button(text, run, { title: `${text} (${keys[0]})` }),
      ),
    );
  });
  return box("panel ruler-panel", title, place, about, actions);
}

/**
 * @param {EditorStore} store
 * @returns {string[]} a title, a place and an explanation
 */
function wordsFor(store) {
  const { bars, transition, marker, remix, blocks } = store;
  const time = (/** @type {number} */ beat) => minutes(secondsAt(remix.master, beat));
  /** @param {Range} range */
  const span = (range) => {
    const { first, last } = barNumbers(range, store);
    return [
      last > first ? `Bars ${first}–${last}` : `Bar ${first}`,
      `${time(range.from)} to ${time(range.to)}`,
    ];
  };
  if (bars)
    return [
      ...span(bars),
      "On all tracks, with their tempo, key, curves, markers and comments. Drag them along the ruler to move them.",
    ];
  if (marker)
    return [marker.name, `${span({ from: marker.at, to: marker.at })[0]} · ${time(marker.at)}`, ""];
  if (!transition) return ["", "", ""];
  const [out, next] = [transition.out, transition.id].map(
    (id) => blocks.find(({ block }) => block.id === id)?.block.title,
  );
  const changes = changesIn(transition, remix.master);
  const key = changes.find(({ kind }) => kind === "key");
  const tempo = changes.findLast(({ kind }) => kind === "tempo");
  const facts = [
    `${out} into ${next}.`,
    tempo && `The tempo goes to ${tempo.value} BPM.`,
    key ? `The key changes to ${key.text} at the join.` : "The key stays as it is.",
  ];
  return [
    `Transition: ${transition.kind.toLowerCase()}`,
    span(transition).join(" · "),
    facts.filter(Boolean).join(" "),
  ];
}
