import { Player } from "../audio/player.js";
import { box, button, element } from "../dom.js";

/**
 * @typedef {{x: number, y: number}} Place
 * @typedef {Place & {id: string, name: string, genre: string, tempo: string}} Style
 * @typedef {{id: string, title: string, nearest: string[]}} Song
 */

const HINT = "Your songs are the white squares.";

/** The share of the map that is left free at each edge. */
const MARGIN = 0.05;

/** Styles as dots in their genres' colours, which play when they are clicked, and songs among them. */
export class StyleMap extends HTMLElement {
  static observedAttributes = ["data-map"];

  #dots = box("dots");
  #songs = box("dots");
  #legend = box("legend");
  #said = element("p", { className: "muted", role: "status" }, HINT);
  #resizes = new ResizeObserver(() => this.#thinOut());
  #player = new Player((error) => this.#show(null, error ? `The sound stopped: ${error}.` : HINT));

  connectedCallback() {
    this.replaceChildren(this.#legend, box("field", this.#dots, this.#songs), this.#said);
    this.#resizes.observe(this);
  }

  disconnectedCallback() {
    this.#resizes.disconnect();
    this.#player.close();
  }

  attributeChangedCallback() {
    /** @type {{styles: Style[], songs: Song[]}} */
    const { styles, songs } = JSON.parse(this.dataset.map ?? "");
    const genres = [...new Set(styles.map((style) => style.genre))];
    /** @param {string} genre */
    const colourOf = (genre) => {
      const index = genres.indexOf(genre);
      return `oklch(${index % 2 ? 0.66 : 0.82} 0.15 ${(360 * index) / genres.length})`;
    };
    const lay = layer(styles);
    if (!this.#dots.hasChildNodes()) {
      this.#dots.append(...styles.map((it) => lay(this.#dot(it, colourOf(it.genre)), it)));
      this.#legend.append(...genres.map((genre) => this.#key(genre, colourOf(genre))));
    }
    const byName = new Map(styles.map((style) => [style.name, style]));
    this.#songs.replaceChildren(
      ...songs.flatMap(({ id, title, nearest }) => {
        const near = nearest.flatMap((name) => byName.get(name) ?? []);
        const properties = { className: "mine", href: `songs/${id}`, title: nearest.join(", ") };
        const link = element("a", properties, element("span", {}, title));
        return near.length > 0 ? [lay(link, among(near))] : [];
      }),
    );
    this.#thinOut();
  }

  /** A song's name that would lie over another's shows only when it is pointed at. */
  #thinOut() {
    const names = [...this.#songs.querySelectorAll("span")];
    /** @type {DOMRect[]} */
    const written = [];
    names
      .map((name) => name.getBoundingClientRect())
      .forEach((place, index) => {
        const crowded = written.some((other) => overlap(place, other));
        names[index].classList.toggle("crowded", crowded);
        if (!crowded) written.push(place);
      });
  }

  /**
   * @param {Style} style
   * @param {string} colour
   */
  #dot({ id, name, genre, tempo }, colour) {
    const about = `${name} · ${genre} · ${tempo}`;
    const play = () => {
      const again = dot.ariaPressed === "true";
      const source = { url: `app/styles/${id}/sound`, query: {}, end: Infinity, loop: null };
      if (again) this.#player.stop();
      else this.#player.play(source, 0);
      this.#show(again ? null : dot, again ? HINT : about);
    };
    const dot = button("", play, { className: "dot", ariaLabel: about, ariaPressed: "false" });
    dot.append(element("span", {}, name));
    dot.dataset.genre = genre;
    dot.style.background = colour;
    return dot;
  }

  /**
   * A genre in the legend, which writes the names of its styles on the map.
   *
   * @param {string} genre
   * @param {string} colour
   */
  #key(genre, colour) {
    const toggle = () => {
      key.ariaPressed = `${key.ariaPressed !== "true"}`;
      for (const dot of this.#dots.querySelectorAll("button"))
        if (dot.dataset.genre === genre) dot.classList.toggle("named");
    };
    const key = button(genre, toggle, { ariaPressed: "false" });
    key.style.setProperty("--genre", colour);
    return key;
  }

  /**
   * @param {HTMLElement | null} playing
   * @param {string} text
   */
  #show(playing, text) {
    for (const dot of this.#dots.children) dot.ariaPressed = `${dot === playing}`;
    this.#said.textContent = text;
  }
}

/**
 * Returns a function that positions an element, on a map scaled to fit all these points.
 *
 * @param {Place[]} places
 * @returns {(item: HTMLElement, place: Place) => HTMLElement}
 */
function layer(places) {
  const [across, down] = /** @type {const} */ (["x", "y"]).map((axis) => {
    const values = places.map((place) => place[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return (/** @type {Place} */ place) =>
      `${100 * (MARGIN + ((1 - 2 * MARGIN) * (place[axis] - low)) / (high - low))}%`;
  });
  return (item, place) => {
    Object.assign(item.style, { left: across(place), top: down(place) });
    return item;
  };
}

/**
 * The weighted mean of some points, each with half the weight of the one before.
 *
 * @param {Place[]} places
 */
function among(places) {
  const total = 2 - 2 ** (1 - places.length);
  /** @param {"x" | "y"} axis */
  const mean = (axis) => places.reduce((sum, it, rank) => sum + it[axis] / 2 ** rank, 0) / total;
  return { x: mean("x"), y: mean("y") };
}

/**
 * @param {DOMRect} one
 * @param {DOMRect} other
 */
function overlap(one, other) {
  const across = one.left < other.right && other.left < one.right;
  return across && one.top < other.bottom && other.top < one.bottom;
}
