import { Player } from "../audio/player.js";
import { box, button, element } from "../dom.js";

/**
 * @typedef {{x: number, y: number}} Place
 * @typedef {Place & {id: string, name: string, genre: string, tempo: string}} Style
 * @typedef {{id: string, title: string, nearest: string[]}} Song
 */

const HINT = "Your songs are the squares.";

/** The share of the map that is left free at each edge. */
const MARGIN = 0.05;

/** The pixels by which a genre's name may be moved to the right and down, the nearest first. */
const STEPS = Array.from({ length: 13 }, (_, step) => 10 * (step - 6));
const NUDGES = STEPS.flatMap((right) => STEPS.map((down) => [right, down])).sort(
  (one, other) => Math.hypot(...one) - Math.hypot(...other),
);

/** Styles as dots in their genres' colours, which play when they are clicked, and songs among them. */
export class StyleMap extends HTMLElement {
  static observedAttributes = ["data-map"];

  #dots = box("dots");
  #songs = box("dots");
  #genres = box("dots");
  #legend = box("legend");
  #said = element("p", { className: "muted", role: "status" }, HINT);
  #resizes = new ResizeObserver(() => this.#thinOut());
  #player = new Player((error) => this.#show(null, error ? `The sound stopped: ${error}.` : HINT));

  connectedCallback() {
    this.replaceChildren(
      this.#legend,
      box("field", this.#dots, this.#genres, this.#songs),
      this.#said,
    );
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
      return `oklch(${index % 2 ? 0.62 : 0.78} 0.15 ${(360 * index) / genres.length})`;
    };
    const lay = layer(styles);
    if (!this.#dots.hasChildNodes()) {
      this.#dots.append(...styles.map((it) => lay(this.#dot(it, colourOf(it.genre)), it)));
      this.#legend.append(...genres.map((genre) => this.#key(genre, colourOf(genre))));
      for (const genre of genres) {
        const name = element("span", { className: "genre", ariaHidden: "true" }, genre);
        name.style.setProperty("--genre", colourOf(genre));
        this.#genres.append(lay(name, central(styles.filter((it) => it.genre === genre))));
      }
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

  /** A song's name that would lie over another name shows only when it is pointed at. */
  #thinOut() {
    const names = [...this.#songs.querySelectorAll("span")];
    const written = this.#spreadGenres();
    names
      .map((name) => name.getBoundingClientRect())
      .forEach((place, index) => {
        const crowded = written.some((other) => overlap(place, other));
        names[index].classList.toggle("crowded", crowded);
        if (!crowded) written.push(place);
      });
  }

  /** Moves each genre's name to the nearest place where it covers no style, song or other genre. */
  #spreadGenres() {
    const field = this.#genres.parentElement?.getBoundingClientRect();
    const dots = [...this.#dots.children, ...this.#songs.children].map((dot) =>
      dot.getBoundingClientRect(),
    );
    /** @type {DOMRect[]} */
    const written = [];
    for (const name of this.#genres.querySelectorAll("span")) {
      name.style.margin = "0";
      const { x, y, width, height } = name.getBoundingClientRect();
      const places = NUDGES.map(([right, down]) => new DOMRect(x + right, y + down, width, height));
      const free = places.filter(
        (it) => field && contains(field, it) && !written.some((other) => overlap(it, other)),
      );
      const place =
        free.find((it) => !dots.some((dot) => overlap(it, dot))) ?? free[0] ?? places[0];
      name.style.margin = `${place.y - y}px 0 0 ${place.x - x}px`;
      written.push(place);
    }
    return written;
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
 * The point that is nearest to all the others. A mean could lie where a scattered genre has none.
 *
 * @param {Place[]} places
 */
function central(places) {
  const spread = (/** @type {Place} */ { x, y }) =>
    places.reduce((sum, it) => sum + Math.hypot(it.x - x, it.y - y), 0);
  return places.reduce((best, it) => (spread(it) < spread(best) ? it : best));
}

/** @type {(outer: DOMRect, inner: DOMRect) => boolean} */
const contains = (outer, { left, right, top, bottom }) =>
  left >= outer.left && right <= outer.right && top >= outer.top && bottom <= outer.bottom;

/**
 * @param {DOMRect} one
 * @param {DOMRect} other
 */
function overlap(one, other) {
  const across = one.left < other.right && other.left < one.right;
  return across && one.top < other.bottom && other.top < one.bottom;
}
