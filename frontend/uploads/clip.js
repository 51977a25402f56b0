import { showDialog } from "../dialog.js";
import { box, element, muted } from "../dom.js";
import { post, reasonOf } from "../http.js";

/** @typedef {{id: string, name: string, place: string, kinship: string}} Hit */

/**
 * Searches the library for a clip, and shows where it is from.
 *
 * @param {File} file
 */
export async function identify(file) {
  const results = element("div", { className: "list", role: "status" }, muted("Listening…"));
  const dialog = showDialog({ label: "Search by sound", title: file.name }, results);
  try {
    /** @type {Hit[]} */
    const hits = await post("app/clips", file);
    const none = muted("None of your songs has this sound, or its backing in any key.");
    results.replaceChildren(...(hits.length > 0 ? hits.map((hit) => row(hit, dialog)) : [none]));
  } catch (error) {
    results.replaceChildren(
      element("p", { className: "error" }, `${file.name}: ${reasonOf(error)}.`),
    );
  }
}

/**
 * @param {Hit} hit
 * @param {HTMLDialogElement} dialog
 */
function row({ id, name, place, kinship }, dialog) {
  const link = element("a", { href: `songs/${id}`, onclick: () => dialog.close() }, name);
  return box("", link, element("p", {}, place), muted(kinship));
}
