// Runs the library, away from the page. The first message is the compiled module, and each later one a task.

import initialise, { ask, tabulate } from "./built/hyperaut.js";

const MILLISECONDS_BETWEEN_NEWS = 100;

/** @returns {News} */
const noNews = () => ({ bytes, rows: 0, lines: "", tally: new Map(), failures: [], notes: new Set() });

let [file, bytes, panic, lastNews, lastStart] = [new Blob(), 0, "", 0, 0];
let news = noNews();

function sendNews() {
  postMessage({ news: { ...news, bytes } });
  [news, lastNews] = [noNews(), performance.now()];
}

/** @param {string} lines */
function addRow(lines) {
  news.rows += 1;
  news.lines += lines;
  lastStart = performance.now();
  if (lastStart - lastNews > MILLISECONDS_BETWEEN_NEWS) sendNews();
}

/** What the library calls; see lib.rs and table.rs. */
const host = {
  panicked: (/** @type {string} */ message) => (panic = message),
  noted: (/** @type {string} */ note) => news.notes.add(note),
  /** @type {(header: string, command: string) => void} */
  begun: (header, command) => void Object.assign(news, { header, command }),
  /** @type {(buffer: Uint8Array) => number} */
  read(buffer) {
    const part = new Uint8Array(new FileReaderSync().readAsArrayBuffer(file.slice(bytes, bytes + buffer.length)));
    buffer.set(part);
    bytes += part.length;
    return part.length;
  },
  /** @type {(lines: string, key: string) => void} */
  answered(lines, key) {
    if (key) news.tally.set(key, (news.tally.get(key) ?? 0) + 1);
    addRow(lines);
  },
  /** @type {(lines: string, message: string) => void} */
  failed(lines, message) {
    news.failures.push(message);
    addRow(lines);
  },
};
Object.assign(globalThis, { host });

/**
 * A time limit and a full memory both trap without a word.
 * @param {Task} task
 * @param {unknown} fault
 */
function reasonForTrap({ question }, fault) {
  const seconds = Number(new Map(question).get("timeout"));
  if (panic) return `the computation broke down, which is a fault of hyperaut: ${panic.replace("\n", " ")}`;
  if (performance.now() - lastStart >= 1000 * seconds) return `timed out after ${seconds} s`;
  if (fault instanceof WebAssembly.RuntimeError) return "the browser's memory is full; the command may have enough";
  return `the browser ended the computation: ${fault}`;
}

/** @param {Task} task */
function perform(task) {
  const question = JSON.stringify(task.question);
  lastStart = performance.now();
  try {
    if ("format" in task) return JSON.parse(ask(question, task.format));
    [file, bytes] = [task.file, 0];
    return JSON.parse(tabulate(question, task.done, task.breakdown));
  } catch (fault) {
    return { error: reasonForTrap(task, fault), hasTrapped: true };
  } finally {
    if ("file" in task) sendNews();
  }
}

/** @type {Promise<unknown> | undefined} */
let started;
onmessage = ({ data }) => {
  if (!started) started = initialise({ module_or_path: data });
  else started.then(() => perform(data), (fault) => ({ error: `the library did not start: ${fault}`, hasTrapped: true })).then((reply) => postMessage({ reply }));
};
