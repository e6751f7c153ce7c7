// The form, which shows a question and gives the next one.

import { valuesOf } from "./address.js";
import { all } from "./dom.js";

/** @typedef {import("./address.js").Question} Question */

export const [form] = all("#form", HTMLFormElement);
const [list] = all("#list", HTMLSelectElement);
const [invariants] = all("#invariants", HTMLTextAreaElement);
const [options] = all("#options", HTMLDetailsElement);
const controls = /** @type {HTMLInputElement[]} */ (all("#form [name]", HTMLElement));
const questions = all("#questions button", HTMLButtonElement);
const subjects = all("#subjects button", HTMLButtonElement);

/** What is asked about; and the command, with the flag that its button may have. */
export const chosen = { subject: "curve", words: ["aut"] };

const shown = () => controls.filter((control) => !control.closest("[hidden]"));
const isSet = (/** @type {string} */ value) => !["false", "0"].includes(value);
list.addEventListener("change", () => (invariants.name = list.value));

/**
 * @param {string} subject
 * @param {string[]} words
 */
export function choose(subject, words) {
  Object.assign(chosen, { subject, words });
  for (const element of all("[data-for], [data-with]", HTMLElement)) {
    element.hidden = !(element.dataset.for?.split(" ").includes(subject) ?? element.dataset.with?.split(" ").includes(words[0]));
  }
  for (const button of subjects) button.ariaCurrent = String(button.value === subject);
  for (const button of questions) button.ariaCurrent = String(button.value === words.join(" "));
}

/** @param {Question} question */
export function show(question) {
  const [command = "aut"] = valuesOf(question, "command");
  const has = (/** @type {string} */ name) => valuesOf(question, name).length > 0;
  const flags = ["closure", "twist", "strata"].filter((flag) => valuesOf(question, flag).some(isSet));
  const own = subjects.find((button) => button.dataset.command?.split(" ")[0] === command)?.value;
  const stays = command === "invariants" && chosen.subject === "family";
  choose(has("input") ? "table" : (own ?? (stays ? "family" : "curve")), [command, ...flags]);
  invariants.name = list.value = [...list.options].map(({ value }) => value).find(has) ?? list.value;
  for (const control of controls) {
    const values = shown().includes(control) ? valuesOf(question, control.name) : [];
    if (control.type === "checkbox") control.checked = values.some(isSet);
    else control.value = values.join("\n");
    control.ariaInvalid = null;
    options.open ||= values.length > 0 && options.contains(control);
  }
}

/** @returns {Question} */
export function read() {
  const [command, ...flags] = chosen.words;
  const valuesIn = (/** @type {HTMLInputElement} */ control) => {
    if (control.type === "checkbox") return control.checked ? ["true"] : [];
    return ("many" in control.dataset ? control.value.split("\n") : [control.value]).filter((value) => value.trim());
  };
  const pairs = shown().flatMap((control) => valuesIn(control).map((value) => [control.name, value]));
  return /** @type {Question} */ ([["command", command], ...flags.map((flag) => [flag, "true"]), ...pairs]);
}

/**
 * Puts the cursor where an error has its mark, or into the option that would get past it.
 * @param {Failure} failure
 */
export function pointAt({ error, option }) {
  const [, excerpt, mark] = error.split("\n");
  const line = mark ? excerpt.slice(2) : undefined;
  const control = shown().find(({ name, value }) => (option ? name === option : line && value.includes(line)));
  if (!control) return;
  options.open ||= options.contains(control);
  control.ariaInvalid = "true";
  control.focus();
  if (line && !option) {
    const place = control.value.indexOf(line) + mark.length - 3;
    control.setSelectionRange(place, place + 1);
  }
}
