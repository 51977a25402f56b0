import { animate, wake } from "../animation.js";
import { box, element } from "../dom.js";
import { onSchemeChange } from "../draw/palette.js";
import { onLongPress } from "../long-press.js";
import { Comments } from "./collaboration/comments.js";
import { stayConnected } from "./collaboration/connection.js";
import { peopleBar } from "./collaboration/people-bar.js";
import { EditorCommands } from "./commands.js";
import { divider } from "./divider.js";
import { Inspector } from "./inspector.js";
import { notices } from "./notices.js";
import { RemixReplica } from "./replica.js";
import { onAuditionKey } from "./shelf/keys.js";
import { Shelf } from "./shelf/shelf.js";
import { StemControls } from "./stems.js";
import { EditorStore } from "./store.js";
import { Timeline } from "./timeline/timeline.js";
import { Toolbar } from "./toolbar.js";
import { Transport } from "./transport.js";

/** @import { Answer, PresenceModel, Replacement, Selection, SeparationChoice, ShelfPage, ShelfQuery, SongOfBlock, StemNotes, StemPreview, Update } from "./protocol.js" */
/** @import { Gesture, Remix } from "./types.js" */

/**
 * Sends an event to `EditorElement` on the server.
 *
 * @typedef {{gesture: Gesture, shelf: ShelfQuery, presence: Selection, replace: Replacement, preview: StemPreview, separation: SeparationChoice, correct: SongOfBlock}} Messages
 * @typedef {Messages & Record<"catch-up" | "export" | "share" | "history" | "fork", Record<string, never>>} Events
 * @typedef {<E extends keyof Events>(event: E, message: Events[E]) => void} Tell
 */

/** The editor. The server calls its public methods, and listens to its events. */
export class Editor extends HTMLElement {
  /** @type {{store: EditorStore, shelf: Shelf} | undefined} */
  #parts;
  #replica = new RemixReplica();
  #leaving = new AbortController();

  /** @param {Update} update */
  show(update) {
    const remix = this.#replica.apply(update);
    if (!remix) return this.#tell("catch-up", {});
    if (this.#parts) this.#parts.store.show(remix);
    else this.#parts = this.#build(remix);
    document.title = `${remix.title} · Mosaic`;
  }

  /** @param {ShelfPage} page */
  showShelf(page) {
    this.#parts?.shelf.show(page);
  }

  /** @param {PresenceModel} presence */
  showPresence(presence) {
    this.#parts?.store.set({ presence });
  }

  /** @param {StemNotes} notes */
  showStems({ byId }) {
    this.#parts?.store.set({ stemNotes: new Map(Object.entries(byId)) });
  }

  /** @param {Answer} answer */
  answer(answer) {
    this.#parts?.store.answer(answer);
  }

  disconnectedCallback() {
    this.#leaving.abort();
  }

  /** @param {Remix} remix */
  #build(remix) {
    const { signal } = this.#leaving;
    const store = new EditorStore(remix, (gesture) => this.#tell("gesture", gesture));
    const transport = new Transport(store);
    const timeline = new Timeline(store, transport);
    const shelf = new Shelf(store, transport, timeline, (query) => this.#tell("shelf", query));
    /** @type {Tell} */
    const tell = (event, message) => this.#tell(event, message);
    const stems = new StemControls(store, transport, tell);
    const commands = new EditorCommands(store, transport, timeline, shelf, stems, tell);
    const toolbar = new Toolbar(store, transport, commands, () => this.#tell("export", {}));
    const inspector = new Inspector(store, transport, commands, (song) =>
      this.#tell("replace", { song }),
    );
    const heading = element("h1", { className: "unseen" }, "Remix editor");
    const comments = new Comments(store, transport, (beat) => timeline.goTo(beat));
    const stage = box("stage", timeline.root, comments.root, inspector.root, notices(store));
    const people = peopleBar(store, (event) => this.#tell(event, {}));
    document.querySelector(".page-tools")?.replaceChildren(people);
    stayConnected(store, (event, message) => this.#tell(event, message), signal);
    this.append(heading, toolbar.root, stage, divider(this), shelf.root);
    timeline.zoomToFit();
    timeline.root.oncontextmenu = (event) => {
      if (!event.defaultPrevented && commands.openMenu(event)) event.preventDefault();
    };
    onLongPress(timeline.root, (point) => commands.openMenu(point));

    const tick = () => {
      toolbar.tick();
      timeline.tick();
      shelf.tick();
      comments.tick();
    };
    animate(this, tick, () => transport.isPlaying || transport.audition !== null, signal);
    store.listen(wake);
    onSchemeChange(() => store.set(), signal);
    onSchemeChange(() => shelf.repaint(), signal);
    document.addEventListener("keydown", (event) => commands.onKey(event), { signal });
    document.addEventListener("keydown", (it) => onAuditionKey(it, store, transport), { signal });
    signal.addEventListener("abort", () => transport.close());
    signal.addEventListener("abort", () => people.remove());
    return { store, shelf };
  }

  /**
   * @template {keyof Events} E
   * @param {E} event
   * @param {Events[E]} message
   */
  #tell(event, message) {
    this.dispatchEvent(new CustomEvent(event, { detail: JSON.stringify(message) }));
  }
}
