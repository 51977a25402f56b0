import { box, button, element } from "../../dom.js";

/** @import { StemControls } from "../stems.js" */
/** @import { EditorStore } from "../store.js" */

/**
 * Says what is heard for some stems and why, with the separation's progress and its button.
 *
 * @param {EditorStore} store
 * @param {StemControls} stems
 * @param {() => string[]} ids gives the blocks in question
 */
export function stemStatus(store, stems, ids) {
  const text = element("p", { role: "status" });
  const progress = element("progress", { className: "grow", ariaLabel: "Separation" });
  const cancel = button("Cancel", () => stems.setWanted(ids(), false), {
    className: "link",
    ariaLabel: "Cancel separation",
  });
  const resume = button("Separate again", () => stems.setWanted(ids(), true), {
    className: "link",
  });
  const running = box("row", progress, cancel);
  const root = box("stem-status", text, running, resume);
  store.listen(() => {
    const notes = ids().flatMap((id) => store.stemNotes.get(id) ?? []);
    const busy = notes.filter((note) => note.separation === "RUNNING");
    const said = [...new Set(notes.map((note) => note.text))].join("\n");
    root.hidden = notes.length === 0;
    if (text.textContent !== said) text.textContent = said;
    text.className = notes.some((note) => note.estimate) ? "warning" : "muted";
    running.hidden = busy.length === 0;
    progress.value = Math.min(1, ...busy.map((note) => note.progress));
    resume.hidden = !notes.some((note) => note.separation === "STOPPED");
  });
  return root;
}
