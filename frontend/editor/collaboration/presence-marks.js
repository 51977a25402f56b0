import { box, button, element } from "../../dom.js";
import { sameItems } from "../../values.js";
import { placeOnLanes } from "../timeline/layout.js";
import { colourOf } from "./people-bar.js";

/** @import { EditorStore } from "../store.js" */
/** @import { CommentModel } from "../protocol.js" */
/** @import { Placed } from "../types.js" */

/** What other people add to the time line: their selections, the songs they lack, and comments. */
export class PresenceMarks {
  /** Lies over the tracks. */
  onBlocks = box("marks");
  /** Lies over the ruler. */
  onRuler = box("pins");

  #store;
  #onPin;
  /** @type {unknown[]} */
  #shown = [];

  /**
   * @param {EditorStore} store
   * @param {(beat: number) => void} onPin
   */
  constructor(store, onPin) {
    this.#store = store;
    this.#onPin = onPin;
  }

  /** @param {number} scale pixels per beat */
  show(scale) {
    const { presence, blocks } = this.#store;
    const now = [presence, blocks, scale];
    if (sameItems(now, this.#shown)) return;
    this.#shown = now;
    const people = presence.people.map(({ name, selected, lacking }) => ({
      name,
      selected: new Set(selected),
      lacking: new Set(lacking),
    }));
    /** @type {(placed: Placed, kind: "selected" | "lacking") => string[]} */
    const who = ({ block }, kind) =>
      people.filter((person) => person[kind].has(block.id)).map((person) => person.name);
    this.onBlocks.replaceChildren(
      ...blocks.flatMap((it) => mark(it, scale, who(it, "selected"), who(it, "lacking"))),
    );
    const bars = [...new Set(presence.comments.map((comment) => comment.bar))];
    this.onRuler.replaceChildren(
      ...bars.map((bar) =>
        this.#pin(
          presence.comments.filter((comment) => comment.bar === bar),
          scale,
        ),
      ),
    );
  }

  /**
   * @param {CommentModel[]} comments those on one bar
   * @param {number} scale
   */
  #pin(comments, scale) {
    const [{ bar, author }] = comments;
    const beat = (bar - 1) * this.#store.remix.master.beatsPerBar;
    const pin = button(`${comments.length}`, () => this.#onPin(beat), {
      className: "pin",
      ariaLabel: `Comments on bar ${bar}`,
      title: comments.map((comment) => `${comment.author}: ${comment.text}`).join("\n"),
    });
    pin.style.cssText = `left:${beat * scale}px;background:${colourOf(author)}`;
    return pin;
  }
}

/**
 * @param {Placed} placed
 * @param {number} scale
 * @param {string[]} selecting
 * @param {string[]} lacking
 */
function mark({ block, track }, scale, selecting, lacking) {
  if (selecting.length + lacking.length === 0) return [];
  const frame = box("mark");
  placeOnLanes(frame, { ...block, track }, scale);
  if (lacking.length > 0) {
    const text = `${lacking.join(", ")} ${lacking.length > 1 ? "lack" : "lacks"} this song`;
    frame.append(element("span", { className: "lacking" }, text));
  }
  if (selecting.length > 0) {
    frame.style.setProperty("--person", colourOf(selecting[0]));
    frame.append(element("span", { className: "selecting" }, selecting.join(", ")));
  }
  return [frame];
}
