import { button, element } from "../dom.js";

/** A link or a secret, with a button that copies it. */
export class CopyField extends HTMLElement {
  connectedCallback() {
    const { label = "", path, text = "" } = this.dataset;
    const value = path === undefined ? text : new URL(path, document.baseURI).href;
    const input = element("input", {
      className: "search grow",
      readOnly: true,
      ariaLabel: label,
      value,
    });
    input.onfocus = () => input.select();
    const copy = button("Copy", () => {
      input.focus();
      // The newer clipboard interface needs HTTPS, which a home network lacks.
      if (document.execCommand("copy")) copy.textContent = "Copied";
    });
    this.className = "row";
    this.replaceChildren(input, copy);
  }
}
