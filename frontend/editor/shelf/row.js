import { wake } from "../../animation.js";
import { box, button, element, muted, setChildren } from "../../dom.js";
import { paintChords, paintSections } from "../../draw/strip.js";
import { surface } from "../../draw/surface.js";
import { paintVoice } from "../../draw/voice.js";
import { fillMenu, menu } from "../../inputs.js";
import { clamp } from "../../values.js";
import { zoomWithWheel } from "../../zoom.js";
import { PART_CHOICES, stemOf } from "../stems.js";
import { describe } from "./excerpt.js";

/** @import { Fit, Stem } from "../protocol.js" */
/** @import { Excerpt, Range, Song } from "../types.js" */

const SECTION_HEIGHT = 18;
const CHORD_HEIGHT = 29;
const VOICE_HEIGHT = 12;

/** A short song is not stretched beyond this many pixels a beat to fill its row. */
const WIDEST_FITTED = 8;
const WIDEST_ZOOMED = 40;

/** One song on the shelf. Zoomed out it fits its row; zoomed in it scrolls by itself. */
export class ShelfRow {
  #title = element("h3");
  #summary = muted();
  #canvas = element("canvas", { ariaHidden: "true" });
  #sections = box("sections");
  #fits = box("fits");
  #picked = element("div", { className: "picked", hidden: true });
  #playhead = element("div", { className: "shelf-playhead", hidden: true });
  #progress = element("progress", { ariaLabel: "Analysis" });
  #status = element("span", { className: "muted" });
  #waiting = box("row waiting", this.#progress, this.#status);
  #announcement = element("span", { className: "unseen", role: "status" });
  strip = element("div", { className: "strip", tabIndex: 0, role: "application" });
  #scroller = element("div", { className: "scroller", tabIndex: -1 }, this.strip);
  #view = box("view", this.#canvas, this.#scroller);
  #partMenu;
  #estimate = element("span", { className: "warning", hidden: true }, "Estimate");
  #part = box("part");
  #shownFits = "";
  #zoom = 1;
  #dirty = true;
  #inSight = false;
  /** @type {Excerpt | null} */
  #marked = null;
  /** @type {Excerpt | null} where keyboard navigation resumes after the selection has been placed */
  lastPicked = null;

  /**
   * @param {Song} song
   * @param {() => void} onPlay
   * @param {(stem: Stem | null) => void} onStem
   */
  constructor(song, onPlay, onStem) {
    this.#partMenu = menu("", (value) => onStem(stemOf(value)));
    if (!song.backing) this.#part.append(this.#partMenu, this.#estimate);
    this.song = song;
    this.play = button("", onPlay, { className: "button icon round play" });
    this.about = box("about", this.#title, this.#summary);
    this.root = element("div", { className: "song", role: "group" });
    this.strip.append(this.#sections, this.#picked, this.#fits, this.#playhead, this.#announcement);
    this.#scroller.onscroll = () => this.repaint();
    zoomWithWheel(this.#scroller, (factor, { clientX }) => this.zoomAt(factor, clientX, clientX));
    new ResizeObserver(() => this.repaint()).observe(this.#view);
    new IntersectionObserver((entries) => {
      this.#inSight = entries.at(-1)?.isIntersecting ?? false;
      wake();
    }).observe(this.root);
  }

  /** @returns {Excerpt | null} the whole song; null until it has been analysed */
  get whole() {
    const { strip } = this.song;
    return strip && { song: this.song, strip, from: strip.first, to: strip.end };
  }

  /** @param {Song} song */
  show(song) {
    this.song = song;
    this.#shownFits = "";
    this.root.ariaLabel = this.#title.textContent = song.title;
    this.about.title = [song.title, song.artist, song.summary, song.status]
      .filter(Boolean)
      .join("\n");
    this.#summary.textContent = song.strip ? song.summary : song.artist;
    this.#status.textContent = song.status;
    this.#progress.value = song.progress;
    this.play.disabled = !song.strip;
    this.play.ariaLabel = `Hear ${song.title}`;
    this.#partMenu.disabled = !song.strip;
    this.#partMenu.ariaLabel = this.#partMenu.title = `Part of ${song.title}`;
    this.strip.ariaLabel = `Sections and chords of ${song.title}`;
    this.#sections.replaceChildren(
      ...(song.strip?.sections ?? []).map((section) =>
        this.#position(element("div", { className: "section", title: section.label }), section),
      ),
    );
    setChildren(this.root, [
      this.play,
      this.about,
      this.#part,
      song.strip ? this.#view : this.#waiting,
    ]);
    this.repaint();
  }

  /**
   * @param {Stem | null} stem
   * @param {boolean} isEstimate
   */
  showStem(stem, isEstimate) {
    if (this.#partMenu.value !== (stem ?? "full"))
      fillMenu(this.#partMenu, PART_CHOICES, stem ?? "full");
    this.#estimate.hidden = !isEstimate;
  }

  /**
   * @param {Excerpt | null} excerpt what is selected on the shelf, in this song or another
   * @param {Range | null} played what would be heard of it
   */
  mark(excerpt, played) {
    const own = excerpt?.song.id === this.song.id ? excerpt : null;
    if (own && played) this.#position(this.#picked, played);
    if (own === this.#marked) return;
    this.#marked = own;
    this.#picked.hidden = !own;
    this.#announcement.textContent = own ? Object.values(describe(own)).join(": ") : "";
    this.lastPicked = own ?? this.lastPicked;
  }

  /**
   * Highlights the suggested parts, and shows the reason for the best one.
   *
   * @param {Fit[]} fits
   * @param {(excerpt: Excerpt, fit: Fit) => HTMLElement} frame
   * @param {string} [style] the name of the most similar style
   */
  showFits(fits, frame, style) {
    const { whole } = this;
    if (!whole) return;
    this.#summary.textContent =
      fits.at(0)?.why ?? [this.song.summary, style].filter(Boolean).join(" · ");
    this.#summary.title = this.#summary.textContent;
    if (JSON.stringify(fits) === this.#shownFits) return;
    this.#shownFits = JSON.stringify(fits);
    this.#fits.replaceChildren(
      ...fits.map((fit) =>
        this.#position(frame({ ...whole, from: fit.from, to: fit.to }, fit), fit),
      ),
    );
  }

  revealSelection() {
    this.#picked.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  /** @param {number | null} beat where it is being heard */
  tick(beat) {
    if (this.#playhead.hidden !== (beat === null)) {
      this.#playhead.hidden = beat === null;
      this.play.className = `button icon round ${beat === null ? "play" : "stop"}`;
    }
    if (beat !== null) this.#playhead.style.left = this.#percent(beat);
    if (this.#dirty && this.#inSight) this.#paint();
  }

  /**
   * What is under the pointer.
   *
   * @param {MouseEvent} event
   */
  locate({ clientX, clientY }) {
    const { left, top, width } = this.strip.getBoundingClientRect();
    const { from = 0, to = 0 } = this.whole ?? {};
    const beat = from + clamp((clientX - left) / width, 0, 1 - 1e-9) * (to - from);
    const y = clientY - top;
    return { beat, onSections: y < SECTION_HEIGHT, onVoice: y >= SECTION_HEIGHT + CHORD_HEIGHT };
  }

  /**
   * @param {number} factor
   * @param {number} [x] the place in the row that stays put; the selection if there is one
   */
  zoomBy(factor, x) {
    const before = this.#scale;
    const left = this.#scroller.scrollLeft;
    const marked = this.#marked && (this.#marked.from - this.#marked.strip.first) * before - left;
    const anchor = x ?? marked ?? 0;
    this.#zoom = clamp(this.#zoom * factor, 1, (this.#zoom * WIDEST_ZOOMED) / before);
    this.#paint();
    this.#scroller.scrollLeft = ((left + anchor) * this.#scale) / before - anchor;
  }

  /**
   * Zooms, and brings what was at one place in the window to another.
   *
   * @param {number} factor
   * @param {number} fromX
   * @param {number} toX
   */
  zoomAt(factor, fromX, toX) {
    this.zoomBy(factor, fromX - this.#view.getBoundingClientRect().left);
    this.#scroller.scrollLeft += fromX - toX;
  }

  get #scale() {
    const { from = 0, to = 1 } = this.whole ?? {};
    return this.#zoom * clamp(this.#view.clientWidth / (to - from), 1e-3, WIDEST_FITTED);
  }

  #paint() {
    const { strip } = this.song;
    this.#dirty = false;
    if (!strip) return;
    const scale = this.#scale;
    this.strip.style.width = `${Math.floor((strip.end - strip.first) * scale)}px`;
    const { pen, width } = surface(this.#canvas);
    const from = strip.first + this.#scroller.scrollLeft / scale;
    const view = { from, to: from + width / scale, x: 0, scale };
    paintSections(pen, strip, view, 0, SECTION_HEIGHT - 1);
    paintChords(pen, strip, view, SECTION_HEIGHT, CHORD_HEIGHT);
    paintVoice(pen, strip, view, SECTION_HEIGHT + CHORD_HEIGHT, VOICE_HEIGHT);
  }

  /**
   * @param {HTMLElement} item
   * @param {Range} range
   */
  #position(item, { from, to }) {
    item.style.left = this.#percent(from);
    item.style.right = `calc(100% - ${this.#percent(to)})`;
    return item;
  }

  /** @param {number} beat */
  #percent(beat) {
    const { from = 0, to = 1 } = this.whole ?? {};
    return `${(100 * (beat - from)) / (to - from)}%`;
  }

  repaint() {
    this.#dirty = true;
    wake();
  }
}
