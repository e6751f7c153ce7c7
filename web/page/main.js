// The address holds the question. The form writes it there, and the page answers whatever stands there.

import { decode, encode } from "./address.js";
import { refusal, showAnswer } from "./answer.js";
import { all } from "./dom.js";
import { choose, chosen, form, read, show } from "./form.js";
import { showTable } from "./table.js";
import { line } from "./typeset.js";

const [article, message, stop] = ["#answer", "#message", "#stop"].map((id) => all(id, HTMLElement)[0]);
const [picker] = all("#file", HTMLInputElement);
/** Quicker work does not announce itself. */
const MILLISECONDS_UNTIL_STATUS = 200;

let current = new AbortController();

/**
 * Stops the work that is going on, and starts this.
 * @param {(signal: AbortSignal) => Promise<void>} work
 */
async function run(work) {
  current.abort();
  const own = (current = new AbortController());
  const announce = (/** @type {string} */ text) => {
    if (own === current) [message.textContent, stop.hidden] = [text, text !== "Working…"];
  };
  announce("");
  article.ariaBusy = "true";
  const timer = setTimeout(announce, MILLISECONDS_UNTIL_STATUS, "Working…");
  await work(own.signal).catch((fault) => own.signal.aborted || article.append(refusal({ error: String(fault) })));
  clearTimeout(timer);
  announce(own.signal.aborted ? "Stopped." : "");
  if (own === current) article.ariaBusy = "false";
}

function answerAddress() {
  const asked = decode(location.hash);
  const question = asked.some(([name]) => name === "command") ? asked : [/** @type {[string, string]} */ (["command", "aut"]), ...asked];
  show(question);
  const file = picker.files?.[0];
  const isBare = question.every(([name]) => ["command", "field", "modulus", "closure", "twist", "strata"].includes(name));
  run(async (signal) => {
    article.replaceChildren();
    if (chosen.subject !== "table" && !isBare) await showAnswer(article, question, signal, run);
    else if (chosen.subject === "table" && file) await showTable(article, question, file, signal);
  });
}

function submit() {
  const question = read();
  if (chosen.subject === "table") question.push(["input", picker.files?.[0]?.name ?? ""]);
  if (encode(question) !== location.hash) history.pushState(null, "", encode(question));
  answerAddress();
}

/**
 * The boxes keep their text. But a file's rows are not to be read over the field of an earlier question.
 * @param {string} subject
 * @param {string} command
 */
function turnTo(subject, command) {
  if (subject === "table" && chosen.subject !== "table") show([["input", ""]]);
  choose(subject, command.split(" "));
  run(async () => article.replaceChildren());
}

for (const button of all("#subjects button", HTMLButtonElement)) {
  button.addEventListener("click", () => turnTo(button.value, button.dataset.command ?? ""));
}
form.addEventListener("submit", (event) => {
  event.preventDefault();
  const words = event.submitter?.getAttribute("value")?.split(" ");
  choose(chosen.subject, words ?? chosen.words);
  submit();
});
for (const box of all("textarea:not([data-many])", HTMLTextAreaElement)) {
  box.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    submit();
  });
}
picker.addEventListener("change", submit);
document.addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
document.addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  if (chosen.subject !== "table") turnTo("table", "aut");
  if (event.dataTransfer.files.length > 1) return article.prepend(refusal({ error: "Drop one file at a time." }));
  picker.files = event.dataTransfer.files;
  submit();
});
stop.addEventListener("click", () => current.abort());
document.addEventListener("keydown", (event) => event.key === "Escape" && current.abort());
addEventListener("hashchange", answerAddress);

for (const link of all("#examples a", HTMLAnchorElement)) {
  link.replaceChildren(...line(link.textContent ?? ""));
  link.addEventListener("click", () => scrollTo(0, 0));
}
answerAddress();
