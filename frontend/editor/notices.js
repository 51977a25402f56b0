import { box, element } from "../dom.js";
import { voiceOffer } from "./timeline/voice-offer.js";

/** @import { EditorStore } from "./store.js" */

const OFFLINE =
  "Mosaic's server is not answering. Your changes are kept, and saved when it is back.";

/**
 * The editor's messages and offers. They have a row of their own under the tracks, and cover nothing.
 *
 * @param {EditorStore} store
 */
export function notices(store) {
  const notice = element("p", { className: "notice", role: "alert" });
  notice.onanimationend = () => store.set({ notice: "" });
  store.listen(() => {
    notice.textContent = store.isOffline ? OFFLINE : store.notice;
    notice.classList.toggle("passing", !store.isOffline && store.notice !== "");
  });
  return box("notices", notice, voiceOffer(store));
}
