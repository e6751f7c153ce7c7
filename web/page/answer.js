// One answer: its text, its picture, and the ways to take it along.

import { button, html } from "./dom.js";
import { perform } from "./engine.js";
import { pointAt } from "./form.js";
import { drawn } from "./pictures.js";
import { setBlocks } from "./typeset.js";

/** @typedef {import("./address.js").Question} Question */

const FORMATS = Object.entries({ latex: "LaTeX", json: "JSON", sage: "Sage", magma: "Magma", gp: "GP", gap: "GAP", text: "text", dot: "Graphviz" });

/**
 * The lines after the first show a place in the input.
 * @param {Failure} failure
 */
export function refusal(failure) {
  const [message, ...place] = failure.error.split("\n");
  const element = html("div", "error", html("p", "", message), ...(place.length ? [html("pre", "", place.join("\n"))] : []));
  element.role = "alert";
  pointAt(failure);
  return element;
}

/**
 * The text is shown as well, as a browser may keep a page from the clipboard.
 * @param {Question} question
 * @param {Typeset} answer
 * @param {(work: (signal: AbortSignal) => Promise<void>) => void} run
 */
function exports(question, { formats, command }, run) {
  const outlet = html("div", "copied");
  const copy = async (/** @type {string} */ text) => {
    const isCopied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
    const remark = html("p", "remark", isCopied ? "This is on the clipboard:" : "Select this, and copy it:");
    remark.role = "status";
    outlet.replaceChildren(remark, Object.assign(html("pre", "", text), { tabIndex: 0 }));
  };
  const write = (/** @type {string} */ format) => async (/** @type {AbortSignal} */ signal) => {
    const reply = await perform({ question, format }, signal);
    if ("error" in reply) outlet.replaceChildren(refusal(reply));
    else await copy(reply.text);
  };
  const buttons = FORMATS.filter(([format]) => formats.includes(format)).map(([format, label]) => button(label, () => run(write(format))));
  const others = [button("command", () => copy(command)), button("link", () => copy(location.href))];
  return [html("nav", "exports", "Copy as", ...buttons, ...others), outlet, html("pre", "command", command)];
}

/**
 * @param {HTMLElement} article
 * @param {Question} question
 * @param {AbortSignal} signal
 * @param {(work: (signal: AbortSignal) => Promise<void>) => void} run For later work.
 */
export async function showAnswer(article, question, signal, run) {
  /** @type {Typeset | Failure} */
  const answer = await perform({ question, format: "page" }, signal);
  if ("error" in answer) return article.append(refusal(answer));
  await setBlocks(article, answer.blocks, signal);
  const figures = html("div", "");
  article.append(...answer.notes.map((note) => html("p", "remark", `Note: ${note}`)), figures, ...exports(question, answer, run));
  const { picture } = await perform({ question, format: "picture" }, signal);
  if (picture) figures.append(...drawn(picture));
}
