import { showDialog } from "../dialog.js";
import { box, button, element, muted } from "../dom.js";
import { get, post, reasonOf } from "../http.js";

/**
 * @typedef {{stem: string, name: string, isUpload: boolean}} Attached
 * @typedef {{song: string, title: string, stems: Attached[]}} Listing see `StemController`
 */

/** @type {Record<string, string>} */
export const STEM_NAMES = {
  vocals: "Vocals",
  instrumental: "Instrumental",
  drums: "Drums",
  bass: "Bass",
  other: "Other",
};

const ABOUT =
  "Attach stems or an a cappella of this recording, if you have any. Mosaic lines them up with " +
  "the song, and a block can then play one as its Part.";

/** The stems of the song whose id is `data-song`, with ways to attach and remove them. */
export class StemList extends HTMLElement {
  async connectedCallback() {
    const about = muted(ABOUT);
    this.replaceChildren(about);
    try {
      const listing = await fetchStems(`app/songs/${this.dataset.song}/stems`);
      this.replaceChildren(about, ...Object.keys(STEM_NAMES).map((stem) => stemRow(listing, stem)));
    } catch (error) {
      this.append(
        element("p", { className: "error" }, `The stems cannot be listed: ${reasonOf(error)}.`),
      );
    }
  }
}

/**
 * @param {string} url
 * @returns {Promise<Listing>}
 */
export async function fetchStems(url) {
  return (await get(url)).json();
}

/**
 * Opens a song's stems in a dialog, and settles when that is closed.
 *
 * @param {Listing} listing
 */
export async function showStems({ song, title }) {
  const list = new StemList();
  list.dataset.song = song;
  const dialog = showDialog({ label: "Stems", title: `Stems of ${title}` }, list);
  await new Promise((resolve) => dialog.addEventListener("close", resolve));
}

/**
 * @param {Listing} listing
 * @param {string} stem
 */
function stemRow(listing, stem) {
  const url = `app/songs/${listing.song}/stems/${stem}`;
  const status = element("span", { className: "grow", role: "status" });
  const chooser = element("input", { type: "file" });
  const attach = button("", () => chooser.click(), { ariaLabel: `Attach ${stem}` });
  const remove = button("Remove", () => send(`${url}/detach`, new File([], "")), {
    ariaLabel: `Remove ${stem}`,
  });
  /** @param {Listing} now */
  const show = (now) => {
    const attached = now.stems.find((each) => each.stem === stem);
    Object.assign(status, {
      textContent: attached?.name ?? "None",
      className: attached ? "grow" : "grow muted",
    });
    attach.textContent = attached ? "Replace" : "Attach";
    remove.hidden = !attached?.isUpload;
  };
  /** @type {(address: string, file: File) => Promise<void>} */
  const send = async (address, file) => {
    attach.disabled = true;
    try {
      show(
        await post(address, file, {
          onProgress(sent) {
            status.className = "grow muted";
            status.textContent = sent < 1 ? `Sending, ${Math.round(100 * sent)}%` : "Lining it up…";
          },
        }),
      );
    } catch (error) {
      Object.assign(status, {
        textContent: `${file.name || STEM_NAMES[stem]}: ${reasonOf(error)}.`,
        className: "grow error",
      });
    }
    attach.disabled = false;
  };
  chooser.onchange = () => {
    const file = chooser.files?.[0];
    if (file) send(`${url}?${new URLSearchParams({ name: file.name })}`, file);
    chooser.value = "";
  };
  show(listing);
  return box("row", element("b", {}, STEM_NAMES[stem]), status, remove, attach);
}
