import { box, button, element } from "../../dom.js";
import { EPSILON } from "../geometry.js";
import { colourOf } from "./people-bar.js";

/** @import { EditorStore } from "../store.js" */
/** @import { Transport } from "../transport.js" */
/** @import { CommentModel } from "../protocol.js" */

const LONGEST = 2000;

/** The remix's comments, and a box for one more at the playhead. It takes the inspector's place. */
export class Comments {
  root = element("aside", { className: "inspector comments", ariaLabel: "Comments" });

  #store;
  #transport;
  #onGoTo;
  #input = element("textarea", { rows: 2, maxLength: LONGEST, ariaLabel: "New comment" });
  #add = button("", () => this.#send());

  /**
   * @param {EditorStore} store
   * @param {Transport} transport
   * @param {(beat: number) => void} onGoTo
   */
  constructor(store, transport, onGoTo) {
    this.#store = store;
    this.#transport = transport;
    this.#onGoTo = onGoTo;
    const list = box("comment-list");
    this.#input.placeholder = "Click the ruler to choose a bar, and write here";
    this.#input.onkeydown = (event) => {
      if (event.key === "Escape") this.#input.blur();
      if (event.key !== "Enter" || event.shiftKey) return;
      event.preventDefault();
      this.#send();
    };
    this.root.append(box("panel", element("h2", {}, "Comments"), this.#input, this.#add), list);
    let shown = "";
    store.listen(() => {
      const { comments } = store.presence;
      const opens = store.commenting && this.root.hidden;
      this.root.hidden = !store.commenting;
      // From the keyboard, it is a long way here from the button.
      if (opens && document.activeElement?.matches(":focus-visible")) this.#input.focus();
      if (JSON.stringify(comments) === shown) return;
      shown = JSON.stringify(comments);
      list.replaceChildren(...comments.map((comment) => this.#entry(comment)));
    });
  }

  /** Follows the playhead. */
  tick() {
    const text = `Comment on bar ${this.#bar}`;
    if (!this.root.hidden && this.#add.textContent !== text) this.#add.textContent = text;
  }

  get #bar() {
    return Math.floor(this.#transport.beat / this.#store.remix.master.beatsPerBar + EPSILON) + 1;
  }

  #send() {
    const text = this.#input.value.trim();
    if (text) this.#store.send({ type: "comment", bar: this.#bar, text });
    else this.#input.focus();
    this.#input.value = "";
  }

  /** @param {CommentModel} comment */
  #entry({ id, bar, author, text, when, removable }) {
    const store = this.#store;
    const name = element("b", { className: "grow", title: when }, author);
    name.style.color = colourOf(author);
    const goTo = () => this.#onGoTo((bar - 1) * store.remix.master.beatsPerBar);
    const remove = button("×", () => store.send({ type: "removeComment", id }), {
      className: "link remove",
      ariaLabel: `Remove the comment by ${author} on bar ${bar}`,
      hidden: !removable,
    });
    const head = box("row", name, button(`Bar ${bar}`, goTo, { className: "link" }), remove);
    return box("panel", head, element("p", {}, text));
  }
}
