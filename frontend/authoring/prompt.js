import { box, element } from "../dom.js";

/** @typedef {{text: string, detail?: string, notes?: number[]}} Choice */
/**
 * @typedef {object} Question
 * @property {string} label
 * @property {string} hint
 * @property {Choice[] | Promise<Choice[]>} choices
 * @property {boolean} [numbered] whether a digit picks a choice, as no answer starts with one
 * @property {(choice: Choice | undefined) => void} [onPick] told where the arrow keys are
 * @property {(text: string, refuse: (reason: string) => void) => void} onDone
 */

/**
 * Asks for a few typed characters, at a place on the song. It closes at once on Enter, so that the
 * next key is a command again, and comes back with the reason if the answer is refused.
 *
 * @param {HTMLElement} parent gets the focus afterwards
 * @param {{x: number, y: number}} place
 * @param {Question} question
 * @param {{text: string, reason: string}} [refusal]
 */
export function ask(parent, place, question, refusal) {
  const input = element("input", {
    ariaLabel: question.label,
    placeholder: question.hint,
    value: refusal?.text ?? "",
    autocomplete: "off",
    spellcheck: false,
    maxLength: 100,
    role: "combobox",
    ariaExpanded: "true",
  });
  const list = element("ul", { id: "prompt-choices", role: "listbox", ariaLabel: "Suggestions" });
  const reason = element("p", { className: "error", role: "alert" }, refusal?.reason ?? "");
  const root = box("prompt", element("b", {}, question.label), input, reason, list);
  /** @type {Choice[]} */
  let choices = [];
  let picked = -1;

  /** @param {number} index */
  const pick = (index) => {
    if (index !== picked) question.onPick?.(choices[index]);
    picked = index;
  };
  const close = () => {
    input.onblur = null;
    root.remove();
    pick(-1);
  };
  /** @param {string} text */
  const finish = (text) => {
    close();
    parent.focus();
    if (text.trim())
      question.onDone(text, (why) => ask(parent, place, question, { text, reason: why }));
  };
  const showChoices = () => {
    const items = choices.map(({ text, detail = "" }, index) =>
      element(
        "li",
        {
          id: `choice-${index}`,
          role: "option",
          ariaSelected: `${index === picked}`,
          onclick: () => finish(text),
        },
        element("b", { className: "grow" }, text),
        detail,
        question.numbered ? element("kbd", {}, `${index + 1}`) : "",
      ),
    );
    list.replaceChildren(...items);
    input.setAttribute("aria-activedescendant", picked < 0 ? "" : `choice-${picked}`);
  };

  input.setAttribute("aria-controls", list.id);
  input.onblur = close;
  list.onmousedown = (event) => event.preventDefault();
  input.oninput = () => {
    pick(-1);
    showChoices();
  };
  input.onkeydown = (event) => {
    const byDigit =
      question.numbered && input.value === "" ? choices[Number(event.key) - 1] : undefined;
    if (event.key === "Escape") finish("");
    else if (event.key === "Enter") finish(choices[picked]?.text ?? input.value);
    else if (byDigit) finish(byDigit.text);
    else if (event.key === "ArrowDown") pick(Math.min(choices.length - 1, picked + 1));
    else if (event.key === "ArrowUp") pick(Math.max(-1, picked - 1));
    else return;
    event.preventDefault();
    showChoices();
  };
  Promise.resolve(question.choices).then((found) => {
    choices = found;
    showChoices();
  });

  parent.append(root);
  root.style.left = `${Math.min(place.x, parent.clientWidth - root.offsetWidth)}px`;
  root.style.top = `${place.y}px`;
  input.select();
  input.focus();
}
