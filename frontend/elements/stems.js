import { showDialog } from "../dialog.js";
import { box, button, element, muted } from "../dom.js";
import { get, post, reasonOf } from "../http.js";

/**
 * @typedef {{stem: string, name: string, isUpload: boolean, isSeparated: boolean}} Listed
 * @typedef {{state: string, progress: number, failure: string, canAdd: boolean}} Separation
 * @typedef {{song: string, title: string, stems: Listed[], separation: Separation}} Listing see
 *   `StemController`
 * @typedef {{root: HTMLElement, show: (listing: Listing) => void}} Row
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
  "A block can play any of these as its Part. Mosaic finds stem files that come with a song, and " +
  "you can attach others of the same recording.";
const POLL_MS = 1000;

/** The stems of the song whose id is `data-song`, with ways to attach, separate and save them. */
export class StemList extends HTMLElement {
  /** @type {Row[]} */
  #rows = [];
  #error = element("p", { className: "error", hidden: true });
  #timer = 0;

  connectedCallback() {
    const song = `app/songs/${this.dataset.song}`;
    /** @param {Listing} listing */
    const update = (listing) => this.#show(listing);
    this.#rows = [
      ...Object.keys(STEM_NAMES).map((stem) => stemRow(song, stem, update)),
      separationRow(song, update),
    ];
    this.replaceChildren(muted(ABOUT), this.#error);
    this.#refresh();
  }

  disconnectedCallback() {
    clearTimeout(this.#timer);
  }

  async #refresh() {
    try {
      this.#show(await fetchStems(`app/songs/${this.dataset.song}/stems`));
    } catch (error) {
      this.#error.textContent = `The stems cannot be listed: ${reasonOf(error)}.`;
      this.#error.hidden = false;
      this.#refreshIn(10 * POLL_MS);
    }
  }

  /** @param {number} milliseconds */
  #refreshIn(milliseconds) {
    clearTimeout(this.#timer);
    if (this.isConnected) this.#timer = setTimeout(() => this.#refresh(), milliseconds);
  }

  /** @param {Listing} listing */
  #show(listing) {
    this.#error.hidden = true;
    for (const row of this.#rows) {
      row.show(listing);
      if (!this.contains(row.root)) this.append(row.root);
    }
    if (isPending(listing.separation)) this.#refreshIn(POLL_MS);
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
 * @param {string} song its address
 * @param {string} stem
 * @param {(listing: Listing) => void} update shows a new listing in every row
 * @returns {Row}
 */
function stemRow(song, stem, update) {
  const url = `${song}/stems/${stem}`;
  const status = element("span", { className: "grow", role: "status" });
  const chooser = element("input", { type: "file" });
  const attach = button("", () => chooser.click(), { ariaLabel: `Attach ${stem}` });
  const remove = button("Remove", () => send(`${url}/detach`, new Blob(), STEM_NAMES[stem]), {
    ariaLabel: `Remove ${stem}`,
  });
  const save = element(
    "a",
    { className: "button", href: url, download: "", ariaLabel: `Save ${stem}` },
    "Save",
  );
  /** What the status last showed, so that a poll leaves an upload's progress or error alone. */
  let shown = "";
  /** @param {Listing} listing */
  const show = ({ stems }) => {
    const listed = stems.find((each) => each.stem === stem);
    const text = listed?.name ?? "None";
    if (text !== shown) {
      shown = text;
      Object.assign(status, { textContent: text, className: listed ? "grow" : "grow muted" });
    }
    attach.textContent = listed ? "Replace" : "Attach";
    remove.hidden = !listed?.isUpload;
    save.hidden = !listed;
  };
  /** @type {(address: string, body: Blob, name: string) => Promise<void>} */
  const send = async (address, body, name) => {
    attach.disabled = true;
    try {
      const listing = await post(address, body, {
        onProgress(sent) {
          status.className = "grow muted";
          status.textContent = sent < 1 ? `Sending, ${Math.round(100 * sent)}%` : "Lining it up…";
        },
      });
      shown = "";
      update(listing);
    } catch (error) {
      Object.assign(status, {
        textContent: `${name}: ${reasonOf(error)}.`,
        className: "grow error",
      });
    }
    attach.disabled = false;
  };
  chooser.onchange = () => {
    const file = chooser.files?.[0];
    if (file) send(`${url}?${new URLSearchParams({ name: file.name })}`, file, file.name);
    chooser.value = "";
  };
  return {
    root: box("row", element("b", {}, STEM_NAMES[stem]), status, remove, save, attach),
    show,
  };
}

/**
 * @param {string} song its address
 * @param {(listing: Listing) => void} update
 * @returns {Row}
 */
function separationRow(song, update) {
  const status = element("span", { className: "grow muted" });
  const bar = element("progress", { ariaLabel: "Separation progress" });
  let pending = false;
  const toggle = button("", async () => {
    try {
      update(await post(`${song}/separation${pending ? "/cancel" : ""}`, new Blob()));
    } catch (error) {
      status.textContent = `That failed: ${reasonOf(error)}.`;
    }
  });
  const root = box("row", status, bar, toggle);
  /** @param {Listing} listing */
  const show = ({ separation }) => {
    pending = isPending(separation);
    root.hidden = !pending && !separation.canAdd;
    status.textContent = describe(separation);
    bar.hidden = separation.state !== "waiting";
    bar.value = separation.progress;
    toggle.textContent = pending ? "Cancel" : "Separate";
  };
  return { root, show };
}

/** @param {Separation} separation */
function isPending({ state }) {
  return state === "waiting" || state === "no-model";
}

/** @param {Separation} separation */
function describe({ state, progress, failure }) {
  switch (state) {
    case "waiting":
      return `Separating, ${Math.round(100 * progress)}%`;
    case "no-model":
      return "Waiting until the server's owner installs a separation model.";
    case "cancelled":
      return "The separation was cancelled.";
    case "failed":
      return `The separation failed: ${failure}.`;
    default:
      return "Mosaic can separate the song into stems.";
  }
}
