import { element } from "../dom.js";
import { HttpError, post, reasonOf } from "../http.js";
import { identify } from "./clip.js";
import { filesIn, sortOut } from "./files.js";
import { UploadTray } from "./tray.js";

/** @import { Found, SongFile } from "./files.js" */

/** Signed out, or out of storage: the remaining files would fail too. */
const HOPELESS = [401, 507];
const tray = new UploadTray();
let queue = Promise.resolve();

/**
 * Lets songs and recipes be dropped anywhere, or chosen by any button with `data-pick`. Uploads
 * belong to the page rather than to a view, so they go on while the user moves about.
 */
export function acceptFiles() {
  document.addEventListener("click", (event) => {
    const picker = event.target instanceof Element && event.target.closest("[data-pick]");
    if (picker) choose(picker.getAttribute("data-pick"));
  });
  document.addEventListener("dragover", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", !isOnClipZone(event));
  });
  document.addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) document.body.classList.remove("dropping");
  });
  document.addEventListener("drop", async (event) => {
    document.body.classList.remove("dropping");
    if (!carriesFiles(event) || !event.dataTransfer) return;
    event.preventDefault();
    if (isOnClipZone(event)) identify(event.dataTransfer.files[0]);
    else enqueueFiles(await filesIn(event.dataTransfer));
  });
  addEventListener("beforeunload", (event) => {
    if (tray.isBusy) event.preventDefault();
  });
}

/** @param {DragEvent} event */
function carriesFiles(event) {
  const signedIn = document.querySelector(".frame") !== null;
  return signedIn && event.dataTransfer?.types.includes("Files");
}

/** @param {DragEvent} event */
function isOnClipZone({ target }) {
  return target instanceof Element && target.closest(".clip-zone") !== null;
}

/** @param {string | null} what */
function choose(what) {
  const input = element("input", {
    type: "file",
    hidden: true,
    multiple: what !== "recipe" && what !== "clip",
    webkitdirectory: what === "folder",
    accept: what === "recipe" || what === "metadata" ? ".json,application/json" : "",
  });
  input.oncancel = () => input.remove();
  input.onchange = () => {
    input.remove();
    const files = [...(input.files ?? [])];
    if (what === "recipe") files.forEach(openRecipe);
    else if (what === "clip") files.forEach(identify);
    else if (what === "metadata") files.forEach(importInTurn);
    else enqueueFiles(files.map((file) => ({ file, path: file.webkitRelativePath || file.name })));
  };
  // Safari may discard an input that is not in the page while its chooser is open.
  document.body.append(input);
  input.click();
}

/** @param {Found[]} found */
function enqueueFiles(found) {
  const { songs, recipes, metadata, skipped } = sortOut(found);
  if (songs.length > 0 || recipes.length + metadata.length === 0)
    tray.expect(songs.length, skipped);
  queue = queue.then(() => uploadAll(songs));
  metadata.forEach(importInTurn);
  for (const recipe of recipes) {
    queue = queue.then(() => openRecipe(recipe));
  }
}

/** @param {SongFile[]} songs */
async function uploadAll(songs) {
  for (const [index, song] of songs.entries()) {
    try {
      tray.finished(await upload(song));
    } catch (error) {
      const hopeless = error instanceof HttpError && HOPELESS.includes(error.status);
      tray.refused(song.file.name, reasonOf(error), hopeless ? songs.length - index - 1 : 0);
      if (hopeless) return;
    }
  }
}

/**
 * @param {SongFile} song
 * @returns {Promise<"song" | "stem" | null>} what it has added to the library
 */
async function upload({ file, path, metadata }) {
  const query = new URLSearchParams({ name: path, metadataBytes: `${metadata?.size ?? 0}` });
  const body = new Blob(metadata ? [metadata, file] : [file]);
  const { title, isNew, isStem } = await post(`app/songs?${query}`, body, {
    onProgress: (fraction) => tray.sending(file.name, fraction),
    onWait: (reason) => tray.waiting(reason),
  });
  if (isStem) return isNew ? "stem" : null;
  if (!isNew) tray.tell(`${file.name} is already in your library, as ${title}.`, "muted");
  return isNew ? "song" : null;
}

/** @param {File} file */
async function openRecipe(file) {
  try {
    const { id } = await post("app/remixes", file);
    location.assign(new URL(`remixes/${id}`, document.baseURI));
  } catch (error) {
    tray.tell(`${file.name}: ${reasonOf(error)}.`, "error");
  }
}

/** @param {File} file metadata, which finds its song by its fingerprint */
function importInTurn(file) {
  queue = queue.then(async () => {
    try {
      const { outcome } = await post("app/metadata", file, { onWait: () => {} });
      tray.tell(`${file.name}: ${outcome}.`, "muted", "Metadata");
    } catch (error) {
      tray.tell(`${file.name}: ${reasonOf(error)}.`, "error", "Metadata");
    }
  });
}
