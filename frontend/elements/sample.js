import { Player } from "../audio/player.js";
import { button, element, showPlaying } from "../dom.js";

/** @import { Source } from "../audio/stream.js" */

/** A button that plays the sound at `data-sound`, called `data-name`. One plays at a time. */
export class SampleButton extends HTMLElement {
  /** @type {SampleButton | undefined} */
  static #playing;

  #button = button("", () => (SampleButton.#playing === this ? this.#stop() : this.#play()));
  #error = element("span", { className: "error", role: "alert" });
  /** @type {Player<Source>} */
  #player = new Player((error) => {
    this.#error.textContent = error ? `The sound stopped: ${error}.` : "";
    SampleButton.#playing = undefined;
    this.#show();
  });

  connectedCallback() {
    this.replaceChildren(this.#button, this.#error);
    this.#show();
  }

  disconnectedCallback() {
    this.#stop();
    this.#player.close();
  }

  #play() {
    if (SampleButton.#playing) SampleButton.#playing.#stop();
    SampleButton.#playing = this;
    this.#error.textContent = "";
    this.#player.play({ url: this.dataset.sound ?? "", query: {}, end: Infinity, loop: null }, 0);
    this.#show();
  }

  #stop() {
    if (SampleButton.#playing === this) SampleButton.#playing = undefined;
    this.#player.stop();
    this.#show();
  }

  #show() {
    const playing = SampleButton.#playing === this;
    showPlaying(this.#button, playing);
    this.#button.classList.toggle("primary", playing);
    this.#button.ariaLabel += ` ${this.dataset.name}`;
  }
}
