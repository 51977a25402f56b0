import { box, button, element } from "./dom.js";
import { labelOf } from "./keys.js";

/** @typedef {[string, {keys: string[], text: string}[]]} KeyList with its title */

/**
 * Opens a dialog, which is thrown away when it is closed.
 *
 * @param {{label: string, title?: string, className?: string}} about
 * @param {...Node} content
 */
export function showDialog({ label, title = label, className = "" }, ...content) {
  const dialog = element("dialog", { className, ariaLabel: label });
  const close = button("Close", () => dialog.close());
  dialog.append(box("row", element("h2", { className: "grow" }, title), close), ...content);
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** @param {KeyList[]} lists */
export function showKeys(lists) {
  showDialog({ label: "Keys", className: "keys" }, box("columns", ...lists.map(keyList)));
}

/** @param {KeyList} list */
function keyList([title, shortcuts]) {
  const rows = shortcuts.map(({ keys, text }) =>
    box(
      "",
      element("dt", {}, ...keys.map((key) => element("kbd", {}, labelOf(key)))),
      element("dd", {}, text),
    ),
  );
  return element("section", {}, element("h3", {}, title), element("dl", {}, ...rows));
}
