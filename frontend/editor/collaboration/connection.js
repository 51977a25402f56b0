/** @import { EditorStore } from "../store.js" */

/**
 * @typedef {object} ConnectionState Vaadin's
 * @property {boolean} online
 * @property {(listener: () => void) => void} addStateChangeListener
 * @property {(listener: () => void) => void} removeStateChangeListener
 */

/** Well within the time after which the server counts a page as closed. */
const RENEW_MS = 15_000;
const SETTLE_MS = 80;
const RETRY_MS = 5000;

/**
 * Tells the server what is selected and that the page is still there, notices a lost connection,
 * and catches up after one.
 *
 * @param {EditorStore} store
 * @param {import("../editor.js").Tell} tell
 * @param {AbortSignal} signal
 */
export function stayConnected(store, tell, signal) {
  /** @type {ConnectionState} */
  const state = Reflect.get(window, "Vaadin").connectionState;
  let told = "";
  let settling = 0;
  const report = () => store.isOffline || tell("presence", { ids: [...store.selection] });
  const onState = () => {
    if (state.online !== store.disconnected) return;
    store.set({ disconnected: !state.online });
    if (!state.online) return;
    // Vaadin is still in the middle of handling the answer that showed the server to be back.
    setTimeout(() => {
      tell("catch-up", {});
      store.resend();
      report();
    });
  };
  store.listen(() => {
    const selected = [...store.selection].join();
    if (selected === told) return;
    told = selected;
    clearTimeout(settling);
    settling = setTimeout(report, SETTLE_MS);
  });
  const renewing = setInterval(report, RENEW_MS);
  // A server that is there but cannot store an edit, as on a full disk, does not answer it.
  const retrying = setInterval(() => {
    if (store.isOffline && !store.disconnected) store.resend();
  }, RETRY_MS);
  state.addStateChangeListener(onState);
  signal.addEventListener("abort", () => {
    clearInterval(renewing);
    clearInterval(retrying);
    state.removeStateChangeListener(onState);
  });
}
