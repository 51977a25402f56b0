/**
 * Why the server refused, in its own words where it gave any.
 *
 * @param {number} status 0 if it could not be reached
 * @param {string} body
 */
export function refusal(status, body) {
  if (status === 0) return "Mosaic's server cannot be reached";
  if (status === 401 || status === 403) return "you have been signed out; reload the page";
  try {
    return JSON.parse(body).detail ?? `the server answered ${status}`;
  } catch {
    return `the server answered ${status}`;
  }
}

/**
 * Sends a file. This is not `fetch`, which tells nothing of an upload's progress.
 *
 * @param {string} url
 * @param {Blob} body
 * @param {(fraction: number) => void} onProgress
 * @returns {Promise<any>} the answer's JSON
 */
export function post(url, body, onProgress) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", url);
    request.setRequestHeader("Content-Type", "application/octet-stream");
    request.setRequestHeader(meta("_csrf_header"), meta("_csrf"));
    request.upload.onprogress = (event) => onProgress(event.loaded / Math.max(1, event.total));
    request.onloadend = () => {
      if (request.status === 200) resolve(JSON.parse(request.responseText));
      else reject(new Error(refusal(request.status, request.responseText)));
    };
    request.send(body);
  });
}

/** @param {unknown} error */
export function reasonOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/** @param {string} name */
function meta(name) {
  return document.querySelector(`meta[name="${name}"]`)?.getAttribute("content") ?? "";
}
