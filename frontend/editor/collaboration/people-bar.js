import { box, button, element } from "../../dom.js";

/** @import { EditorStore } from "../store.js" */

const MOST_FACES = 5;
const HUES = 360;

/**
 * A person's colour, which is the same on every screen.
 *
 * @param {string} name
 */
export function colourOf(name) {
  const hue = [...name].reduce(
    (sum, letter) => (sum * 47 + (letter.codePointAt(0) ?? 0)) % HUES,
    0,
  );
  return `oklch(var(--person-lightness) 0.15 ${hue})`;
}

/**
 * Who else is here, and the buttons for working with them.
 *
 * @param {EditorStore} store
 * @param {(event: "share" | "fork" | "history") => void} ask has the server open something
 */
export function peopleBar(store, ask) {
  const faces = element("div", { className: "faces", role: "group", ariaLabel: "Also here" });
  const role = element("span", { className: "muted" });
  const comments = button("", () => store.set({ commenting: !store.commenting }));
  const share = button("Share", () => ask("share"));
  const fork = button("Fork", () => ask("fork"), { title: "Make a copy of your own" });
  let shown = "";
  store.listen(() => {
    const { presence, remix } = store;
    const names = presence.people.map((person) => person.name);
    if (JSON.stringify(names) !== shown) faces.replaceChildren(...facesOf(names));
    shown = JSON.stringify(names);
    role.textContent =
      remix.role === "OWNER" ? "" : `By ${remix.owner}${store.mayEdit ? "" : " · view only"}`;
    comments.textContent = `Comments${presence.comments.length ? ` (${presence.comments.length})` : ""}`;
    comments.ariaPressed = `${store.commenting}`;
    share.hidden = remix.role !== "OWNER";
    fork.hidden = remix.role === "OWNER";
  });
  return box(
    "row people-bar",
    role,
    faces,
    comments,
    button("History", () => ask("history")),
    share,
    fork,
  );
}

/** @param {string[]} names */
function facesOf(names) {
  const faces = names.slice(0, MOST_FACES).map((name) => {
    const initial = [...name][0].toUpperCase();
    const face = element("span", { title: name, role: "img", ariaLabel: name }, initial);
    face.style.background = colourOf(name);
    return face;
  });
  const rest = names.slice(MOST_FACES);
  if (rest.length > 0) faces.push(element("span", { title: rest.join(", ") }, `+${rest.length}`));
  return faces;
}
