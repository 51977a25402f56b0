import { clamp } from "./values.js";

/** @type {Record<number, string>} for refusals with no reason in them, such as a proxy's */
const REASONS = {
  0: "Mosaic's server cannot be reached",
  401: "you have been signed out; reload the page",
  403: "you have been signed out; reload the page",
  413: "it is larger than the server takes",
  429: "the server has had too many requests; wait a moment",
  502: "Mosaic's server cannot be reached",
  507: "the server has no room left",
};
const TOO_MANY_REQUESTS = 429;
const USUAL_WAIT_SECONDS = 5;
const LONGEST_WAIT_SECONDS = 300;

/** Why a request failed, in the server's own words where it gave any. */
export class HttpError extends Error {
  /**
   * @param {number} status 0 if the server could not be reached
   * @param {string} body
   */
  constructor(status, body) {
    super((status !== 401 && detailIn(body)) || REASONS[status] || `the server answered ${status}`);
    this.status = status;
  }
}

/**
 * @param {string} url
 * @param {AbortSignal} [signal]
 * @throws {HttpError}
 */
export async function get(url, signal) {
  const response = await fetch(url, { signal }).catch(() => null);
  if (!response?.ok) throw new HttpError(response?.status ?? 0, (await response?.text()) ?? "");
  return response;
}

/**
 * Sends a file. With `onWait`, it is sent again for as long as the server is busy (429).
 *
 * @param {string} url
 * @param {Blob} body
 * @param {{onProgress?: (fraction: number) => void, onWait?: (reason: string) => void}} [watchers]
 * @returns {Promise<any>} the answer's JSON
 * @throws {HttpError}
 */
export async function post(url, body, { onProgress = () => {}, onWait } = {}) {
  for (;;) {
    const request = await send(url, body, onProgress);
    if (request.status === 200) return JSON.parse(request.responseText);
    const refusal = new HttpError(request.status, request.responseText);
    if (request.status !== TOO_MANY_REQUESTS || !onWait) throw refusal;
    onWait(refusal.message);
    const asked = Number(request.getResponseHeader("Retry-After")) || USUAL_WAIT_SECONDS;
    const seconds = clamp(asked, 1, LONGEST_WAIT_SECONDS);
    await new Promise((resolve) => setTimeout(resolve, 1000 * seconds));
  }
}

/** @param {unknown} error */
export function reasonOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * This is not `fetch`, which tells nothing of an upload's progress.
 *
 * @param {string} url
 * @param {Blob} body
 * @param {(fraction: number) => void} onProgress
 * @returns {Promise<XMLHttpRequest>} once it has ended, however that was
 */
function send(url, body, onProgress) {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open("POST", url);
    request.setRequestHeader("Content-Type", "application/octet-stream");
    request.setRequestHeader(meta("_csrf_header"), meta("_csrf"));
    request.upload.onprogress = (event) => onProgress(event.loaded / Math.max(1, event.total));
    request.onloadend = () => resolve(request);
    request.send(body);
  });
}

/** @param {string} body */
function detailIn(body) {
  try {
    return String(JSON.parse(body).detail ?? "").replace(/\.$/, "");
  } catch {
    return "";
  }
}

/** @param {string} name */
function meta(name) {
  return document.querySelector(`meta[name="${name}"]`)?.getAttribute("content") ?? "";
}
