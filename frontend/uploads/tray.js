import { box, button, element } from "../dom.js";

const LINGER_MS = 15_000;

/** The corner of the page that shows uploads, and names each file that was refused. */
export class UploadTray {
  #summary = element("span", { className: "grow", role: "status" });
  #bar = element("progress", { ariaLabel: "Upload progress", hidden: true });
  #notes = element("ul", { ariaLive: "polite" });
  #offer = element("a", { className: "button primary", href: "mashup" }, "Make a mashup");
  #close = button("×", () => this.#dismiss(), { className: "button quiet", ariaLabel: "Close" });
  #root = element(
    "aside",
    { className: "tray", ariaLabel: "Uploads" },
    box("row", this.#summary, this.#close),
    this.#bar,
    this.#notes,
    this.#offer,
  );
  #total = 0;
  #done = 0;
  #added = 0;
  #stems = 0;
  #skipped = 0;
  #timer = 0;

  get isBusy() {
    return this.#done < this.#total;
  }

  /**
   * @param {number} songs how many more are on their way
   * @param {number} skipped how many files of a folder were not audio
   */
  expect(songs, skipped) {
    if (!this.isBusy) this.#dismiss();
    this.#total += songs;
    this.#skipped += skipped;
    if (songs === 0) this.tell("There were no songs among those files.", "error");
    else this.sending("", 0);
  }

  /**
   * @param {string} name
   * @param {number} fraction of this file
   */
  sending(name, fraction) {
    this.#summary.textContent = `Adding ${this.#done + 1} of ${this.#total}: ${name}`;
    this.#bar.value = (this.#done + fraction) / this.#total;
    this.#show();
  }

  /** @param {string} reason why the server wants the next file later */
  waiting(reason) {
    this.#summary.textContent = `Waiting to add ${this.#done + 1} of ${this.#total}: ${reason}`;
  }

  /**
   * @param {string} name
   * @param {string} reason
   * @param {number} unsent how many songs are given up with this one
   */
  refused(name, reason, unsent) {
    const rest = unsent > 0 ? ` That leaves ${count(unsent, "more song")} unsent.` : "";
    this.tell(`${name}: ${reason}.${rest}`, "error");
    this.#done += unsent;
    this.finished(null);
  }

  /** @param {"song" | "stem" | null} added */
  finished(added) {
    this.#done++;
    this.#added += Number(added === "song");
    this.#stems += Number(added === "stem");
    if (this.isBusy) return;
    const skipped = this.#skipped > 0 ? `; left out ${count(this.#skipped, "other file")}` : "";
    const stems = this.#stems > 0 ? ` and ${count(this.#stems, "stem")}` : "";
    this.#summary.textContent = `Added ${count(this.#added, "song")}${stems}${skipped}`;
    this.#show();
    if (!this.#notes.hasChildNodes()) this.#timer = setTimeout(() => this.#dismiss(), LINGER_MS);
  }

  /**
   * @param {string} text
   * @param {"error" | "muted"} className
   * @param {string} [summary] for when no songs are being added
   */
  tell(text, className, summary = "Nothing was added") {
    this.#notes.append(element("li", { className }, text));
    this.#summary.textContent ||= summary;
    this.#show();
  }

  #show() {
    clearTimeout(this.#timer);
    this.#bar.hidden = !this.isBusy;
    this.#close.hidden = this.isBusy;
    this.#offer.hidden = this.isBusy || this.#added === 0;
    this.#offer.onclick = () => setTimeout(() => this.#dismiss());
    if (!this.#root.isConnected) document.body.append(this.#root);
  }

  #dismiss() {
    this.#root.remove();
    this.#notes.replaceChildren();
    this.#summary.textContent = "";
    this.#total = this.#done = this.#added = this.#stems = this.#skipped = 0;
  }
}

/**
 * @param {number} number
 * @param {string} noun
 */
function count(number, noun) {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
